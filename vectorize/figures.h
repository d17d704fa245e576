// The figures by which planners tell street networks apart. Here a street runs from one true junction or dead
// end to the next, on through any change of width or bridge.
#pragma once

#include "vectorize/graph.h"

// A figure with nothing to measure is 0.
typedef struct {
    double order;         // Boeing's phi: 1 for one perfect grid, 0 for streets that point every way
    double dead_ends;     // share of the junctions and dead ends, less those on the border
    double four_way;      // share of the same with four arms or more
    double median_length; // metres
    double circuity;      // length along the streets over the distance between their ends, less rings
    double total_length;  // metres
} NetworkFigures;

NetworkFigures network_figures(const RoadGraph *graph);
