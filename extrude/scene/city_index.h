// Where a city's things are, known before any of them is meshed.
#pragma once

#include "extrude/mesh/tiles.h"
#include "extrude/scene/camera.h"

typedef struct {
    const City *city;
    Tiles tiles;
    int32_t tile_count;
    Bounds *tile_bounds;     // with each tile's buildings and trees
    Bounds *building_bounds; // with their lots, and room for eaves and balconies
    int32_t *building_tile;
    Indices *tile_trees, *tile_lamps;
    Bounds bounds;   // of everything
    double overhang; // the most metres that a building reaches past its tile
} CityIndex;

// The city must outlive it.
CityIndex *city_index_new(const City *city);
void city_index_free(CityIndex *index);

// The tile under a position, or the nearest.
int32_t city_index_tile_at(const CityIndex *index, Vec2 position);

// These replace the contents of `found` with whatever reaches into the box.
void city_index_tiles(const CityIndex *index, Box box, Indices *found);
void city_index_buildings(const CityIndex *index, Box box, Indices *found);
void city_index_trees(const CityIndex *index, Box box, Indices *found);
void city_index_lamps(const CityIndex *index, Box box, Indices *found);

// The building whose footprint holds the position, or -1.
int32_t city_index_building_at(const CityIndex *index, Vec2 position);

// Metres from the point to the ground or the nearest building, roughly, and never more.
double city_index_clearance(const CityIndex *index, Vec3 point);

// site_height(), with the border's height running on beyond the map.
double city_index_ground(const CityIndex *index, Vec2 position);

static inline Box box_around(Vec2 centre, double reach) {
    return box_grow((Box){centre, centre}, reach);
}
