#include "vectorize/blocks/tidy.h"

#include "core/box_index.h"

enum { MOST_REPAIRS = 4 };
static const double STEPS_PER_METRE = 1e4;
static const double STRAIGHT_WITHIN = 0.005;
static const double CLEARANCE = 0.001;
static const double OPPOSED_COSINE = 0.85;
static const double REPAIR_INSET = 0.02;

double polygon_perimeter(const Polygon *polygon) {
    double length = 0;
    for (int32_t i = 0; i < polygon_ring_count(polygon); i++) {
        const Path *ring = polygon_ring(polygon, i);
        if (ring->count)
            length += path_length(ring) + vec2_distance(ring->items[0], array_last(ring));
    }
    return length;
}

static bool is_needless(Vec2 before, Vec2 corner, Vec2 after, double shortest_edge) {
    const Vec2 in = vec2_sub(corner, before), out = vec2_sub(after, corner);
    const double turn = vec2_cross(in, out), in_squared = vec2_dot(in, in), out_squared = vec2_dot(out, out);
    const bool in_is_longer = in_squared > out_squared;
    if (turn * turn <= STRAIGHT_WITHIN * STRAIGHT_WITHIN * (in_is_longer ? in_squared : out_squared))
        return true;
    // Only a convex corner is shaved, which never grows the polygon.
    return turn > 0 && (in_is_longer ? out_squared : in_squared) < shortest_edge * shortest_edge;
}

static void start_at_west(Path *ring) {
    int32_t first = 0;
    for (int32_t i = 1; i < ring->count; i++) {
        const Vec2 point = ring->items[i], best = ring->items[first];
        if (point.x < best.x || (point.x == best.x && point.y < best.y))
            first = i;
    }
    path_reverse(&(Path){ring->items, first, 0});
    path_reverse(&(Path){ring->items + first, ring->count - first, 0});
    path_reverse(ring);
}

static void drop_corners(Path *ring, double shortest_edge) {
    for (int32_t before = INT32_MAX; ring->count >= 3 && ring->count < before;) {
        before = ring->count;
        int32_t kept = 0;
        for (int32_t i = 0; i < before; i++)
            if (!is_needless(ring->items[kept ? kept - 1 : before - 1], ring->items[i], ring_next(ring, i),
                             shortest_edge))
                ring->items[kept++] = ring->items[i];
        ring->count = kept;
    }
}

// False when nothing is left of it.
static bool tidy_ring(Path *ring, double shortest_edge) {
    for (int32_t i = 0; i < ring->count; i++)
        ring->items[i] = (Vec2){rint(ring->items[i].x * STEPS_PER_METRE) / STEPS_PER_METRE + 0.0,
                                rint(ring->items[i].y * STEPS_PER_METRE) / STEPS_PER_METRE + 0.0};
    start_at_west(ring);
    drop_corners(ring, 0);
    drop_corners(ring, shortest_edge);
    start_at_west(ring);
    return ring->count >= 3;
}

bool polygon_is_plain(const Polygon *polygon) {
    const Path *ring = &polygon->outline;
    if (polygon->holes.count || ring->count < 3)
        return false;
    Vec2 before = array_last(ring);
    int32_t reversals = 0;
    for (int32_t i = 0; i < ring->count; i++) {
        const Vec2 corner = ring->items[i], after = ring_next(ring, i);
        if (vec2_cross(vec2_sub(corner, before), vec2_sub(after, corner)) <= 0 ||
            is_needless(before, corner, after, REPAIR_INSET))
            return false;
        reversals += (corner.x > before.x) != (after.x > corner.x);
        before = corner;
    }
    return reversals == 2; // a star turns left at every corner too
}

typedef struct {
    Vec2 from, to;
    int32_t next;
} Edge;

// Whether `b` crosses `a`, or ends close by it. Every corner is the end of one edge.
static bool intrudes(const Edge *a, const Edge *b, double reach) {
    const Vec2 along_a = vec2_sub(a->to, a->from), along_b = vec2_sub(b->to, b->from);
    const bool crosses =
        vec2_cross(along_a, vec2_sub(b->from, a->from)) * vec2_cross(along_a, vec2_sub(b->to, a->from)) < 0 &&
        vec2_cross(along_b, vec2_sub(a->from, b->from)) * vec2_cross(along_b, vec2_sub(a->to, b->from)) < 0;
    return crosses || segment_distance(a->from, a->to, b->to) < reach;
}

