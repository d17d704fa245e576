// Pixels to road graph.
#pragma once

#include "core/canvas.h"
#include "core/sections.h"
#include "vectorize/graph.h"

// [trace]
typedef struct {
    double gap;       // metres
    double speck;     // square metres
    double pinhole;   // square metres
    double tolerance; // metres
    double square;    // metres
} TraceDef;

extern const SettingsTable trace_table;

// The graph is empty when the canvas has no streets. The seed only names the roads. Sections that are
// missing have their defaults.
bool trace_streets(const Canvas *canvas, const Sections *sections, uint64_t seed, RoadGraph *graph,
                   Error *error);
