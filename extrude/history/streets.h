// The road graph through time. It is traced once, with all its streets, and each tick sees a part of it.
#pragma once

#include "extrude/history/dates.h"
#include "vectorize/graph.h"

// Sets each street's `born` from the pixels under it. One that was built in stages is cut between them.
void graph_date(RoadGraph *graph, const Dates *dates, const Canvas *canvas);

// The tick in which the last of a square was paved.
int32_t square_born(const Polygon *square, const Dates *dates, const Canvas *canvas);

// The streets that are there at `tick`, with no squares. Two that only a later side street parts are one.
// `places` gets, for each street of `all`, its index in the result or -1.
RoadGraph graph_at(const RoadGraph *all, int32_t tick, int32_t *places);
