// Changes to a recipe's text that leave the rest of it, comments and order, as the user wrote it.
// The text must be one that entries_read() accepts. A section is named as in its header: "walkers.town".
#pragma once

#include "core/text.h"

// Adds the key, and its section, when they are not there.
void edit_set(Text *text, const char *section, const char *key, const char *value);
void edit_remove_key(Text *text, const char *section, const char *key);
void edit_add_section(Text *text, const char *section);

// A section takes along the comments right above its header.
void edit_remove_section(Text *text, const char *section);
void edit_move_section(Text *text, const char *section, const char *before_section);
