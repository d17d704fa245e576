// Roads: the streets that a driver would take for one.
#pragma once

#include "vectorize/graph.h"

// Chains the streets of a linked graph by good continuation. The roads have no names yet.
void roads_chain(RoadGraph *graph);
