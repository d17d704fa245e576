// Errors are values. A function that can fail takes an `Error *` last, and returns false or NULL:
//
//     if (width > limit)
//         return fail(error, "%s is too wide; the limit is %d px", name, limit);
#pragma once

#include <stdbool.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef struct {
    char message[768]; // one line that names the cause and the cure
} Error;

// Sets the message. Its arguments may include the old message.
void error_set(Error *error, const char *format, ...) PRINTF_LIKE(2);

// Sets the message and yields false. A macro, so that the analyser sees the result.
#define fail(...) (error_set(__VA_ARGS__), false)

// Says where the failure happened: "place: old message".
#define fail_in(error, place) fail(error, "%s: %s", place, (error)->message)
