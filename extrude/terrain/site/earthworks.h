// The height of the land once it is cut and filled to meet the streets and the water. It is one continuous
// surface, level with the pavements, which runs on across the bridges.
#pragma once

#include "extrude/terrain/site/stretches.h"
#include "extrude/terrain/terrain.h"

typedef struct {
    const Terrain *terrain;
    Stretches shores;
    Stretches streets; // none where all the land is level
} Earthworks;

// All that varies smoothly over the ground.
typedef struct {
    double land;  // height
    double water; // height of the water here or nearby
    double sand;  // from 0 to 1
} Relief;

// Files the shores, and leaves the streets to grading_run().
Earthworks earthworks_new(const Terrain *terrain, const Polygons *water, Vec2 map_size);
void earthworks_free(Earthworks *earthworks);

Relief earthworks_at(const Earthworks *earthworks, Vec2 position);
double earthworks_water_level(const Earthworks *earthworks, Vec2 position);
