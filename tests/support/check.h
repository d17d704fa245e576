// cmocka, and the assertions that it lacks. A test program is tests/FOLDER/NAME_test.c.
#pragma once

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

// The name belongs to core/error.h.
#undef fail
#undef fail_msg

// Ends the test with a message. cmocka jumps away, which abort() tells the analyser.
#define fail_test(...) (print_error(__VA_ARGS__), print_error("\n"), _fail(__FILE__, __LINE__), abort())

// assert_true with a message, which the analyser knows not to return from.
#define require(condition, ...) ((condition) ? (void)0 : fail_test(__VA_ARGS__))

#define assert_between(value, low, high)                                                                     \
    do {                                                                                                     \
        const double seen_ = (value), low_ = (low), high_ = (high);                                          \
        require(seen_ >= low_ && seen_ <= high_, "%s is %.9g, not in %.9g..%.9g", #value, seen_, low_,       \
                high_);                                                                                      \
    } while (0)

#define assert_near(value, wanted, tolerance)                                                                \
    assert_between(value, (wanted) - (tolerance), (wanted) + (tolerance))
#define assert_contains(text, part) require(strstr(text, part), "\"%s\" lacks \"%s\"", text, part)

#define TEST(name) static void name(void **state __attribute__((unused)))
#define RUN(name) cmocka_unit_test(name)
#define TEST_MAIN(...)                                                                                       \
    int main(void) {                                                                                         \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                                     \
        return cmocka_run_group_tests(tests, NULL, NULL) != 0;                                               \
    }
