// Where trees stand, and what they look like.
#pragma once

#include "extrude/city.h"
#include "extrude/mesh/mesh.h"

enum { TREE_SPECIES_COUNT = 4 };

// [trees]
extern const SettingsTable trees_table;

// Fills `city->trees`. Everything else in the city is made first.
void trees_plant(City *city);

// Appends one tree of the species, 1 m tall with its foot at the origin, to be scaled by a Tree's height.
void tree_mesh(int32_t species, Detail detail, Mesh *mesh);
