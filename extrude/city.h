// Everything that is made from a map, as the meshers, the 3D view and the writers read it.
// Its parts point at each other, so a City stays where it was built.
#pragma once

#include "extrude/buildings/building.h"

typedef struct {
    Vec2 position;
    double height; // metres
    int32_t species;
} Tree;

typedef ARRAY(Tree) Trees;

typedef struct {
    const Sections *sections;
    uint64_t seed;
    int32_t tick, last_tick; // of its history; both 0 when it has none
    Terrain terrain;
    RoadGraph graph;
    Land land;
    Blocks blocks;
    Parcels parcels;
    Site *site;
    Buildings buildings;
    Trees trees;
} City;

// Moves the lamps that stand before doors and gates. Call it once the buildings are placed.
void city_clear_doorways(City *city);

// Frees the parcels and all that is made after them.
void city_clear_parcels(City *city);
void city_free(City *city);
