// What trees look like: each species is grown by an L-system, the same every time.
#pragma once

#include "extrude/mesh/mesh.h"

// Appends one tree of a TreeSpecies, 1 m tall with its foot at the origin, to be scaled by a Tree's height.
// The trunk reaches a little under the ground.
void tree_mesh(int32_t species, Detail detail, Mesh *mesh);
