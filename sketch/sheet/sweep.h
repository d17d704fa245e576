// One setting and the values that a contact sheet tries for it.
#pragma once

#include "core/array.h"
#include "core/error.h"

enum { MOST_SHEET_CELLS = 400 };

typedef struct {
    char *key;   // "walkers.town.step"
    char *label; // for captions: "step"
    ARRAY(char *) values;
} Sweep;

// From whole numbers and ranges of them: "1-16", or "3,8,20-25". Free the sweep even on failure.
bool sweep_numbers(Sweep *sweep, const char *key, const char *label, const char *list, Error *error);

// From "section.key=a,b,c", or "section.key=1,2|3,4" where the values have commas of their own.
bool sweep_setting(Sweep *sweep, const char *assignment, Error *error);
void sweep_free(Sweep *sweep);
