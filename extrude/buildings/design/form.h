// The form of a building, from which its walls, roof, rooms and triangles all follow. It is held in a frame
// of the building's own: x runs along the street, y away from it, and z up from the ground floor.
//
// A few boxes, the masses, rise from the ground to their own heights. Their sides lie on one grid of bays,
// which windows and partitions share. A convex envelope clips them all to the lot.
#pragma once

#include "extrude/buildings/convex.h"
#include "extrude/buildings/kinds.h"
#include "extrude/mesh/material.h"

enum { MOST_MASSES = 5 };

// Metres.
static const double OUTER_WALL = 0.25, PARTITION = 0.12, SLAB = 0.25, PARAPET = 0.9;
static const double LEAST_BAY = 2.4; // at which the narrowest pier still covers the end of an outer wall
static const double MOST_RISER = 0.2, GOING = 0.28, LANDING = 0.95;

typedef struct {
    Vec2 origin, along; // on the map; `along` is the unit x
} LocalFrame;

typedef struct {
    Box box;
    int32_t floors;
} Mass;

typedef struct {
    RoofKind kind;
    Ridge ridge;
    double slope, overhang; // rise over run; metres
} RoofForm;

typedef struct {
    LocalFrame frame;
    Convex envelope; // tagged with EdgeKind
    Vec2 bay;        // the grid's spacing; it has a crossing at the origin
    Massing massing;
    Mass masses[MOST_MASSES]; // on any floor, the first that reaches it holds the stairs
    int32_t mass_count, floors;
    double ground_height, floor_height;
    Material ground_facade, facade;
    RoofForm roof; // of the tallest masses; lower ones are flat

    Vec2 door; // in the middle of a bay; it faces -y
    double door_width;
    double room_area; // square metres, about
    Box well;         // of the stairs, which start from its low y; unused with one floor

    double plinth;   // metres from the lowest ground up to the ground floor
    double climb;    // metres up the outside steps
    int32_t steps;   // each a GOING long
    double approach; // metres from the lot's edge to the door
} BuildingForm;

static inline Vec2 frame_turn(LocalFrame frame, Vec2 own) {
    return vec2_along(vec2_scale(frame.along, own.x), vec2_left(frame.along), own.y);
}

static inline Vec2 frame_to_map(LocalFrame frame, Vec2 own) {
    return vec2_add(frame.origin, frame_turn(frame, own));
}

static inline Vec2 frame_from_map(LocalFrame frame, Vec2 position) {
    const Vec2 offset = vec2_sub(position, frame.origin);
    return (Vec2){vec2_dot(frame.along, offset), vec2_cross(frame.along, offset)};
}

// The height of a floor above the ground floor. That of floor `floors` is the eaves.
static inline double form_level(const BuildingForm *form, int32_t floor) {
    return floor > 0 ? form->ground_height + (floor - 1) * form->floor_height : 0;
}

static inline double form_door_height(const BuildingForm *form) {
    return fmin(form->ground_height - 0.55, form->door_width > 1.3 ? 2.7 : 2.15);
}

static inline Convex form_shape(const BuildingForm *form, int32_t mass) {
    Convex shape = form->envelope;
    convex_clip_to_box(&shape, form->masses[mass].box, EDGE_OPEN);
    return shape;
}

// How many equal bays near `wanted` wide go into a length.
static inline int32_t bays_in(double length, double wanted) {
    return max_int(1, min_int((int32_t)(length / wanted + 0.5), (int32_t)(length / LEAST_BAY + 1e-6)));
}

// Steps in each of the two flights that climb `height`.
static inline int32_t flight_risers(double height) {
    return (int32_t)ceil(height / (2 * MOST_RISER) - 1e-6);
}
