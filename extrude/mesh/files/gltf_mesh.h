// Meshes in glTF's layout. Packing may be done on any thread; adding to the document is done in order.
#pragma once

#include "extrude/mesh/files/gltf.h"

// A position, a normal, a uv, and a linear colour of four shorts.
enum { PACKED_VERTEX_BYTES = 40, POSITION_BYTES = 12 };

// The triangles of one material.
typedef struct {
    Material material;
    bool short_indices;
    int32_t vertex_count, index_count;
    size_t vertex_offset, index_offset; // bytes
    float low[3], high[3];
} Primitive;

static inline void primitive_clear_bounds(Primitive *primitive) {
    for (int axis = 0; axis < 3; axis++) {
        primitive->low[axis] = INFINITY;
        primitive->high[axis] = -INFINITY;
    }
}

static inline void primitive_bound(Primitive *primitive, const float position[3]) {
    for (int axis = 0; axis < 3; axis++) {
        primitive->low[axis] = position[axis] < primitive->low[axis] ? position[axis] : primitive->low[axis];
        primitive->high[axis] =
            position[axis] > primitive->high[axis] ? position[axis] : primitive->high[axis];
    }
}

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

// ---- The steps of gltf_add_mesh(), for meshes that share their data.

typedef struct {
    int32_t vertices, indices;
    int32_t positions; // `vertices`, or a view with nothing but one primitive's positions
} MeshViews;

MeshViews gltf_add_mesh_views(Gltf *gltf, const PackedMesh *packed);
void gltf_add_primitive(Gltf *gltf, const Primitive *primitive, MeshViews views, JsonList *primitives);

// Takes the list. Returns the mesh's index.
int32_t gltf_add_primitives(Gltf *gltf, const char *name, JsonList *primitives);
