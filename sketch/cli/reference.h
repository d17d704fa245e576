// The reference of settings, made from their tables.
#pragma once

#include <stdbool.h>

// Prints one section's settings, or with NULL all of them. False when there is no such section.
bool reference_print(const char *section, bool markdown);
