// Meshes in glTF's layout. Packing may be done on any thread; adding to the document is done in order.
#pragma once

#include "extrude/mesh/files/gltf.h"

// A position, a normal, a uv, and a linear colour of four shorts.
enum { PACKED_VERTEX_BYTES = 40 };

// The triangles of one material.
typedef struct {
    Material material;
    int32_t vertex_count, index_count;
    size_t vertex_offset, index_offset; // bytes
    float low[3], high[3];
} Primitive;

typedef struct {
    uint8_t *vertices, *indices;
    size_t vertex_bytes, index_bytes;
    ARRAY(Primitive) primitives;
} PackedMesh;

// `origin` is on the map, and becomes the mesh's own.
PackedMesh mesh_pack(const Mesh *mesh, Vec3 origin);
void packed_mesh_free(PackedMesh *packed);

// Returns the mesh's index.
int32_t gltf_add_mesh(Gltf *gltf, const char *name, const PackedMesh *packed);
