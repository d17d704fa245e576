// A parcel as a builder sees it: which way it faces, and the convex part of it that can be built on.
#pragma once

#include "extrude/buildings/design/form.h"
#include "vectorize/parcels.h"

typedef struct {
    const Parcel *parcel;
    uint64_t open_edges; // a bit for each of the first 64 edges that has no neighbour to share a wall with
    LocalFrame frame;    // its x axis is the front, from the left end
    double width, area;  // metres of front; square metres
    int32_t street;      // that it faces, or NO_STREET
    bool corner;         // another street runs along a side
} Lot;

// It faces its longest straight run of street, or with no street, of open edge or else of any edge.
Lot lot_survey(const Parcel *parcel, uint64_t open_edges);

// Metres.
typedef struct {
    double front, side; // kept clear; with no side gap, walls stand on the boundary
    double depth;       // the most that is wanted
} Margins;

// In the lot's frame, with edges tagged. It has no short edges and no sharp corners, and may be empty.
Convex lot_envelope(const Lot *lot, Margins margins);

// Metres from a point of the lot to its edge, straight towards the front.
double lot_approach(const Lot *lot, Vec2 position);

// Whether a way of that width, straight towards the front, reaches a street without crossing a neighbour's
// land. On an inner lot any way will do.
bool lot_has_way_from(const Lot *lot, Vec2 position, double width);
