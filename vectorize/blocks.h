// What lies between the streets.
#pragma once

#include "core/canvas.h"
#include "vectorize/graph.h"

// The ground that is not for building, as outlined from the pixels. Water runs on under its bridges.
typedef struct {
    Polygons water, parks, keep_out;
} Land;

typedef struct {
    Polygon shape;   // kerb to kerb, less water, parks and keep-out
    Ground district; // GROUND_LAND outside any
    uint64_t key;    // from its position, for its random streams
} Block;

typedef ARRAY(Block) Blocks;

void land_outline(const Canvas *canvas, Land *land);
void land_free(Land *land);

void blocks_find(const Canvas *canvas, const RoadGraph *graph, const Land *land, Blocks *blocks);
void blocks_free(Blocks *blocks);
