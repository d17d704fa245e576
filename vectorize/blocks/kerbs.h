// The streets and the edges of squares as straight stretches, to be found by place.
#pragma once

#include "core/box_index.h"
#include "vectorize/graph.h"

typedef struct {
    Vec2 from, to;
    double half_width; // 0 on the edge of a square
    int32_t street;    // for a square, the nearest one
    int32_t point;     // where `from` is in the street's line
} Stretch;

typedef struct {
    const RoadGraph *graph;
    ARRAY(Stretch) stretches;
    BoxIndex index; // of the stretches, with their width
} Kerbs;

void kerbs_build(const RoadGraph *graph, Kerbs *kerbs);
void kerbs_free(Kerbs *kerbs);

// The street whose kerb runs along the right of this edge, or -1. A bridge has none. `found` is scratch.
int32_t kerbs_street_along(const Kerbs *kerbs, Vec2 from, Vec2 to, Indices *found);
