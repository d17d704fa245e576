// The rules that grow each species, and the turtle that reads them.
#pragma once

#include "extrude/mesh/mesh.h"

typedef struct {
    Vec3 from, to;
    double from_radius, to_radius;
} Branch;

typedef struct {
    Vec3 centre;
    double radius, half_height;
    int32_t bough; // from far away, the clumps of a bough are drawn as one
    uint64_t key;
} Clump;

// A tree at about its natural size, in metres.
typedef struct {
    ARRAY(Branch) branches; // the trunk first
    ARRAY(Clump) clumps;
    int32_t bough_count;
    bool conifer; // its clumps are cones
    uint32_t bark_colour, leaf_colour;
} GrownTree;

GrownTree tree_grow(int32_t species);
void grown_tree_free(GrownTree *tree);
