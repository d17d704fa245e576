// Writing large text files fast, and users' words safely.
#pragma once

#include "core/text.h"

#include <stdio.h>

void text_add_int(Text *text, int64_t value);

// Rounded to at most 9 decimals, with no trailing zeros and no "-0". What is not finite is written as 0.
void text_add_decimal(Text *text, double value, int decimals);

// In quotes. In both, bytes that are not UTF-8 become U+FFFD.
void text_add_json_string(Text *text, const char *string);

// For content or an attribute. Control characters, which XML cannot hold, become U+FFFD.
void text_add_xml(Text *text, const char *string);

// Has every item appended to a text, on any thread, and writes them in order. Only a batch is held at a time.
typedef void ItemPrinter(const void *context, int32_t item, Text *text);
void items_write(FILE *stream, int32_t count, ItemPrinter *print, const void *context);
