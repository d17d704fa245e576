// From a recipe's text to the settings that the stages read.
#pragma once

#include "core/sections.h"

enum { MOST_SECTIONS = 256 };

// The sections in the order written; then every other table that takes no name; then a copy of each table
// that a district overrides. Files are named but not attached. Errors start "name:line: ".
bool sections_resolve(const char *name, const char *text, Sections *sections, Error *error);
