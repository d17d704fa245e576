// Lane lines and crossings.
#pragma once

#include "extrude/terrain/site/survey.h"

// Adds what falls on the sheet, as COVER_PAINT.
void markings_paint(const Site *site, const RoadGraph *graph, int32_t street, Sheet *sheet);
