// Douglas and Peucker's simplification, on a stretch of a ring.
#pragma once

#include "core/geometry.h"

// Appends to `kept` the corners to keep after `first`, up to and with `last`, so that none left out lies
// further than `tolerance` from the rest. Indices may run on past the ring's end, and are appended as they
// are.
void ring_simplify_stretch(const Path *ring, int32_t first, int32_t last, double tolerance, Indices *kept);

// The corner furthest from `point`, which a whole ring is safely simplified from.
int32_t ring_furthest(const Path *ring, Vec2 point);

static inline Vec2 ring_at(const Path *ring, int32_t index) {
    return ring->items[index < ring->count ? index : index % ring->count];
}
