// A building as closed solids for printing: one for each mass, or for each wing of a pitched roof. They
// overlap each other and stand deep in the plinth.
#pragma once

#include "extrude/mesh/files/plinth.h"

// In millimetres.
void solids_add_building(const Building *building, const PrintFrame *frame, Facets *facets);
