#include "core/geos.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

enum { QUARTER_CIRCLE_SEGMENTS = 4, MOST_SUBTRACTIONS = 6 };
static const double MITRE_LIMIT = 3;

struct Geos {
    GEOSContextHandle_t context;
    ARRAY(Shape *) shapes;
};

Geos *geos_new(void) {
    Geos *geos = NEW(Geos, 1);
    // GEOS 3.11 counts references to one shared geometry factory without a lock.
#pragma omp critical(geos_context)
    geos->context = GEOS_init_r();
    if (!geos->context)
        memory_exhausted();
    return geos;
}

void geos_clear(Geos *geos) {
    while (geos->shapes.count)
        GEOSGeom_destroy_r(geos->context, array_pop(&geos->shapes));
}

void geos_free(Geos *geos) {
    if (!geos)
        return;
    geos_clear(geos);
    array_free(&geos->shapes);
#pragma omp critical(geos_context)
    GEOS_finish_r(geos->context);
    free(geos);
}

static const Shape *keep(Geos *geos, Shape *shape) {
    if (shape)
        array_push(&geos->shapes, shape);
    return shape;
}

static GEOSCoordSequence *sequence_of(Geos *geos, const Path *path, bool closed) {
    const uint32_t count = (uint32_t)path->count + closed;
    GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(geos->context, count, 2);
    if (!sequence)
        memory_exhausted();
    for (uint32_t i = 0; i < count; i++) {
        const Vec2 point = path->items[i < (uint32_t)path->count ? i : 0];
        GEOSCoordSeq_setXY_r(geos->context, sequence, i, point.x, point.y);
    }
    return sequence;
}

static Shape *ring_of(Geos *geos, const Path *ring) {
    return ring->count < 3 ? NULL : GEOSGeom_createLinearRing_r(geos->context, sequence_of(geos, ring, true));
}

const Shape *shape_of_polygon(Geos *geos, const Polygon *polygon) {
    Shape *outline = ring_of(geos, &polygon->outline);
    if (!outline)
        return NULL;
    ARRAY(Shape *) holes = {0};
    for (int32_t i = 0; i < polygon->holes.count; i++) {
        Shape *hole = ring_of(geos, &polygon->holes.items[i]);
        if (hole)
            array_push(&holes, hole);
    }
    Shape *shape = GEOSGeom_createPolygon_r(geos->context, outline, holes.items, (uint32_t)holes.count);
    array_free(&holes);
    return keep(geos, shape);
}

const Shape *shape_of_line(Geos *geos, const Path *line) {
    if (line->count < 2)
        return NULL;
    return keep(geos, GEOSGeom_createLineString_r(geos->context, sequence_of(geos, line, false)));
}

const Shape *shape_of_box(Geos *geos, Box box) {
    return keep(geos,
                GEOSGeom_createRectangle_r(geos->context, box.low.x, box.low.y, box.high.x, box.high.y));
}

const Shape *shape_buffer(Geos *geos, const Shape *shape, double distance, Join join) {
    if (!shape)
        return NULL;
    const bool round = join == JOIN_ROUND;
    return keep(geos, GEOSBufferWithStyle_r(geos->context, shape, distance, QUARTER_CIRCLE_SEGMENTS,
                                            round ? GEOSBUF_CAP_ROUND : GEOSBUF_CAP_FLAT,
                                            round ? GEOSBUF_JOIN_ROUND : GEOSBUF_JOIN_MITRE, MITRE_LIMIT));
}

const Shape *shape_intersection(Geos *geos, const Shape *a, const Shape *b) {
    return a && b ? keep(geos, GEOSIntersection_r(geos->context, a, b)) : NULL;
}

const Shape *shape_difference(Geos *geos, const Shape *a, const Shape *b) {
    return a && b ? keep(geos, GEOSDifference_r(geos->context, a, b)) : NULL;
}