// Whether `b` runs back along the inside of `a`, close by it.
static bool opposes(const Edge *a, const Edge *b, double reach) {
    const Vec2 along_a = vec2_sub(a->to, a->from), along_b = vec2_sub(b->to, b->from);
    const Vec2 middle = vec2_lerp(b->from, b->to, 0.5);
    return vec2_dot(along_a, along_b) < -OPPOSED_COSINE * vec2_length(along_a) * vec2_length(along_b) &&
           vec2_cross(along_a, vec2_sub(middle, a->from)) > 0 &&
           fmin(segment_distance(a->from, a->to, middle), segment_distance(a->from, a->to, b->to)) < reach;
}

// Tries each edge with those within reach of it, but for the one that leads into it.
static bool any_pair(const Polygon *polygon, double reach, bool (*test)(const Edge *, const Edge *, double)) {
    ARRAY(Edge) edges = {0};
    BoxIndex index = {0};
    for (int32_t r = 0; r < polygon_ring_count(polygon); r++) {
        const Path *ring = polygon_ring(polygon, r);
        for (int32_t i = 0, first = edges.count; i < ring->count; i++) {
            const Edge edge = {ring->items[i], ring_next(ring, i),
                               i + 1 < ring->count ? first + i + 1 : first};
            array_push(&edges, edge);
            array_push(&index.boxes, box_of_segment(edge.from, edge.to));
        }
    }
    box_index_build(&index);
    Indices found = {0};
    bool any = false;
    for (int32_t i = 0; !any && i < edges.count; i++) {
        box_index_find(&index, box_grow(index.boxes.items[i], reach), &found);
        for (int32_t k = 0; !any && k < found.count; k++) {
            const Edge *other = &edges.items[found.items[k]];
            any = found.items[k] != i && other->next != i && test(&edges.items[i], other, reach);
        }
    }
    array_free(&found);
    box_index_free(&index);
    array_free(&edges);
    return any;
}

bool polygon_is_sound(const Polygon *polygon) {
    for (int32_t r = 0; r < polygon_ring_count(polygon); r++)
        if ((r ? -1 : 1) * ring_area(polygon_ring(polygon, r)) <= 0)
            return false;
    return !any_pair(polygon, CLEARANCE, intrudes);
}

bool polygon_has_neck(const Polygon *polygon, double width) {
    return any_pair(polygon, width, opposes);
}

static void tidy(Geos *geos, Polygon polygon, double shortest_edge, int32_t repairs, Polygons *tidied) {
    int32_t holes = 0;
    for (int32_t i = 0; i < polygon.holes.count; i++)
        if (tidy_ring(&polygon.holes.items[i], shortest_edge))
            polygon.holes.items[holes++] = polygon.holes.items[i];
        else
            array_free(&polygon.holes.items[i]);
    polygon.holes.count = holes;
    const bool remains = tidy_ring(&polygon.outline, shortest_edge);
    if (remains && (polygon_is_plain(&polygon) || polygon_is_sound(&polygon))) {
        array_push(tidied, polygon);
        return;
    }
    Polygons pieces = {0};
    if (remains && repairs < MOST_REPAIRS) {
        const Shape *valid = shape_make_valid(geos, shape_of_polygon(geos, &polygon));
        shape_to_polygons(geos, shape_buffer(geos, valid, -REPAIR_INSET, JOIN_MITRE), &pieces);
    }
    for (int32_t i = 0; i < pieces.count; i++)
        tidy(geos, pieces.items[i], 0, repairs + 1, tidied);
    array_free(&pieces);
    polygon_free(&polygon);
}

void polygon_tidy(Geos *geos, Polygon polygon, double shortest_edge, Polygons *tidied) {
    tidy(geos, polygon, shortest_edge, 0, tidied);
}
