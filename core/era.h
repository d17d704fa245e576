// What one tick of a history asks of the growth painter.
#pragma once

#include <stdint.h>

typedef enum { PATTERN_ORGANIC, PATTERN_RASTER, PATTERN_RADIAL } StreetPattern;

// For a settings table's `choices`.
#define PATTERN_NAMES "organic", "raster", "radial"

typedef struct {
    int32_t streets; // how many to add, each about one block long
    StreetPattern major, minor;
} Era;
