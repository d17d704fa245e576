// A tile seen from above, a metre to a pixel: how open the ground is to the sky, and how much lamplight falls
// on it.
#pragma once

#include "extrude/scene/city_index.h"

// Squares seen from above, one for each floor, at two bytes to a pixel with the south row first.
typedef struct {
    Vec2 corner;
    double side; // metres
    int32_t side_px, floors;
    uint8_t *pixels; // released with free()
} LightMap;

LightMap light_map_paint(const CityIndex *index, int32_t tile);

// From 0 to 1, as in the light map.
double lamplight_at(const CityIndex *index, Vec2 position);
