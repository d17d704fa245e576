// How a street's width is shared between pavements and lanes.
#pragma once

#include "vectorize/graph.h"

// Metres of pavement along each side, within the street's width. The roadway is the rest. A street too
// narrow for pavements has 0: it is cobbled from wall to wall, with no kerbs.
double street_pavement_width(const Street *street);

// Metres from kerb to kerb.
double street_roadway_width(const Street *street);

// Both ways together; 0 on a street with no kerbs, which is for walkers.
int32_t street_lanes(const Street *street);

// Metres from the street's line to the middle of its outermost lane.
double street_lane_offset(const Street *street);
