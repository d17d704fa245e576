// Stretches of road to be drawn in one stroke. Traced widths waver from street to street, and would show as a
// step at every junction.
#pragma once

#include "vectorize/graph.h"

typedef struct {
    Path line;
    double length, width; // metres
    StreetClass class;
    int32_t road;
    Arm ends[2]; // at the line's first point and its last
} Route;

typedef struct {
    ARRAY(Route) list;
    int32_t *of_street;
} Routes;

// Every street is in exactly one route.
Routes routes_find(const RoadGraph *graph);
void routes_free(Routes *routes);
