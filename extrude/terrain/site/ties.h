// Streets that overlap, as in a sharp fork, are one pavement: ties between them keep it level across.
#pragma once

#include "extrude/terrain/site/springs.h"
#include "vectorize/graph.h"

// Whether the street must be flat where it crosses the other, when both cannot be.
bool street_yields(const Street *street, const Street *other);

// Appends the ties to `springs`, which holds those along the graph's streets.
void ties_add(const RoadGraph *graph, const Pegs *pegs, double greatest_grade, Springs *springs);
