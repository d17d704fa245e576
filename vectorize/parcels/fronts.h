// A plot's frontage, as nearly straight lengths.
#pragma once

#include "vectorize/parcels/plot.h"

// What the plot's edge does where a front ends.
typedef struct {
    double turn;  // radians; positive at a convex corner
    double bulge; // of what follows
    bool fronts;  // whether what follows faces a street
} FrontEnd;

// The plot is on its left.
typedef struct {
    Vec2 from, to;
    double length;
    double bulge; // how far the true edge strays outside the straight line
    double dent;  // and how far inside
    FrontEnd start, end;
    const Rim *rim;
    int32_t first, last; // corners of the rim; `last` may run on past its end
} Front;

// `length` is 0 when the plot has no frontage. `scratch` is overwritten.
Front longest_front(const Plot *plot, double tolerance, Indices *scratch);

// Takes the frontage from its edges.
void front_give_up(const Front *front);
