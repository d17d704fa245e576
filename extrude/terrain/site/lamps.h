// Where street lamps stand.
#pragma once

#include "extrude/terrain/site/survey.h"

// Fills `lamps` from a site that is otherwise finished.
void lamps_place(const Site *site, const RoadGraph *graph, Lamps *lamps);

// As site_clear_ways().
void lamps_make_way(const Site *site, const Path *ways, Lamps *lamps);
