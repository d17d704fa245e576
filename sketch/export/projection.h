// From the map's metres to a file's coordinates. It is linear, true to scale at the map's centre, and so
// keeps straight edges straight and valid polygons valid.
#pragma once

#include "sketch/export/city_data.h"

typedef struct {
    Vec2 corner, per_metre;
    int decimals; // enough for 0.1 mm
} Projection;

// Fails when the map would reach over a pole or the 180th meridian.
bool projection_make(const CityDataDef *def, Vec2 map_size, Projection *projection, Error *error);

// Appends x, `between` and y.
void projection_print(const Projection *projection, Vec2 position, const char *between, Text *text);
