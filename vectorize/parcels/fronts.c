#include "vectorize/parcels/fronts.h"

#include "vectorize/blocks/simplify.h"

// The corners between the rim's nearly straight lengths, the first repeated a lap later at the end. No length
// is part frontage and part not.
static void find_bends(const Rim *rim, double tolerance, Indices *bends) {
    const Path *ring = &rim->ring;
    int32_t start = 0;
    while (start < ring->count && rim->fronts[start] == rim->fronts[start ? start - 1 : ring->count - 1])
        start++;
    if (start == ring->count)
        start = ring_furthest(ring, ring->items[0]);
    bends->count = 0;
    array_push(bends, start);
    for (int32_t first = start, last = start; first < start + ring->count; first = last) {
        while (last < start + ring->count &&
               rim->fronts[last % ring->count] == rim->fronts[first % ring->count])
            last++;
        ring_simplify_stretch(ring, first, last, tolerance, bends);
    }
}

// With no ends yet. `index` wraps round.
static Front length_at(const Rim *rim, const Indices *bends, int32_t index) {
    index = (index + bends->count - 1) % (bends->count - 1);
    Front front = {.rim = rim, .first = bends->items[index], .last = bends->items[index + 1]};
    front.from = ring_at(&rim->ring, front.first);
    front.to = ring_at(&rim->ring, front.last);
    front.length = vec2_distance(front.from, front.to);
    const Vec2 along = vec2_unit(vec2_sub(front.to, front.from));
    for (int32_t i = front.first + 1; i < front.last; i++) {
        const double left = vec2_cross(along, vec2_sub(ring_at(&rim->ring, i), front.from));
        front.bulge = fmax(front.bulge, -left);
        front.dent = fmax(front.dent, left);
    }
    return front;
}

static FrontEnd end_between(const Front *in, const Front *out, const Front *neighbour) {
    const Vec2 a = vec2_sub(in->to, in->from), b = vec2_sub(out->to, out->from);
    return (FrontEnd){atan2(vec2_cross(a, b), vec2_dot(a, b)), neighbour->bulge,
                      neighbour->rim->fronts[neighbour->first % neighbour->rim->ring.count]};
}

Front longest_front(const Plot *plot, double tolerance, Indices *scratch) {
    Front longest = {0};
    for (const Rim *rim = plot->rims; rim < plot->rims + plot->rim_count; rim++) {
        find_bends(rim, tolerance, scratch);
        int32_t best = -1;
        for (int32_t i = 0; i + 1 < scratch->count; i++) {
            const int32_t first = scratch->items[i], last = scratch->items[i + 1];
            const double length = vec2_distance(ring_at(&rim->ring, first), ring_at(&rim->ring, last));
            if (length > longest.length && rim->fronts[first % rim->ring.count]) {
                longest.length = length;
                best = i;
            }
        }
        if (best < 0)
            continue;
        const Front before = length_at(rim, scratch, best - 1), after = length_at(rim, scratch, best + 1);
        longest = length_at(rim, scratch, best);
        longest.start = end_between(&before, &longest, &before);
        longest.end = end_between(&longest, &after, &after);
    }
    return longest;
}

void front_give_up(const Front *front) {
    for (int32_t i = front->first; i < front->last; i++)
        front->rim->fronts[i % front->rim->ring.count] = false;
}
