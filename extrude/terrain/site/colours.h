// The colours of unpaved land: by what grows on it, then by its height and slope.
#pragma once

#include "extrude/terrain/site/earthworks.h"
#include "extrude/terrain/site/plan.h"

// Heights in metres.
typedef struct {
    double valley;    // the lowest land
    double snow_line; // above all land but mountains
} Climate;

Climate climate_of(const HeightGrid *ground);

// Both return 0xRRGGBB.
uint32_t land_colour(Climate climate, Cover cover, Vec2 position, Relief relief, double grade);
uint32_t colour_mix(uint32_t from, uint32_t to, double share);
