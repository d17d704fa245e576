// The dividing of one block, and the three ways to do it.
#pragma once

#include "core/geos.h"
#include "core/random.h"
#include "vectorize/blocks/kerbs.h"
#include "vectorize/parcels.h"
#include "vectorize/parcels/cut.h"

typedef enum { DIVISION_BOX, DIVISION_PERIMETER, DIVISION_QUADRANTS } DivisionKind;

// Each field is described in parcels_table.
typedef struct {
    DivisionKind division;
    Range lot_area, lot_width, lot_depth, quadrants;
    double least_area, least_frontage, least_depth, lot_aspect, lot_jitter, large_block, field_area;
} ParcelsDef;

// A thread keeps one, and sets it to each block in turn.
typedef struct {
    const Kerbs *kerbs;
    Geos *geos;
    Arena arena;
    Indices found;

    const ParcelsDef *def;
    int32_t block;
    uint64_t key;
    Random random;
    Parcels *parcels;
} Division;

static inline double division_draw(Division *division, Range range) {
    return random_between(&division->random, range.low, range.high);
}

// The block, with the edges that face a street marked.
Plot division_plot_of(Division *division, const Polygon *shape);

// Whether the plot has the least area and the least frontage of a lot.
bool division_allows(const Division *division, const Plot *plot);

// Makes the plot a parcel. A scrap is made green, whatever the use.
void division_keep(Division *division, const Plot *plot, ParcelUse use);

// Halves the plot's least-area box again and again.
void divide_by_box(Division *division, const Plot *plot);

// Takes strips of lots off along the streets, and leaves yards or fields.
void divide_by_perimeter(Division *division, const Plot *plot);
void divide_by_quadrants(Division *division, const Plot *plot);
void divide_into_fields(Division *division, const Plot *plot);
