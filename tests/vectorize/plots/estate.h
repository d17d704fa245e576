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
} Estate;

// Square, at a metre to a pixel.
Estate estate_new(int32_t side);
void estate_free(Estate *estate);

#define ESTATE_STREET(estate, width, ...)                                                                    \
    road_graph_add_street(&(estate)->graph, (Vec2[]){__VA_ARGS__}, COUNT_OF(((Vec2[]){__VA_ARGS__})), width)

// One street round the box.
void estate_ring(Estate *estate, Box box, double width);

// A bent grid of uneven streets, some missing, some dead ends, with ponds and parks over it.
Estate estate_at_random(uint64_t seed);

void estate_paint(Estate *estate, Box box, uint32_t colour);

// Sets a key of [parcels], or of the district that `section` names.
void estate_set(Estate *estate, const char *section, const char *key, const char *value);

// Makes the land, blocks and parcels anew.
void estate_divide(Estate *estate, uint64_t seed);

// NULL where there is none.
const Block *estate_block_at(const Estate *estate, Vec2 position);
int32_t estate_count(const Estate *estate, const Block *block, ParcelUse use);

// Blocks are valid, keep off streets and water, and leave no open land out.
void estate_check_blocks(const Estate *estate);

// Parcels are valid, tile their blocks, and name the streets that they face.
void estate_check_parcels(const Estate *estate);
