// Fits masses, a front door and a stairwell to a lot.
#pragma once

#include "extrude/buildings/design/lot.h"

// Lengths are metres. The width and depth are those of a house, a complex or a tower's shaft; a terrace takes
// the depth alone.
typedef struct {
    Massing massing;
    double width, depth, bay;
    double setback, side_gap;
    double wing_chance;
    double uphill; // the sign of x at which the street is higher, or 0
    uint64_t key;
} Wishes;

// The form has its floors, their heights and its door's width. A massing with no room gives way to a terrace,
// and a building with no room for stairs gets one floor. False when nothing fits.
bool massing_fit(const Lot *lot, const Wishes *wishes, BuildingForm *form);

// ---- entrance.c

// Places the door and the well. The first of the tallest masses is to hold the stairs. `side` is where along
// the front the door is wanted, from 0 to 1.
bool entrance_place(const Lot *lot, BuildingForm *form, double side);

// Whether a new mass leaves the way to the door open, and can be entered from the first one past the stairs.
bool entrance_allows(const BuildingForm *form, Box box);
