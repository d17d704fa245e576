// Pixels to road graph.
#pragma once

#include "core/canvas.h"
#include "core/sections.h"
#include "vectorize/graph.h"

// [trace]
extern const SettingsTable trace_table;

// The graph is empty when the canvas has no streets. The seed only names the roads.
bool trace_streets(const Canvas *canvas, const Sections *sections, uint64_t seed, RoadGraph *graph,
                   Error *error);
