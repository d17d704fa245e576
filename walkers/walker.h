// The state of a [walkers] painter. With no town rule on, all its walkers take one step in turn, as in the
// original method. With any on, each scouts its whole street, and higher levels go first.
#pragma once

#include "walkers/walkers.h"

typedef struct {
    const WalkersDef *def;
    const Workplace *place;
    Random random;
    Agenda agenda;
    Draft draft;
    Vec2 centre;
    double step; // metres
    bool scouts;
    StreetShapes lookouts; // places on its streets that `fill` has yet to look out from
    Leaving leaving;       // what a walker that starts from one may pass over
} Walkers;

// Proposal.state is the side of the walker's last turn, .turning the radians of it still to make, and .aim
// its first heading.
typedef Proposal Walker;

// What `spacing` and `fill` are multiplied by there.
double walkers_looseness(const Walkers *walkers, Vec2 position);

StreetStyle walker_style(const Walkers *walkers, const Walker *walker);

// The heading of its next step.
Vec2 walker_turn(Walkers *walkers, Walker *walker, Vec2 heading);
void walker_add(Walkers *walkers, Walker walker);

// Paints the draft, and leaves children where its steps end.
void walker_paint(Walkers *walkers, int32_t level, bool goes_on);
void walker_scout(Walkers *walkers, Walker walker);
