#include "vectorize/blocks/simplify.h"

// Longer stretches are split near their middle, or a spiral would take time as the square of its length.
enum { MOST_SEARCHED_WHOLE = 2048 };

void ring_simplify_stretch(const Path *ring, int32_t first, int32_t last, double tolerance, Indices *kept) {
    const Vec2 from = ring_at(ring, first), to = ring_at(ring, last);
    int32_t furthest = -1;
    double most = tolerance;
    for (int32_t i = first + 1; i < last; i++) {
        const double distance = segment_distance(from, to, ring_at(ring, i));
        if (distance > most) {
            most = distance;
            furthest = i;
        }
    }
    if (furthest < 0) {
        array_push(kept, last);
        return;
    }
    if (last - first > MOST_SEARCHED_WHOLE)
        furthest = clamp_int(furthest, first + (last - first) / 16, last - (last - first) / 16);
    ring_simplify_stretch(ring, first, furthest, tolerance, kept);
    ring_simplify_stretch(ring, furthest, last, tolerance, kept);
}

int32_t ring_furthest(const Path *ring, Vec2 point) {
    int32_t furthest = 0;
    double most = 0;
    for (int32_t i = 0; i < ring->count; i++) {
        const Vec2 span = vec2_sub(ring->items[i], point);
        if (vec2_dot(span, span) > most) {
            most = vec2_dot(span, span);
            furthest = i;
        }
    }
    return furthest;
}
