// Lines and polygons sorted into squares, to ask quickly what is near a point.
#pragma once

#include "core/geometry.h"

typedef struct {
    Vec2 from, to;
    double radius;
} Obstacle;

typedef struct {
    int32_t obstacle, next; // `next` counts from 1, and is 0 at the end of a square's list
} ObstacleLink;

// One polygon's part of a row's edges.
typedef struct {
    int32_t start, end;
    int32_t next; // as in a link
} EdgeRun;

typedef struct {
    int32_t columns, rows;
    double side;
    int32_t *first; // link of each square, counted from 1
    ARRAY(ObstacleLink) links;
    ARRAY(Obstacle) segments;
    Indices *edges;     // the segments that bound polygons, for each row of squares that they cross
    int32_t *first_run; // for each square, as `first`: the polygons that may cover it
    ARRAY(EdgeRun) runs;
} Obstacles;

// Points that are asked about lie within `size`.
Obstacles obstacles_new(Vec2 size);
void obstacles_free(Obstacles *obstacles);

// Everything within `radius` of the segment.
void obstacles_add_segment(Obstacles *obstacles, Vec2 from, Vec2 to, double radius);
void obstacles_add_polygon(Obstacles *obstacles, const Polygon *polygon);

// To the nearest segment's side or polygon's edge; `reach` when that is further.
double obstacles_distance(const Obstacles *obstacles, Vec2 position, double reach);

// Whether a polygon does.
bool obstacles_contain(const Obstacles *obstacles, Vec2 position);

// The edges of one polygon that cross a strip from west to east: all that a point in the strip needs.
typedef ARRAY(Obstacle) Band;

void band_set(Band *band, const Polygon *polygon, double south, double north);
bool band_contains(const Band *band, Vec2 position);
