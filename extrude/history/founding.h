// A past for a map that has none: its streets appear in the order of their distance, along the network, from
// a founding point.
#pragma once

#include "extrude/history/dates.h"
#include "extrude/history/schedule.h"
#include "vectorize/graph.h"

// The graph was traced from the canvas. The schedule's counts of streets are scaled so that, left unsteered,
// they use up the map in the last tick.
Dates dates_from_founding(const Canvas *canvas, const RoadGraph *graph, const Schedule *schedule);
