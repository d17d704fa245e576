// Rounded kerbs. A wheel is rolled round the inside of each block's kerb, and the corners that it cannot
// reach into become roadway. So a corner is rounded at any angle, and across streets too short to have one.
#pragma once

#include "extrude/terrain/site/network.h"

// Adds the corners to the plan. `setbacks` has a value for each arm_slot() of the whole graph, which is
// raised to the metres from the arm's junction at which its corners end.
void corners_round(const Network *roadways, SitePlan *plan, double *setbacks);
