// The outlines of the water, parks, keep-out and squares, ready to be taken from one block after another. The
// work for a block depends on the shore beside it, not on the length of the whole river.
#pragma once

#include "core/box_index.h"
#include "core/geos.h"
#include "vectorize/blocks.h"

typedef struct {
    const Path *ring;
    Box *boxes; // a binary heap over the ring's halves, their halves and so on
} Shore;

typedef struct {
    ARRAY(Shore) list;
    BoxIndex index; // of the shores
    Vec2 map_size;
    double least_strip; // metres
} Shores;

// They borrow from the graph and the land. `scale` is the metres to a pixel.
void shores_build(const RoadGraph *graph, const Land *land, double scale, Shores *shores);
void shores_free(Shores *shores);

// Takes the piece, and appends what is clear of them, less the thin strips that they leave. False when that
// is the piece itself; otherwise the parts are not yet tidy.
bool shores_subtract(const Shores *shores, Geos *geos, Polygon piece, Polygons *rest);
