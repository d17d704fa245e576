// The making of interiors, in the building's own frame. Private to extrude/buildings.
#pragma once

#include "extrude/buildings/design/walls.h"
#include "extrude/buildings/interior.h"

// Metres.
static const double DOOR_WIDTH = 0.85, DOOR_HEIGHT = 2.1;
static const double APRON = 1; // of clear floor before the stairs

// One floor of a building.
typedef struct {
    const BuildingForm *form;
    const Walls *walls;
    int32_t floor;
    uint64_t key;
} Storey;

// The lowest floor with the same plan. Above the ground floor, the plan changes only where a mass ends.
int32_t floor_planned_like(const BuildingForm *form, int32_t floor);

// Replaces the plan's contents.
void storey_plan(const Storey *storey, FloorPlan *plan);

// Adds doors breadth-first from the hall. False when some room cannot be reached.
bool doors_place(const Storey *storey, FloorPlan *plan);

// Every floor, and the stairs.
void inside_mesh(const Building *building, const Walls *walls, Mesh *mesh);

// From that floor to the next, with the rail round the opening above.
void stairs_mesh(const BuildingForm *form, int32_t floor, Mesh *mesh);

// Appends the way up from that floor, in the building's frame.
void stairs_route(const BuildingForm *form, int32_t floor, Route *route);
