// A small map built street by street, taken through blocks and parcels, and what must hold of any such map.
#pragma once

#include "tests/support/check.h"

#include "vectorize/parcels.h"

typedef struct {
    Canvas canvas;
    RoadGraph graph;
    Sections sections;
    Land land;
    Blocks blocks;
    Parcels parcels;
} Parish;

// Square, at a metre to a pixel.
Parish parish_new(int32_t side);
void parish_free(Parish *parish);

#define PARISH_STREET(parish, width, ...)                                                                    \
    road_graph_add_street(&(parish)->graph, (Vec2[]){__VA_ARGS__}, COUNT_OF(((Vec2[]){__VA_ARGS__})), width)

// One street round the box.
void parish_ring(Parish *parish, Box box, double width);

// A bent grid of uneven streets, some missing, some dead ends, with ponds and parks over it.
Parish parish_at_random(uint64_t seed);

void parish_paint(Parish *parish, Box box, uint32_t colour);

// Sets a key of [parcels], or of the district that `section` names.
void parish_set(Parish *parish, const char *section, const char *key, const char *value);

// Makes the land, blocks and parcels anew.
void parish_divide(Parish *parish, uint64_t seed);

// NULL where there is none.
const Block *parish_block_at(const Parish *parish, Vec2 position);
int32_t parish_count(const Parish *parish, const Block *block, ParcelUse use);

// Blocks are valid, keep off streets and water, and leave no open land out.
void parish_check_blocks(const Parish *parish);

// Parcels are valid, tile their blocks, and name the streets that they face.
void parish_check_parcels(const Parish *parish);
