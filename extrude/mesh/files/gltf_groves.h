// Many trees in few nodes, with no extension. Core glTF can place a mesh only with a node, so a patch's trees
// are one mesh, its grove. Groves store positions alone: their triangles, normals, texture coordinates and
// colours are those of the species' stand, a row of copies that is in the file once.
#pragma once

#include "extrude/mesh/files/gltf_mesh.h"

typedef struct {
    Mesh mesh;     // the copies, all at the origin and each turned its own way
    int32_t trees; // a patch with more takes the stand several times
    PackedMesh packed;
    MeshViews views;
} Stand;

typedef struct {
    const Patches *patches;
    Stand stands[TREE_SPECIES_COUNT];
} Groves;

// Writes the stands. There are none unless the trees are merged.
Groves groves_begin(Gltf *gltf, const Patches *patches);

// What all the groves will add to the file.
double groves_bytes(const Groves *groves);

// Adds the patch's mesh and node, if it has trees.
void groves_add(const Groves *groves, int32_t patch, Gltf *gltf);
void groves_free(Groves *groves);
