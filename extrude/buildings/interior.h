// The inside of a building: a pure function of it, made on demand and safe on any thread. Positions are on
// the map.
//
//     FloorPlan plan = {0};
//     building_floor_plan(building, 0, &plan);
//     floor_plan_free(&plan);
#pragma once

#include "extrude/buildings/building.h"
#include "extrude/buildings/convex.h"
#include "extrude/mesh/mesh.h"

enum { OUTDOORS = -1 };

typedef struct {
    Convex
        outline;  // to the middle of partitions and the outside of outer walls, so that rooms tile the floor
    Convex clear; // between the faces of its walls
} Room;

typedef struct {
    int32_t from, to; // rooms; the front door is from OUTDOORS
    Vec2 at;          // its middle, on both rooms' outlines
    Vec2 way;         // the unit direction through it, towards `to`
    double width;
} Door;

// Room 0 is the hall, with the stairs. Doors are in breadth-first order, the ground floor's front door first.
typedef struct {
    ARRAY(Room) rooms;
    ARRAY(Door) doors;
} FloorPlan;

// Replaces the plan's contents, and reuses its memory. Floor 0 is the ground floor.
void building_floor_plan(const Building *building, int32_t floor, FloorPlan *plan);
void floor_plan_free(FloorPlan *plan);

// Where feet go. Straight lines between the points are clear for a body of radius 0.25 m and height 1.75 m.
typedef ARRAY(Vec3) Route;

// Appends the way from the pavement, through the front door and up the stairs, to the top floor's hall. On an
// inner lot it starts at the lot's edge. Returns the index of the first point indoors.
int32_t building_route(const Buildings *buildings, int32_t index, Route *route);