const Shape *shape_union(Geos *geos, const Shape *const *shapes, int32_t count) {
    for (int32_t i = 0; i < count; i++)
        if (!shapes[i])
            return NULL;
    Shape **copies = NEW(Shape *, count);
    for (int32_t i = 0; i < count; i++)
        if (!(copies[i] = GEOSGeom_clone_r(geos->context, shapes[i])))
            memory_exhausted();
    const Shape *all = keep(
        geos, GEOSGeom_createCollection_r(geos->context, GEOS_GEOMETRYCOLLECTION, copies, (uint32_t)count));
    free(copies);
    return all ? keep(geos, GEOSUnaryUnion_r(geos->context, all)) : NULL;
}

const Shape *shape_without(Geos *geos, const Shape *shape, const Shape *const *others, int32_t count) {
    // Uniting large shapes costs more than taking a few of them from a small one in turn.
    if (count > MOST_SUBTRACTIONS)
        return shape_difference(geos, shape, shape_union(geos, others, count));
    for (int32_t i = 0; i < count; i++)
        shape = shape_difference(geos, shape, others[i]);
    return shape;
}

const Shape *shape_simplify(Geos *geos, const Shape *shape, double tolerance) {
    return shape ? keep(geos, GEOSTopologyPreserveSimplify_r(geos->context, shape, tolerance)) : NULL;
}

const Shape *shape_make_valid(Geos *geos, const Shape *shape) {
    GEOSMakeValidParams *params = GEOSMakeValidParams_create_r(geos->context);
    if (!params)
        memory_exhausted();
    // The default method fills in a hole that runs along the outline.
    GEOSMakeValidParams_setMethod_r(geos->context, params, GEOS_MAKE_VALID_STRUCTURE);
    Shape *valid = shape ? GEOSMakeValidWithParams_r(geos->context, shape, params) : NULL;
    GEOSMakeValidParams_destroy_r(geos->context, params);
    return keep(geos, valid);
}

bool shape_is_valid(Geos *geos, const Shape *shape) {
    return shape && GEOSisValid_r(geos->context, shape) == 1;
}

double shape_area(Geos *geos, const Shape *shape) {
    double area = 0;
    return shape && GEOSArea_r(geos->context, shape, &area) ? area : 0;
}

static Path ring_from(Geos *geos, const Shape *ring, bool anticlockwise) {
    const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq_r(geos->context, ring);
    uint32_t count = 0;
    GEOSCoordSeq_getSize_r(geos->context, sequence, &count);
    Path path = {0};
    array_reserve(&path, (int64_t)count);
    for (uint32_t i = 0; i + 1 < count; i++) {
        Vec2 *point = &path.items[path.count++];
        GEOSCoordSeq_getXY_r(geos->context, sequence, i, &point->x, &point->y);
    }
    if ((ring_area(&path) > 0) != anticlockwise)
        path_reverse(&path);
    return path;
}

static Polygon polygon_from(Geos *geos, const Shape *shape) {
    Polygon polygon = {.outline = ring_from(geos, GEOSGetExteriorRing_r(geos->context, shape), true)};
    const int holes = GEOSGetNumInteriorRings_r(geos->context, shape);
    for (int i = 0; i < holes; i++)
        array_push(&polygon.holes, ring_from(geos, GEOSGetInteriorRingN_r(geos->context, shape, i), false));
    return polygon;
}

void shape_to_polygons(Geos *geos, const Shape *shape, Polygons *polygons) {
    if (!shape || GEOSisEmpty_r(geos->context, shape))
        return;
    const int type = GEOSGeomTypeId_r(geos->context, shape);
    if (type == GEOS_POLYGON)
        array_push(polygons, polygon_from(geos, shape));
    else if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION)
        for (int i = 0, count = GEOSGetNumGeometries_r(geos->context, shape); i < count; i++)
            shape_to_polygons(geos, GEOSGetGeometryN_r(geos->context, shape, i), polygons);
}
