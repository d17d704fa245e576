// Growable bytes and strings, and the reading of text that people typed. Nothing here depends on the locale,
// provided that the program leaves LC_NUMERIC alone.
#pragma once

#include "core/error.h"

#include <stddef.h>
#include <stdint.h>
#include <string.h>

// Bytes that something else owns.
typedef struct {
    const uint8_t *data;
    size_t size;
} Bytes;

// A zeroed Text is empty. Once anything is added, `chars` ends with a NUL that `length` does not count.
// It may hold binary data.
typedef struct {
    char *chars;
    size_t length, capacity;
} Text;

void text_add_bytes(Text *text, const void *bytes, size_t size);
void text_add(Text *text, const char *string);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_free(Text *text);

// Never NULL.
static inline const char *text_string(const Text *text) {
    return text->chars ? text->chars : "";
}

static inline Bytes string_bytes(const char *string) {
    return (Bytes){(const uint8_t *)string, strlen(string)};
}

static inline Bytes text_bytes(const Text *text) {
    return (Bytes){(const uint8_t *)text_string(text), text->length};
}

// A new string, released with free().
char *string_format(const char *format, ...) PRINTF_LIKE(1);
bool string_ends_with(const char *string, const char *ending); // in any letter case

// Equal but for letter case, and for '-' or ' ' against '_'.
bool names_match(const char *a, const char *b);

// Finds the known name that a mistyped one is nearest to: offer each in turn, then read `name`.
typedef struct {
    const char *typed, *name;
    int32_t edits;
} Nearest;
void nearest_offer(Nearest *nearest, const char *name);

// Appends a text file as UTF-8 with "\n" line ends, whether it was saved as UTF-8 (with or without a
// byte-order mark), UTF-16 or Windows-1252. Fails on what is not text.
bool text_decode(Text *text, Bytes file, Error *error);
