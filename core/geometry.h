// Plain 2D shapes and what can be asked of them cheaply. Insets and boolean operations are in geos.h.
#pragma once

#include "core/array.h"
#include "core/vec2.h"

#include <stdbool.h>

// A polyline, or a ring whose last point is not a repeat of its first.
typedef ARRAY(Vec2) Path;
typedef ARRAY(Path) Paths;

// The inside is always to the left: the outline runs anticlockwise and the holes clockwise.
typedef struct {
    Path outline;
    Paths holes;
} Polygon;
typedef ARRAY(Polygon) Polygons;

typedef struct {
    Vec2 low, high;
} Box;

// Holds no point, and grows to any that is added.
#define EMPTY_BOX ((Box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

Box box_add(Box box, Vec2 point);
Box box_grow(Box box, double margin);
bool box_contains(Box box, Vec2 point);
bool box_overlaps(Box a, Box b);

// How far along the segment its nearest point to `point` lies, from 0 to 1.
double segment_nearest(Vec2 from, Vec2 to, Vec2 point);
double segment_distance(Vec2 from, Vec2 to, Vec2 point);

// Where the endless lines through a and b meet, as a share of each segment. False when they are parallel.
bool lines_meet(Vec2 a_from, Vec2 a_to, Vec2 b_from, Vec2 b_to, double *along_a, double *along_b);

Path path_copy(const Path *path);
void path_reverse(Path *path);
double path_length(const Path *path);
Box path_box(const Path *path);

// The point `distance` metres along, held to the ends. `direction` may be NULL.
Vec2 path_point_at(const Path *path, double distance, Vec2 *direction);
void paths_free(Paths *paths);

// The point after `index`, round the ring.
static inline Vec2 ring_next(const Path *ring, int32_t index) {
    return ring->items[index + 1 < ring->count ? index + 1 : 0];
}

// Positive when anticlockwise.
double ring_area(const Path *ring);
Vec2 ring_centroid(const Path *ring);
bool ring_contains(const Path *ring, Vec2 point);

static inline int32_t polygon_ring_count(const Polygon *polygon) {
    return 1 + polygon->holes.count;
}

// The outline, and then the holes.
static inline const Path *polygon_ring(const Polygon *polygon, int32_t index) {
    return index ? &polygon->holes.items[index - 1] : &polygon->outline;
}

Polygon polygon_from_box(Box box);
Polygon polygon_copy(const Polygon *polygon);
double polygon_area(const Polygon *polygon);
bool polygon_contains(const Polygon *polygon, Vec2 point);
void polygon_free(Polygon *polygon);
void polygons_free(Polygons *polygons);
