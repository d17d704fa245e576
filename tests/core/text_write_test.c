#include "tests/support/check.h"

#include "core/text_write.h"

#define assert_prints(wanted, print, ...)                                                                    \
    do {                                                                                                     \
        Text text = {0};                                                                                     \
        print(&text, __VA_ARGS__);                                                                           \
        assert_string_equal(text_string(&text), wanted);                                                     \
        text_free(&text);                                                                                    \
    } while (0)

TEST(numbers_are_as_short_as_they_can_be) {
    assert_prints("-9223372036854775808", text_add_int, INT64_MIN);
    assert_prints("1200", text_add_decimal, 1200, 4);
    assert_prints("-0.05", text_add_decimal, -0.05, 4);
    assert_prints("10", text_add_decimal, 9.99996, 4);
    assert_prints("0", text_add_decimal, -0.00004, 4);
    assert_prints("-179.000000001", text_add_decimal, -179.000000001, 9);
    assert_prints("100000000000000000000", text_add_decimal, 1e20, 2);
    assert_prints("0", text_add_decimal, NAN, 2);
}

TEST(words_stay_words) {
    assert_prints("\"\\\"é\\\\\\u000a\uFFFD\uFFFD\"", text_add_json_string, "\"é\\\n\xFF\xE6");
    assert_prints("&#60;東&#62;&#38;&#34;&#10;\uFFFD\uFFFD", text_add_xml, "<東>&\"\n\x01\uFFFF");
}

static void print_item(const void *context, int32_t item, Text *text) {
    (void)context;
    text_add_bytes(text, &item, sizeof item);
}

TEST(items_are_written_in_order) {
    enum { COUNT = 5000 };
    FILE *stream = tmpfile();
    require(stream, "no temporary file");
    items_write(stream, COUNT, print_item, NULL);
    rewind(stream);
    static int32_t items[COUNT + 1];
    assert_int_equal(fread(items, sizeof *items, COUNT + 1, stream), COUNT);
    for (int32_t i = 0; i < COUNT; i++)
        assert_int_equal(items[i], i);
    fclose(stream);
}

TEST_MAIN(RUN(numbers_are_as_short_as_they_can_be), RUN(words_stay_words), RUN(items_are_written_in_order))
