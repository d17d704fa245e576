// The first half of the work: from a document to its pixels and the ground under them.
#pragma once

#include "extrude/terrain/terrain.h"
#include "sketch/document/document.h"
#include "walkers/painting.h"

typedef struct {
    Canvas canvas;
    Terrain terrain;
} Map;

// The canvas as the painters find it: the mask, with the terrain's water. Free the map even on failure.
bool map_prepare(const Document *document, Map *map, Progress *progress, Error *error);

// The document and the map must stay where they are until the painting is freed.
Painting *map_begin_painting(const Document *document, Map *map, Error *error);

// Runs the painters to their end on a prepared map.
bool map_paint(const Document *document, Map *map, Progress *progress, Error *error);

Map map_copy(const Map *map);
void map_free(Map *map);
