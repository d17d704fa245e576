#include "vectorize/blocks/kerbs.h"

// An edge may stand this far back from the kerb, where a corner was shaved.
static const double KERB_SLACK = 0.6;
static const double LEAST_FACING = 0.7;
static const double FIRST_SEARCH_RADIUS = 16;

static void add_stretch(Kerbs *kerbs, Stretch stretch) {
    array_push(&kerbs->stretches, stretch);
    array_push(&kerbs->index.boxes,
               box_grow(box_of_segment(stretch.from, stretch.to), stretch.half_width + KERB_SLACK));
}

static int32_t nearest_street(const Kerbs *kerbs, const BoxIndex *streets, Vec2 point, Indices *found) {
    for (int doublings = 0; doublings < 32; doublings++) {
        double least = ldexp(FIRST_SEARCH_RADIUS, doublings);
        int32_t nearest = -1;
        box_index_find(streets, box_grow((Box){point, point}, least), found);
        for (int32_t k = 0; k < found->count; k++) {
            const Stretch *stretch = &kerbs->stretches.items[found->items[k]];
            const double distance = segment_distance(stretch->from, stretch->to, point);
            if (distance < least) {
                least = distance;
                nearest = stretch->street;
            }
        }
        if (nearest >= 0)
            return nearest;
    }
    return -1;
}

static void add_squares(Kerbs *kerbs) {
    BoxIndex streets = kerbs->index;
    box_index_build(&streets);
    kerbs->index.boxes.items = memory_copy(streets.boxes.items, (size_t)streets.boxes.capacity, sizeof(Box));
    Indices found = {0};
    for (int32_t i = 0; i < kerbs->graph->squares.count; i++) {
        const Polygon *square = &kerbs->graph->squares.items[i];
        for (int32_t r = 0; r < polygon_ring_count(square); r++) {
            const Path *ring = polygon_ring(square, r);
            for (int32_t k = 0; k < ring->count; k++) {
                const Vec2 from = ring->items[k], to = ring_next(ring, k);
                const int32_t street = nearest_street(kerbs, &streets, vec2_lerp(from, to, 0.5), &found);
                add_stretch(kerbs, (Stretch){from, to, .street = street});
            }
        }
    }
    array_free(&found);
    box_index_free(&streets);
}

void kerbs_build(const RoadGraph *graph, Kerbs *kerbs) {
    *kerbs = (Kerbs){.graph = graph};
    for (int32_t i = 0; i < graph->streets.count; i++) {
        const Street *street = &graph->streets.items[i];
        for (int32_t k = 0; k + 1 < street->line.count; k++)
            add_stretch(kerbs,
                        (Stretch){street->line.items[k], street->line.items[k + 1], street->width / 2, i, k});
    }
    if (graph->squares.count && kerbs->stretches.count)
        add_squares(kerbs);
    box_index_build(&kerbs->index);
}

void kerbs_free(Kerbs *kerbs) {
    array_free(&kerbs->stretches);
    box_index_free(&kerbs->index);
}

// Whether an edge whose middle and outward normal are given looks straight at the stretch.
static bool faces(const Stretch *stretch, Vec2 middle, Vec2 outward, Vec2 nearest) {
    const Vec2 towards =
        stretch->half_width > 0 ? vec2_sub(nearest, middle) : vec2_left(vec2_sub(stretch->to, stretch->from));
    return vec2_dot(towards, outward) > LEAST_FACING * vec2_length(towards);
}

int32_t kerbs_street_along(const Kerbs *kerbs, Vec2 from, Vec2 to, Indices *found) {
    const Vec2 middle = vec2_lerp(from, to, 0.5), outward = vec2_left(vec2_unit(vec2_sub(from, to)));
    box_index_find(&kerbs->index, (Box){middle, middle}, found);
    int32_t street = -1;
    double least = KERB_SLACK;
    for (int32_t k = 0; k < found->count; k++) {
        const Stretch *stretch = &kerbs->stretches.items[found->items[k]];
        const Vec2 nearest =
            vec2_lerp(stretch->from, stretch->to, segment_nearest(stretch->from, stretch->to, middle));
        const double gap = fabs(vec2_distance(middle, nearest) - stretch->half_width);
        if (gap < least && faces(stretch, middle, outward, nearest) && stretch->street >= 0 &&
            !kerbs->graph->streets.items[stretch->street].bridge) {
            least = gap;
            street = stretch->street;
        }
    }
    return street;
}
