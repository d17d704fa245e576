// One building from one brief. A pure function that takes a few microseconds, safe on any thread.
#pragma once

#include "extrude/buildings/design/lot.h"
#include "extrude/buildings/style/style.h"
#include "extrude/terrain/site.h"

// What is to be built on a lot.
typedef struct {
    Lot lot;
    const Style *style; // NULL leaves the lot empty
    int32_t development;
    int32_t floors; // these three overrule the style, unless they are 0
    Massing massing;
    RoofKind roof;
    double steepest; // grade
    int32_t born;
    uint64_t key; // another key gives another building
} Brief;

typedef struct {
    int32_t parcel;
    Polygon footprint;
    double base;         // height of the ground floor
    double height;       // metres from the base to the top of the roof
    double solid_height; // metres from the base up to which the whole footprint is built
    int32_t floors;
    const char *style, *roof; // names, valid as long as the Buildings
    int32_t born;             // the tick in which it was built, from 1
    uint64_t key;             // for its random streams
    Vec2 door, door_facing;   // the middle of the front door, on the outer wall; the unit direction out of it
    Brief brief;
    BuildingForm form;
} Building;

typedef enum { DESIGN_BUILT, DESIGN_NO_ROOM, DESIGN_STYLE_FAULT } DesignOutcome;

// Only a building that is built has a footprint to free. `parcel` is left for the caller.
DesignOutcome building_design(const Brief *brief, const Site *site, Building *building, Error *error);

// Opens the building's style with the attributes as they were built.
void building_open_scope(const Building *building, Scope *scope);
