// A part of the map that a recipe names: a district's colour, or a shape in metres.
#pragma once

#include "core/palette.h"
#include "core/vec2.h"

enum { MOST_REGION_POINTS = 64 };

typedef enum {
    REGION_UNSET,     // none
    REGION_GROUND,    // orange, land, ...
    REGION_CIRCLE,    // circle X, Y, RADIUS
    REGION_RECTANGLE, // rectangle X0, Y0, X1, Y1
    REGION_POLYGON,   // polygon X0, Y0, X1, Y1, X2, Y2, ...
} RegionKind;

typedef struct {
    RegionKind kind;
    Ground ground;
    double radius;
    int32_t point_count;
    Vec2 points[MOST_REGION_POINTS]; // a circle's centre, a rectangle's low and high corners, or a ring
} Region;

// By kind, as recipes spell them. A ground goes by its own name.
extern const char *const region_kind_names[];

// `ground` is the one at `position`. An unset region contains nothing.
bool region_contains(const Region *region, Vec2 position, Ground ground);
