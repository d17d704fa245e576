// The streets as a net of springs, pulled towards the land at pegs every few metres.
#pragma once

#include "core/geometry.h"

typedef struct {
    Vec2 position;
    double land;  // or the water's surface
    double least; // height that keeps it dry
    double lift;  // above the land, to reach a bridge
    double hold;  // the share of its pull that is left, near water
    double pull;
    double height;
} Peg;
typedef ARRAY(Peg) Pegs;

// Flat junctions are wished for, but give way to the greatest grade.
typedef enum { RISE_WISHED, RISE_GREATEST, RISE_COUNT } Rise;

typedef struct {
    int32_t from, to; // pegs
    int32_t street;
    double length, stiffness;
    double share;             // of the street's length, at `to`
    double rises[RISE_COUNT]; // the most that one end should be above the other
} Spring;
typedef ARRAY(Spring) Springs;

// Sets the pegs' heights to where the net comes to rest.
void springs_settle(const Springs *springs, const Pegs *pegs);

// Cuts and fills in equal parts until no spring passes that rise, as far as modest earthworks can, and then
// raises the pegs that are below their `least`.
void springs_ease(const Springs *springs, const Pegs *pegs, Rise rise);
