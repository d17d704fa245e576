// A tile seen from above, a metre to a pixel: how open the ground is to the sky, and how much lamplight falls
// on it.
#pragma once

#include "extrude/scene/city_index.h"

// The margin serves the buildings that reach past their tile.
enum { LIGHT_MAP_MARGIN = 32, LIGHT_MAP_SIDE = TILE_SIDE + 2 * LIGHT_MAP_MARGIN };

// Two bytes to a pixel, the south row first. Released with free().
uint8_t *light_map_paint(const CityIndex *index, int32_t tile);

// From 0 to 1, as in the light map.
double lamplight_at(const CityIndex *index, Vec2 position);
