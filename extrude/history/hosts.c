#include "extrude/history/hosts.h"

#include "core/box_index.h"
#include "vectorize/blocks/tidy.h"

// Metres.
static const double WELL_INSIDE = 0.5, SLACK = 0.03;

// Just within the middle of the longest edge.
static Vec2 point_inside(const Path *ring) {
    int32_t longest = 0;
    for (int32_t i = 1; i < ring->count; i++)
        if (vec2_distance(ring->items[i], ring_next(ring, i)) >
            vec2_distance(ring->items[longest], ring_next(ring, longest)))
            longest = i;
    const Vec2 from = ring->items[longest], to = ring_next(ring, longest);
    return vec2_along(vec2_lerp(from, to, 0.5), vec2_left(vec2_unit(vec2_sub(to, from))), WELL_INSIDE);
}

int32_t *hosts_find(const Blocks *planned, const Blocks *blocks) {
    BoxIndex index = {0};
    for (int32_t i = 0; i < blocks->count; i++)
        array_push(&index.boxes, path_box(&blocks->items[i].shape.outline));
    box_index_build(&index);
    int32_t *hosts = NEW(int32_t, planned->count + 1);
    Indices found = {0};
    for (int32_t i = 0; i < planned->count; i++) {
        const Vec2 point = point_inside(&planned->items[i].shape.outline);
        box_index_find(&index, (Box){point, point}, &found);
        hosts[i] = -1;
        for (int32_t k = 0; k < found.count && hosts[i] < 0; k++)
            if (polygon_contains(&blocks->items[found.items[k]].shape, point))
                hosts[i] = found.items[k];
    }
    array_free(&found);
    box_index_free(&index);
    return hosts;
}

typedef struct {
    Vec2 from, to;
} Edge;

// The edges of one block.
typedef struct {
    const Polygon *shape;
    ARRAY(Edge) edges;
    BoxIndex index;
    Indices near; // those by the parcel in hand
} Rim;

static Rim rim_of(const Polygon *shape) {
    Rim rim = {.shape = shape};
    for (int32_t r = 0; r < polygon_ring_count(shape); r++) {
        const Path *ring = polygon_ring(shape, r);
        for (int32_t i = 0; i < ring->count; i++) {
            array_push(&rim.edges, (Edge){ring->items[i], ring_next(ring, i)});
            array_push(&rim.index.boxes, box_of_segment(ring->items[i], ring_next(ring, i)));
        }
    }
    box_index_build(&rim.index);
    return rim;
}

static bool is_outside(const Rim *rim, Vec2 point) {
    bool beyond_one = false;
    for (int32_t i = 0; i < rim->near.count; i++) {
        const Edge edge = rim->edges.items[rim->near.items[i]];
        if (segment_distance(edge.from, edge.to, point) < SLACK)
            return false;
        beyond_one |= vec2_cross(vec2_sub(edge.to, edge.from), vec2_sub(point, edge.from)) < 0;
    }
    return beyond_one && !polygon_contains(rim->shape, point);
}

static bool is_well_inside(const Path *ring, Vec2 point) {
    for (int32_t i = 0; i < ring->count; i++)
        if (segment_distance(ring->items[i], ring_next(ring, i), point) < SLACK)
            return false;
    return ring_contains(ring, point);
}

static bool sticks_out(Rim *rim, const Polygon *parcel) {
    const Path *ring = &parcel->outline;
    box_index_find(&rim->index, box_grow(path_box(ring), SLACK), &rim->near);
    for (int32_t i = 0; i < ring->count; i++)
        if (is_outside(rim, ring->items[i]))
            return true;
    for (int32_t i = 0; i < rim->near.count; i++)
        if (is_well_inside(ring, rim->edges.items[rim->near.items[i]].from))
            return true;
    return false;
}

static void unite(Polygon *block, const Parcel *parcels, const Indices *shaved) {
    Geos *geos = geos_new();
    const Shape *all = shape_of_polygon(geos, block);
    for (int32_t i = 0; i < shaved->count; i++)
        all = shape_union(
            geos, (const Shape *[]){all, shape_of_polygon(geos, &parcels[shaved->items[i]].shape)}, 2);
    Polygons rough = {0}, tidied = {0};
    shape_to_polygons(geos, all, &rough);
    for (int32_t i = 0; i < rough.count; i++)
        polygon_tidy(geos, rough.items[i], 0, &tidied);
    if (tidied.count == 1) {
        polygon_free(block);
        *block = array_pop(&tidied);
    }
    array_free(&rough);
    polygons_free(&tidied);
    geos_free(geos);
}

void hosts_take_in_parcels(Blocks *blocks, const bool *whole, const Parcels *parcels) {
    for (int32_t first = 0, end = 0; first < parcels->count; first = end) {
        const int32_t block = parcels->items[first].block;
        while (end < parcels->count && parcels->items[end].block == block)
            end++;
        if (whole[block])
            continue;
        Rim rim = rim_of(&blocks->items[block].shape);
        Indices shaved = {0};
        for (int32_t i = first; i < end; i++)
            if (sticks_out(&rim, &parcels->items[i].shape))
                array_push(&shaved, i);
        if (shaved.count > 0)
            unite(&blocks->items[block].shape, parcels->items, &shaved);
        array_free(&shaved);
        array_free(&rim.edges);
        array_free(&rim.near);
        box_index_free(&rim.index);
    }
}
