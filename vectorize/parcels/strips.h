// Where to cut a strip of lots from a plot.
#pragma once

#include "vectorize/parcels/cut.h"
#include "vectorize/parcels/fronts.h"

// The cutter for a strip about `depth` deep. Facing streets share what lies between them, and land too thin
// for a yard goes with the strip. Where one straight back line will not do, `front` is shortened.
Cutter strip_behind(const Plot *plot, Front *front, double depth);
