// A constrained Delaunay triangulation of one tile, with exact tests. Unlike that of GEOS, it takes
// many overlapping shapes at once, so that they share every vertex, and more points can be added afterwards.
#pragma once

#include "extrude/mesh/ground/snap.h"

enum { NO_TWIN = -1, FRAME_CORNERS = 4 };

// Triangle t has the sides 3t, 3t + 1 and 3t + 2, anticlockwise, so it lies to the left of each.
typedef struct {
    int32_t from;  // vertex
    int32_t twin;  // the same side, from the triangle across it
    int32_t fence; // not 0 where the side is part of a given edge
} HalfEdge;

// The first vertices are the corners of a frame round the tile.
typedef struct {
    Spots vertices;
    ARRAY(HalfEdge) sides;
    ARRAY(Covers) covers; // of each triangle: what is seen of its covers, or 0 outside the tile
    Indices leaving;      // for each vertex, a side that starts there
    Indices suspects;     // sides that may need a flip
    int32_t recent;       // the triangle that was made last
} Triangulation;

static inline int32_t side_next(int32_t side) {
    return side % 3 == 2 ? side - 2 : side + 1;
}

static inline int32_t side_previous(int32_t side) {
    return side % 3 == 0 ? side + 2 : side - 1;
}

static inline int32_t side_start(const Triangulation *net, int32_t side) {
    return net->sides.items[side].from;
}

static inline int32_t side_end(const Triangulation *net, int32_t side) {
    return side_start(net, side_next(side));
}

static inline Spot side_spot(const Triangulation *net, int32_t side) {
    return net->vertices.items[side_start(net, side)];
}

static inline Covers covers_left_of(const Triangulation *net, int32_t side) {
    return net->covers.items[side / 3];
}

static inline Covers covers_right_of(const Triangulation *net, int32_t side) {
    const int32_t twin = net->sides.items[side].twin;
    return twin == NO_TWIN ? 0 : covers_left_of(net, twin);
}

// Only the frame, round a tile of that size.
Triangulation triangulation_new(Spot size);
void triangulation_free(Triangulation *net);

// A triangle that holds the spot, if only on its edge. The search begins at the triangle `near`.
int32_t triangulation_find(const Triangulation *net, Spot spot, int32_t near);

// Returns the vertex at the spot, which is new unless there was one.
int32_t triangulation_insert(Triangulation *net, Spot spot, int32_t near);

// Makes a side that starts at `from` and lies along the line to `to`, and returns it. It ends at the first
// vertex on that line. No fence may be in the way. Fence it, and then relax.
int32_t triangulation_connect(Triangulation *net, int32_t from, int32_t to);
void triangulation_relax(Triangulation *net);
