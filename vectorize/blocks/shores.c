#include "vectorize/blocks/shores.h"

#include "vectorize/blocks/tidy.h"
#include "vectorize/blocks/winding.h"

enum { LEAF_EDGES = 8 };
// Pixel outlines and traced kerbs disagree a little. A strip between them is no block if it is thinner than
// either of these.
static const double LEAST_STRIP = 2, LEAST_STRIP_PX = 2;
static const double SAME_AREA = 0.01, NEARBY = 1, ON_BORDER = 0.001;

// The edges from corner `first` to corner `last`.
typedef struct {
    int32_t node, first, last;
} Span;

static Span half_of(Span span, bool second) {
    const int32_t middle = (span.first + span.last) / 2;
    return second ? (Span){2 * span.node + 1, middle, span.last} : (Span){2 * span.node, span.first, middle};
}

static Box measure_span(const Shore *shore, Span span) {
    Box box = box_add(EMPTY_BOX, shore->ring->items[span.first]);
    if (span.last - span.first <= LEAF_EDGES)
        for (int32_t i = span.first; i < span.last; i++)
            box = box_add(box, ring_next(shore->ring, i));
    else
        for (int half = 0; half < 2; half++) {
            const Box part = measure_span(shore, half_of(span, half));
            box = box_add(box_add(box, part.low), part.high);
        }
    return shore->boxes[span.node] = box;
}

void shores_build(const RoadGraph *graph, const Land *land, double scale, Shores *shores) {
    *shores = (Shores){.map_size = graph->size, .least_strip = fmax(LEAST_STRIP, LEAST_STRIP_PX * scale)};
    const Polygons *const kinds[] = {&land->water, &land->parks, &land->keep_out, &graph->squares};
    for (size_t kind = 0; kind < sizeof kinds / sizeof(Polygons *); kind++)
        for (int32_t i = 0; i < kinds[kind]->count; i++)
            for (int32_t r = 0; r < polygon_ring_count(&kinds[kind]->items[i]); r++) {
                const Path *ring = polygon_ring(&kinds[kind]->items[i], r);
                const Shore shore = {ring, NEW(Box, 4 * (ring->count / LEAF_EDGES + 1))};
                array_push(&shores->list, shore);
                array_push(&shores->index.boxes, measure_span(&shore, (Span){1, 0, ring->count}));
            }
    box_index_build(&shores->index);
}

void shores_free(Shores *shores) {
    for (int32_t i = 0; i < shores->list.count; i++)
        free(shores->list.items[i].boxes);
    array_free(&shores->list);
    box_index_free(&shores->index);
}

// A span that keeps clear of the area becomes one edge, which winds round the area's points just the same.
// Returns whether any comes near.
static bool sketch_span(const Shore *shore, Span span, Box area, Path *sketch) {
    if (!box_overlaps(shore->boxes[span.node], area)) {
        array_push(sketch, shore->ring->items[span.first]);
        return false;
    }
    if (span.last - span.first > LEAF_EDGES) {
        const bool near = sketch_span(shore, half_of(span, false), area, sketch);
        return sketch_span(shore, half_of(span, true), area, sketch) || near;
    }
    for (int32_t i = span.first; i < span.last; i++)
        array_push(sketch, shore->ring->items[i]);
    return true;
}

// A shore along the map's border would coincide with a block's edge there.
static void push_past_border(Vec2 size, Path *sketch) {
    for (Vec2 *point = sketch->items; point < sketch->items + sketch->count; point++) {
        point->x += ON_BORDER * 2 * ((point->x > size.x - ON_BORDER) - (point->x < ON_BORDER));
        point->y += ON_BORDER * 2 * ((point->y > size.y - ON_BORDER) - (point->y < ON_BORDER));
    }
}

// Clockwise round what they take away, and true only within the area. None when they cannot touch it.
static Paths sketch_shores(const Shores *shores, Box area) {
    Paths curves = {0};
    Indices found = {0};
    box_index_find(&shores->index, area, &found);
    for (int32_t k = 0; k < found.count; k++) {
        const Shore *shore = &shores->list.items[found.items[k]];
        Path sketch = {0};
        const bool near = sketch_span(shore, (Span){1, 0, shore->ring->count}, area, &sketch);
        path_reverse(&sketch);
        push_past_border(shores->map_size, &sketch);
        if (near || ring_contains(&sketch, area.low))
            array_push(&curves, sketch);
        else
            array_free(&sketch);
    }
    array_free(&found);
    return curves;
}

// Takes the part.
static void add_thick(const Shores *shores, Geos *geos, Polygon part, Polygons *rest) {
    const double radius = shores->least_strip / 2;
    if (!polygon_has_neck(&part, 2 * radius)) {
        array_push(rest, part);
        return;
    }
    Polygons tidied = {0};
    if (polygon_area(&part) > 4 * radius * radius)
        polygon_tidy(geos, part, 0, &tidied);
    else
        polygon_free(&part);
    for (int32_t i = 0; i < tidied.count; i++) {
        const Shape *whole = shape_of_polygon(geos, &tidied.items[i]);
        // Growing back by a hair more keeps the edges from coinciding, which would leave crumbs along them.
        const Shape *thick =
            shape_buffer(geos, shape_buffer(geos, whole, -radius, JOIN_MITRE), radius * 1.05, JOIN_MITRE);
        shape_to_polygons(geos, thick ? shape_intersection(geos, whole, thick) : whole, rest);
    }
    polygons_free(&tidied);
}

// Outside the box, the sketches may wind round anything.
static Polygons region_within(const Paths *curves, Box box) {
    Polygons parts = {0};
    winding_region(curves, &parts);
    int32_t kept = 0;
    for (int32_t i = 0; i < parts.count; i++)
        if (box_contains(box, parts.items[i].outline.items[0]))
            parts.items[kept++] = parts.items[i];
        else
            polygon_free(&parts.items[i]);
    parts.count = kept;
    return parts;
}

bool shores_subtract(const Shores *shores, Geos *geos, Polygon piece, Polygons *rest) {
    const Box box = path_box(&piece.outline);
    Paths curves = sketch_shores(shores, box_grow(box, NEARBY));
    if (!curves.count) {
        array_push(rest, piece);
        return false;
    }
    for (int32_t r = 0; r < polygon_ring_count(&piece); r++)
        array_push(&curves, path_copy(polygon_ring(&piece, r)));
    Polygons parts = region_within(&curves, box_grow(box, NEARBY / 2));
    paths_free(&curves);
    if (parts.count == 1 && polygon_area(&parts.items[0]) > polygon_area(&piece) - SAME_AREA) {
        polygons_free(&parts);
        array_push(rest, piece);
        return false;
    }
    polygon_free(&piece);
    for (int32_t i = 0; i < parts.count; i++)
        add_thick(shores, geos, parts.items[i], rest);
    array_free(&parts);
    return true;
}
