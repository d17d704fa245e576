// Tells a street's own fresh ink, and the ink that it is leaving, from the streets in its way.
#pragma once

#include "walkers/draft.h"

// Tests every pixel that the centre line crosses within `length` of the tip, and notes in the tip when it has
// come clear. Returns the distance to the middle of the first pixel that is in the way, or INFINITY.
double draft_distance_to_street(const Draft *draft, Tip *tip, double length);

// How far to go on from `entry`: to the middle of the draft's obstacle, through none but its pixels.
double draft_depth_of_meeting(const Draft *draft, const Tip *tip, Vec2 entry);

// Whether the tip stands on ink that it may pass over.
bool draft_is_leaving(const Draft *draft, const Tip *tip);
