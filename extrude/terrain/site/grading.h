// The height of every street along its line: close to the land but smoother, flatter through junctions, and
// clear of the water, with ramps up to the bridges.
#pragma once

#include "extrude/terrain/site/earthworks.h"
#include "extrude/terrain/site/plan.h"
#include "vectorize/graph.h"

// Fills `earthworks->streets`. The plan tells where the water is. `greatest_grade` is as in SiteDef.
void grading_run(const RoadGraph *graph, const SitePlan *plan, double greatest_grade, Earthworks *earthworks);
