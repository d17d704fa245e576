// While a junction lacks some of its streets, the widest one has a round end there, which may cover ground
// that is in a block once they have all come.
#pragma once

#include "vectorize/graph.h"

// Holds every such end of the junction.
Box corner_reach(const RoadGraph *graph, int32_t junction);

// The tick from which none covers any of the ring; 0 if none ever does.
int32_t corner_clear_from(const RoadGraph *graph, int32_t junction, const Path *ring);
