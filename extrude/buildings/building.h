// What stands on the parcels.
#pragma once

#include "extrude/buildings/settings.h"
#include "extrude/terrain/site.h"

typedef struct {
    int32_t parcel;
    Polygon footprint;
    double base;   // height of the ground floor
    double height; // metres from the base to the top of the roof
    int32_t floors;
    const char *style, *roof; // names, valid as long as the Buildings
    int32_t born;             // the tick in which it was built, from 1
    uint64_t key;             // for its random streams
} Building;

typedef struct {
    ARRAY(Building) list; // in the order of their parcels
} Buildings;

typedef struct {
    const RoadGraph *graph;
    const Blocks *blocks;
    Parcels *parcels; // a lot that cannot be built on is turned green
    const Site *site;
    const Sections *sections;
    uint64_t seed;
} BuildingsDef;

bool buildings_place(const BuildingsDef *def, Buildings *buildings, Error *error);
void buildings_free(Buildings *buildings);
