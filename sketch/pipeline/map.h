// The first half of the work: from a document to its pixels and the ground under them.
#pragma once

#include "extrude/history/dates.h"
#include "extrude/history/schedule.h"
#include "extrude/terrain/terrain.h"
#include "sketch/document/document.h"
#include "walkers/painting.h"

typedef struct {
    Canvas canvas;
    Terrain terrain;
    Dates dates;  // with a history, once the map is dated
    int32_t tick; // whose streets the canvas then shows

    // From the start of the painting until the dating.
    bool painted;
    Schedule schedule; // empty unless a painter follows it
    Inkings inkings;
} Map;

// The canvas as the painters find it: the mask, with the terrain's water. Free the map even on failure.
bool map_prepare(const Document *document, Map *map, Progress *progress, Error *error);

// The document and the map must stay where they are until the painting is freed.
Painting *map_begin_painting(const Document *document, Map *map, Error *error);

// With a history, finds the tick of each street of a finished map: from the painting, from the PNG that it
// came in, or else from the network. The canvas is left with the streets of all the ticks.
bool map_date(const Document *document, Map *map, Text *notes, Error *error);

// Does nothing to a map with no dates.
void map_show_tick(Map *map, int32_t tick);

// A copy of the canvas; of a dated map, with the streets of that tick.
Canvas map_canvas_at(const Map *map, int32_t tick);

// Runs the painters to their end on a prepared map, and dates it.
bool map_paint(const Document *document, Map *map, Progress *progress, Error *error);

Map map_copy(const Map *map);
void map_free(Map *map);
