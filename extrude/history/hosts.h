// How the plan's blocks and parcels lie in the blocks of one tick, which later streets will cut up.
#pragma once

#include "vectorize/parcels.h"

// For each of the plan's blocks, the one of `blocks` that it lies in, or -1. Released with free().
int32_t *hosts_find(const Blocks *planned, const Blocks *blocks);

// A kerb is rounded a little differently before its side streets come, so each block is made to take in any
// of its parcels that it has shaved. `whole` marks the blocks that are as in the plan.
void hosts_take_in_parcels(Blocks *blocks, const bool *whole, const Parcels *parcels);
