// Snap rounding: polylines on a fine lattice, bent by less than a step until they meet only at shared points.
#pragma once

#include "core/array.h"

// Lattice steps to a pixel.
enum { LATTICE = 32 };

typedef struct {
    int32_t x, y;
} Spot;

typedef struct {
    Spot from, to;
    int32_t owner;
} Span;
typedef ARRAY(Span) Spans;

// Splits the spans, in order, wherever one crosses another or passes within half a step of its end. Spans may
// then lie exactly on each other. No coordinate is negative or above `size`.
void spans_make_planar(Spans *spans, Spot size);

static inline int spots_equal(Spot a, Spot b) {
    return a.x == b.x && a.y == b.y;
}
