// The natural ground, made before any street: a generator fills a grid, then filters run in the order
// written.
#pragma once

#include "core/canvas.h"
#include "core/heights.h"
#include "core/sections.h"

// [terrain] and its filters; ends with NULL.
extern const SettingsTable *const terrain_tables[];

// A point on a river's centre line. Metres.
typedef struct {
    Vec2 position;
    double width, level;
} RiverPoint;

enum { NO_RIVER = -1 };

typedef struct {
    ARRAY(RiverPoint) points; // from the mouth to the source
    int32_t parent;           // the earlier river that it flows into, or NO_RIVER
} River;

typedef ARRAY(River) Rivers;

// A zeroed Terrain is flat and dry.
typedef struct {
    HeightGrid ground; // with the beds of rivers, lakes and the sea carved
    // The water's surface, carried on under the land beside it: it is above `ground` just where there is
    // water. It has no samples when there is none.
    HeightGrid water_level;
    Rivers rivers; // those that were grown, not painted
    double cell;   // metres between samples that the recipe asks for
} Terrain;

// Makes the ground, carves the water that the canvas (the mask) already has, and paints the ground's own
// rivers and sea into the canvas, under any street ink.
bool terrain_make(const Sections *sections, uint64_t seed, Canvas *canvas, Terrain *terrain, Error *error);

// Makes the terrain agree with a finished map: carves the water that a painter or a retouch added, and fills
// what was painted out.
void terrain_carve_water(Terrain *terrain, const Canvas *map);
Terrain terrain_copy(const Terrain *terrain);
void terrain_free(Terrain *terrain);

// The map with its hills shaded, to look at and never to trace. `shaded` has room for the map's pixels.
void terrain_shade(const Terrain *terrain, const Canvas *map, uint32_t *shaded);
