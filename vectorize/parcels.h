// Blocks divided into plots.
#pragma once

#include "core/sections.h"
#include "vectorize/blocks.h"

typedef enum {
    PARCEL_LOT,   // for a building
    PARCEL_YARD,  // a courtyard or back land
    PARCEL_FIELD, // open country behind the lots of a very large block
    PARCEL_GREEN, // a scrap, or land too steep to build on
    PARCEL_USE_COUNT,
} ParcelUse;

extern const char *const parcel_use_names[PARCEL_USE_COUNT];

enum { NO_STREET = -1 };

typedef struct {
    Polygon shape;    // a lot has no holes
    Indices frontage; // for the outline's edge from each point to the next, the street it faces, or NO_STREET
    int32_t block;
    ParcelUse use;
    bool inner;   // no edge faces a street
    uint64_t key; // from its block and position, for its random streams
} Parcel;

// Those of one block stand together, in the order of the blocks.
typedef ARRAY(Parcel) Parcels;

// [parcels], by district
extern const SettingsTable parcels_table;

void parcels_divide(const RoadGraph *graph, const Blocks *blocks, const Sections *sections, uint64_t seed,
                    Parcels *parcels);
void parcels_free(Parcels *parcels);
