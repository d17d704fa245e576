// Where trees stand, and what they look like.
#pragma once

#include "extrude/city.h"
#include "extrude/mesh/mesh.h"

typedef enum { TREE_OAK, TREE_LIME, TREE_POPLAR, TREE_PINE, TREE_SPECIES_COUNT } TreeSpecies;

// [trees]
extern const SettingsTable trees_table;

// Fills `city->trees`. Everything else in the city is made first.
void trees_plant(City *city);
