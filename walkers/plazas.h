// The round streets at the centres of a tensor painter's radial fields, and the straight avenues from them.
#pragma once

#include "walkers/draft.h"
#include "walkers/tensor.h"

typedef struct {
    const TensorDef *def;
    Path waiting;  // centres that have no ring yet
    Path centres;  // those that have
    Path headings; // of the avenues of the plaza in hand that are yet to be laid
    int32_t done;  // how many plazas have been taken in hand
} Plazas;

Plazas plazas_new(const Field *field, const TensorDef *def);
void plazas_free(Plazas *plazas);

// Queues one ring or avenue. False when all are painted.
bool plazas_advance(Plazas *plazas, Draft *draft, Random *random);

// Whether the position is inside a ring.
bool plazas_contain(const Plazas *plazas, Vec2 position);
