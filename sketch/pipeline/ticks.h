// The stages after painting, for a city with a history. Each makes its part of the whole plan once, and then
// takes from it what is there at the tick. For project.c alone.
#pragma once

#include "sketch/pipeline/project.h"

// Takes over the city's graph, which has all the streets, and leaves it those of the tick.
void ticks_plan_streets(Project *project);
void ticks_plan_blocks(Project *project);
void ticks_plan_parcels(Project *project);

// Takes the streets, blocks and parcels anew, for whichever tick the recipe now names.
void ticks_move(Project *project);
