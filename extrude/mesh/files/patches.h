// A model is meshed and written a patch at a time: a square of tiles, so large that there are only a few
// dozen.
#pragma once

#include "extrude/mesh/files/model.h"
#include "extrude/mesh/tiles.h"
#include "extrude/terrain/trees.h"

// Trees follow the tiles' own layers.
enum { LAYER_TREES = LAYER_COUNT, MODEL_LAYER_COUNT, NO_BUILDING = -1 };

// A layer of a patch, or one building.
typedef struct {
    char name[40];
    int32_t layer, building;
} ObjectLabel;

typedef struct {
    const ModelDef *def;
    Box region;
    Tiles tiles;
    int32_t first_column, first_row, end_column, end_row; // of the tiles in the region
    int32_t side;                                         // tiles along a patch
    int32_t columns, count;                               // of patches
    Indices trees;                                        // those in the region
    Indices *patch_trees;                                 // empty unless they are merged
    Mesh species[TREE_SPECIES_COUNT];
} Patches;

// Where a tree's mesh goes.
typedef struct {
    Vec3 foot;
    double height, turn; // metres; radians anticlockwise from above
} TreePose;

const char *model_layer_name(int32_t layer);

// `trees` is not TREES_AUTO.
bool patches_plan(const ModelDef *def, TreeForm trees, Patches *patches, Error *error);
void patches_free(Patches *patches);
ObjectLabel patches_label(const Patches *patches, int32_t patch, int32_t layer, int32_t building);

Indices patches_of_species(const Patches *patches, const Indices *trees, int32_t species);
TreePose patches_tree_pose(const Patches *patches, int32_t tree);
void mesh_add_tree(Mesh *mesh, const Mesh *species, TreePose pose);

// `take` is given each object of a patch in turn, on any thread. `finish`, which may be NULL, is then called
// for one patch at a time, in order. Its first failure stops the work.
typedef struct {
    void (*take)(void *context, int32_t patch, const ObjectLabel *label, const Mesh *mesh);
    bool (*finish)(void *context, int32_t patch, Error *error);
    void *context;
    bool has_own_trees; // so none are meshed for it
} PatchReader;

bool patches_read(const Patches *patches, PatchReader reader, Error *error);

// About how many vertices and indices there are but for the trees, from a sample.
typedef struct {
    double vertices, indices;
} MeshTally;
MeshTally patches_estimate(const Patches *patches);
