#include "core/text.h"

#include "core/memory.h"
#include "core/vec2.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MOST_COMPARED_LETTERS = 64 };

static void make_room(Text *text, size_t more) {
    if (text->chars && text->length + more < text->capacity)
        return;
    text->capacity = text->length + (more > text->length ? more : text->length) + 32;
    text->chars = memory_resize(text->chars, text->capacity, 1);
}

void text_add_bytes(Text *text, const void *bytes, size_t size) {
    make_room(text, size);
    if (size)
        memcpy(text->chars + text->length, bytes, size);
    text->length += size;
    text->chars[text->length] = '\0';
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

static void add_formatted(Text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const int measured = vsnprintf(NULL, 0, format, again);
    va_end(again);
    const size_t length = measured > 0 ? (size_t)measured : 0;
    make_room(text, length);
    vsnprintf(text->chars + text->length, length + 1, format, arguments);
    text->length += length;
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_formatted(text, format, arguments);
    va_end(arguments);
}

char *string_format(const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    add_formatted(&text, format, arguments);
    va_end(arguments);
    return text.chars;
}

void text_free(Text *text) {
    free(text->chars);
    *text = (Text){0};
}

bool string_ends_with(const char *string, const char *ending) {
    const size_t length = strlen(string), ending_length = strlen(ending);
    return length >= ending_length && strcasecmp(string + length - ending_length, ending) == 0;
}

static int fold(char letter) {
    return letter == '-' || letter == ' ' ? '_' : tolower((unsigned char)letter);
}

bool names_match(const char *a, const char *b) {
    while (*a && fold(*a) == fold(*b))
        a++, b++;
    return !*a && !*b;
}

// Insertions, deletions, changes and swaps of neighbours needed to turn one name into the other.
static int32_t edit_distance(const char *a, const char *b) {
    const int32_t rows = (int32_t)strnlen(a, MOST_COMPARED_LETTERS),
                  columns = (int32_t)strnlen(b, MOST_COMPARED_LETTERS);
    int32_t cost[MOST_COMPARED_LETTERS + 1][MOST_COMPARED_LETTERS + 1] = {{0}};
    for (int32_t i = 0; i <= rows; i++)
        for (int32_t j = 0; j <= columns; j++) {
            cost[i][j] = i + j;
            if (i > 0 && j > 0)
                cost[i][j] = min_int(min_int(cost[i - 1][j], cost[i][j - 1]) + 1,
                                     cost[i - 1][j - 1] + (fold(a[i - 1]) != fold(b[j - 1])));
            if (i > 1 && j > 1 && fold(a[i - 1]) == fold(b[j - 2]) && fold(a[i - 2]) == fold(b[j - 1]))
                cost[i][j] = min_int(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[rows][columns];
}

void nearest_offer(Nearest *nearest, const char *name) {
    const int32_t edits = edit_distance(nearest->typed, name);
    if (!nearest->name || edits < nearest->edits) {
        nearest->name = name;
        nearest->edits = edits;
    }
}
