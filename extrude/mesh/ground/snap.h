// Snap rounding: the tile is a grid of squares two steps wide, and every edge is bent through the middle of
// each square on its way that holds an end or a crossing. After that no two edges cross, although all their
// points are whole steps. The tile's border runs between squares, so nothing is ever bent onto it.
#pragma once

#include "extrude/terrain/site/plan.h"

// Crossing it from right to left, the covers in `left` wind once more and those in `right` once less.
typedef struct {
    Spot from, to;
    Covers left, right;
} Edge;
typedef ARRAY(Edge) Edges;

// Appends the edges of the sheet's patches.
void edges_of_sheet(const Sheet *sheet, Edges *edges);

static inline bool spot_on_border(Spot spot, Spot size) {
    return spot.x == 0 || spot.y == 0 || spot.x == size.x || spot.y == size.y;
}

static inline bool runs_along_border(Spot from, Spot to, Spot size) {
    return (from.x == to.x && (to.x == 0 || to.x == size.x)) ||
           (from.y == to.y && (to.y == 0 || to.y == size.y));
}

// Appends the pieces to `snapped`. All lie within a tile of that size.
void edges_snap(const Edges *edges, Spot size, Edges *snapped);
