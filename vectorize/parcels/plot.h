// A piece of a block on its way to becoming parcels. It lives in an arena and is never changed by a cut.
#pragma once

#include "core/arena.h"
#include "core/geometry.h"

// An outline or a hole.
typedef struct {
    Path ring;
    bool *fronts; // whether the edge from each corner to the next faces a street
} Rim;

typedef struct {
    Rim *rims; // the outline, then the holes
    int32_t rim_count;
    double area;
} Plot;

typedef ARRAY(Plot) Plots;

// `length` is along the unit vector `axis`, and is no less than `width`.
typedef struct {
    Vec2 centre, axis;
    double length, width;
} OrientedBox;

// With room for `count` corners, and none yet.
Rim rim_new(Arena *arena, int32_t count);

int32_t plot_corner_count(const Plot *plot);

// Metres of edge that face a street.
double plot_frontage(const Plot *plot);

// The bounding box of least area.
OrientedBox plot_box(Arena *arena, const Plot *plot);

// What a ray from inside the plot meets first. `distance` is infinite when it meets nothing.
typedef struct {
    double distance;
    Vec2 inward; // the unit normal of the edge
    bool fronts;
} Sighting;
Sighting plot_sight(const Plot *plot, Vec2 from, Vec2 direction);
