// Rules from a user's program, in place of the walkers' own chances of turning and dividing.
#pragma once

#include "core/vec2.h"

typedef struct {
    const char *painter; // "town" in [walkers.town]
    Vec2 at, heading;
    int32_t level;
    double walked; // metres along its street
    double chance; // from 0 to 1, drawn for this call from the painter's stream
} WalkerMoment;

// Each is optional, and gives radians anticlockwise from the heading: 0 for no turn, or for no child.
typedef struct {
    double (*turn)(const WalkerMoment *moment, void *context);
    double (*divide)(const WalkerMoment *moment, void *context);
    void *context;
} WalkerHabits;
