// The plan of the streets: alleys, pavements, roadways, squares and the reach of bridges.
#pragma once

#include "extrude/terrain/site/network.h"

// Metres of pavement round a square.
static const double SQUARE_RIM = 2.2;

// Fills `setbacks`, which has a value for each arm_slot(): the metres from the arm's junction at which the
// street is clear of the others there.
void paving_lay(const RoadGraph *graph, SitePlan *plan, double *setbacks);
