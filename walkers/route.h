// Lays a street along a given line, over every street in its way. Where the ground or a street alongside
// forbids it, the street stops, and takes the line up again farther on.
#pragma once

#include "walkers/draft.h"

typedef struct {
    Path points;
    StreetStyle style;
    bool between_junctions; // leaves out short loose ends; each point then counts as a junction
    int32_t leg;            // the next piece starts between points[leg] and the point after it,
    double along;           // so many metres from the first
} Route;

// Keeps the route's memory. Add its points afterwards.
void route_begin(Route *route, const StreetStyle *style, bool between_junctions);

// Queues the next unbroken piece, if it is worth painting. False when the line is used up.
bool route_advance(Route *route, Draft *draft);
void route_free(Route *route);
