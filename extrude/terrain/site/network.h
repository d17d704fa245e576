// The streets that have one kind of paving, as a graph of their own.
#pragma once

#include "extrude/terrain/site/plan.h"
#include "extrude/terrain/site/stroke.h"
#include "vectorize/graph.h"

typedef struct {
    RoadGraph graph; // its streets' lines are borrowed
    Indices sources; // for each street, its index in the whole graph
    Spine *spines;   // for each street
} Network;

// An arm's place in an array of two values for each street.
static inline int32_t arm_slot(Arm arm) {
    return 2 * arm.street + !arm.outgoing;
}

// Takes the streets to which `half_width` gives more than 0.
Network network_new(const RoadGraph *whole, double (*half_width)(const Street *street));
void network_free(Network *network);

// The knot `index` places from the arm's junction.
Knot network_knot(const Network *network, Arm arm, int32_t index);

// Narrows streets towards their junctions, so that no side steps, and none stands out across a narrower
// street.
void network_taper(Network *network);

// Adds the streets and their junctions to the plan.
void network_pave(const Network *network, Cover cover, SitePlan *plan);
