// Stands a building on the ground: level, above the highest of it, with steps up to the door.
#pragma once

#include "extrude/buildings/design/lot.h"
#include "extrude/terrain/site.h"

typedef struct {
    double base;      // the height of the ground floor
    double drop;      // metres from the highest ground under it to the lowest
    double grade;     // between those two
    double shortfall; // metres by which the steps lack room; 0 when they have it
    bool blocked;     // by water, or by a bank too steep to walk up
} Footing;

// Metres by which the street climbs from the left of the lot to the right.
double footing_street_rise(const Site *site, const Lot *lot);

// Fills in the form's plinth, steps and approach.
Footing footing_find(const Site *site, const Lot *lot, BuildingForm *form);
