// What one tick of a history asks of the growth painter, and what it learns of the painting.
#pragma once

#include "core/array.h"

typedef enum {
    PATTERN_ORGANIC,
    PATTERN_RASTER,
    PATTERN_RADIAL,
    PATTERN_OWN, // in an era: whichever the painter has
} StreetPattern;

// For a settings table's `choices`.
#define PATTERN_NAMES "organic", "raster", "radial"

typedef struct {
    int32_t streets; // how many to add, each about one block long
    StreetPattern major, minor;
} Era;

// A pixel of the canvas getting more ink.
typedef struct {
    uint32_t index, before; // the pixel, and its colour until then
    uint16_t tick;
} Inking;

typedef ARRAY(Inking) Inkings;
