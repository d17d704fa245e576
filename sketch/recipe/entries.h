// A recipe's text as headers and keys, each with its place, so that it can be edited without disturbing the
// user's comments and order.
#pragma once

#include "core/array.h"
#include "core/text.h"

typedef struct {
    int32_t line;                  // from 1
    size_t start, end;             // of the line in the text, its newline included
    size_t value_start, value_end; // of the value, quotes included
    char *section;                 // "walkers.town"
    char *key, *value;             // NULL on a header
} Entry;

typedef ARRAY(Entry) Entries;

// `name` is the file's, for messages. On failure `entries` has those before the bad line.
bool entries_read(const char *name, const char *text, Entries *entries, Error *error);
void entries_free(Entries *entries);

// The key's entry, or with NULL for `key` the section's header. NULL when there is none.
const Entry *entries_find(const Entries *entries, const char *section, const char *key);

// Appends the value so that it reads back the same, in quotes if need be.
void entry_write_value(Text *text, const char *value);
