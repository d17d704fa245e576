// Overlapping covers, laid over each other in one triangulation.
#pragma once

#include "extrude/mesh/ground/triangulation.h"

// The edges must close into rings, and COVER_GRASS must wind round the whole tile. Each triangle is left with
// COVER_GRASS and its top cover; the deck of a bridge also keeps COVER_WATER and COVER_SPAN.
Triangulation overlay_edges(const Edges *edges, Spot size);

// A line between two areas, from one place where more than two meet to the next.
typedef struct {
    Spots line;
    Covers left, right; // `right` is 0 along the tile's border
} Boundary;
typedef ARRAY(Boundary) Boundaries;

// The lines that can be seen once the sheets are laid over each other.
void boundaries_find(const Sheet *lower, const Sheet *upper, Boundaries *boundaries);
void boundaries_free(Boundaries *boundaries);

// Drops the points within `tolerance` metres of the rest. The tile's border is left as it was.
void boundary_simplify(Boundary *boundary, Spot size, double tolerance);
