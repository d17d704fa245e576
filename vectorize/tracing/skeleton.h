// The thinned ink as a graph of pixel chains. It settles what joins what; where things lie is measured later.
#pragma once

#include "vectorize/tracing/ink.h"

typedef struct {
    Pixel pixel;
    double radius;             // its clearance
    int32_t degree, first_end; // in Skeleton.ends
} Node;

typedef struct {
    int32_t nodes[2];
    int32_t first, count; // in Skeleton.pixels, with both nodes' own
} Chain;

// An "end" is 2 * chain for the chain's start and 2 * chain + 1 for its finish, so end ^ 1 is the other one.
// Only a ring's node has degree 2, and only a lone blot's has degree 0.
typedef struct {
    ARRAY(Node) nodes;
    ARRAY(Chain) chains;
    Pixels pixels;
    Indices ends;
} Skeleton;

// False, with nothing to free, when there would be more than `most_nodes`.
bool skeleton_find(const Ink *ink, int32_t most_nodes, Skeleton *skeleton);
void skeleton_free(Skeleton *skeleton);

// Takes out the chains so marked, and joins those that are left end to end.
void skeleton_drop(Skeleton *skeleton, const bool *dropped);

// Drops the spurs that thinning grows into corners and bumps.
void skeleton_prune(Skeleton *skeleton, const Ink *ink);

// Inks in the gaps of at most `gap` ahead of dead ends. Returns whether there were any.
bool close_gaps(const Skeleton *skeleton, const Canvas *canvas, double gap, Ink *ink);

static inline int32_t end_node_index(const Skeleton *skeleton, int32_t end) {
    return skeleton->chains.items[end / 2].nodes[end % 2];
}

static inline const Node *end_node(const Skeleton *skeleton, int32_t end) {
    return &skeleton->nodes.items[end_node_index(skeleton, end)];
}

// The pixel `steps` along the chain from that end, or its last.
static inline Pixel end_pixel(const Skeleton *skeleton, int32_t end, int32_t steps) {
    const Chain *chain = &skeleton->chains.items[end / 2];
    steps = min_int(steps, chain->count - 1);
    return skeleton->pixels.items[chain->first + (end % 2 ? chain->count - 1 - steps : steps)];
}

// The width of the widest stroke that would fit on the ink all along the chain.
double chain_room(const Skeleton *skeleton, const Ink *ink, int32_t chain);
