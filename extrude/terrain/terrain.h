// The natural ground, made before any street.
#pragma once

#include "core/canvas.h"
#include "core/heights.h"
#include "core/sections.h"

// [terrain] and its filters; ends with NULL.
extern const SettingsTable *const terrain_tables[];

// A zeroed Terrain is flat and dry.
typedef struct {
    HeightGrid ground;      // with the beds of rivers, lakes and the sea carved
    HeightGrid water_level; // the water's surface, carried on under the land beside it
} Terrain;

// Makes the ground, carves the water that the canvas (the mask) already has, and paints the ground's own
// rivers and sea into the canvas, under any street ink.
bool terrain_make(const Sections *sections, uint64_t seed, Canvas *canvas, Terrain *terrain, Error *error);

// Carves the water of a finished map that the terrain does not have yet: painted by a painter, or retouched
// in.
void terrain_carve_water(Terrain *terrain, const Canvas *map);
void terrain_free(Terrain *terrain);
