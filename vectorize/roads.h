// Roads: the streets that a driver would take for one.
#pragma once

#include "vectorize/graph.h"
#include "vectorize/names.h"

// Chains the streets of a linked graph by good continuation. The roads have no names yet.
void roads_chain(RoadGraph *graph);

// Names each road for its main class, keyed by where it lies, so that an edit elsewhere seldom renames it.
void roads_name(RoadGraph *graph, Namer *namer);
