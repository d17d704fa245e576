// The plan of a city with a history: every street that it will ever have, and the blocks and parcels between
// them. A tick shows a part of the plan, so a parcel never changes its shape and no street is ever laid
// through a building.
#pragma once

#include "extrude/history/dates.h"
#include "vectorize/parcels.h"

typedef struct {
    RoadGraph graph;
    Blocks blocks;
    Parcels parcels;
    Indices square_ticks, parcel_ticks; // in which each appears

    // Where each of the plan's streets and parcels is in the part that was taken last, or -1.
    Indices street_places, parcel_places;
} Cadastre;

// Dates the streets and squares of `graph`, which was traced from the canvas with all its streets.
void cadastre_date_streets(Cadastre *cadastre, const Dates *dates, const Canvas *canvas);

// A parcel appears with the street that it faces, and back land with the last of the parcels round it.
void cadastre_date_parcels(Cadastre *cadastre);

// The part that is there at a tick. The blocks are those that are found between the streets of that tick.
RoadGraph cadastre_graph_at(Cadastre *cadastre, int32_t tick);
Parcels cadastre_parcels_at(Cadastre *cadastre, int32_t tick, Blocks *blocks);

void cadastre_free(Cadastre *cadastre);
