// Insets, boolean operations and triangulation, by GEOS. Make one Geos for each thread. It owns every Shape
// made through it until geos_clear(). An operation that fails gives NULL, and NULL counts as an empty shape
// that spoils whatever is made from it, so calls nest without checks:
//
//     const Shape *inset = shape_buffer(geos, shape_of_polygon(geos, &lot), -2, JOIN_MITRE);
//     shape_to_polygons(geos, inset, &pieces);
//     geos_clear(geos);
#pragma once

#include "core/geometry.h"

typedef struct Geos Geos;
typedef struct GEOSGeom_t Shape;

// Round joins also give a line round ends; mitred ones give it flat ends.
typedef enum { JOIN_ROUND, JOIN_MITRE } Join;

Geos *geos_new(void);
void geos_clear(Geos *geos);
void geos_free(Geos *geos);

const Shape *shape_of_polygon(Geos *geos, const Polygon *polygon);
const Shape *shape_of_line(Geos *geos, const Path *line);
const Shape *shape_of_box(Geos *geos, Box box);

// Grows the shape by `distance` metres, or shrinks it when that is negative.
const Shape *shape_buffer(Geos *geos, const Shape *shape, double distance, Join join);
const Shape *shape_intersection(Geos *geos, const Shape *a, const Shape *b);
const Shape *shape_difference(Geos *geos, const Shape *a, const Shape *b);
const Shape *shape_union(Geos *geos, const Shape *const *shapes, int32_t count);

// `shape` less all the others, which may overlap each other.
const Shape *shape_without(Geos *geos, const Shape *shape, const Shape *const *others, int32_t count);

// Drops points that lie within `tolerance` metres of the rest, without making edges cross.
const Shape *shape_simplify(Geos *geos, const Shape *shape, double tolerance);
const Shape *shape_make_valid(Geos *geos, const Shape *shape);

bool shape_is_valid(Geos *geos, const Shape *shape);
double shape_area(Geos *geos, const Shape *shape);

// Appends the shape's polygons, and passes over its lines and points.
void shape_to_polygons(Geos *geos, const Shape *shape, Polygons *polygons);
