// A glTF document as it grows: the JSON's lists in memory, and the binary data in a stream.
#pragma once

#include "core/text_write.h"
#include "extrude/mesh/files/patches.h"

enum { GLTF_SHORT = 5123, GLTF_INT = 5125, GLTF_FLOAT = 5126 };
typedef enum { VIEW_OF_DATA, VIEW_OF_VERTICES, VIEW_OF_POSITIONS, VIEW_OF_INDICES } ViewUse;

// The items of a JSON array.
typedef struct {
    Text text;
    int32_t count;
} JsonList;

typedef struct {
    FILE *binary;
    uint64_t binary_bytes;
    JsonList views, accessors, meshes, nodes, materials, textures, images;
    JsonList layers[MODEL_LAYER_COUNT]; // the nodes of each
    ARRAY(Material) used;               // in the file's order
    bool instanced;
} Gltf;

// Starts the next item, which is then appended to the text. Returns its index.
int32_t json_list_next(JsonList *list);

// Writes the bytes, padded to a whole word. Returns the view's index.
int32_t gltf_add_view(Gltf *gltf, Bytes bytes, ViewUse use);

// Leaves the accessor's object open.
int32_t gltf_begin_accessor(Gltf *gltf, int32_t view, size_t offset, int32_t component, int32_t count,
                            const char *type);

// Leaves the node's object open.
void gltf_begin_node(Gltf *gltf, int32_t layer, const char *name, int32_t mesh);

// The material's index in the file. They are written by gltf_add_materials(), once all are known.
int32_t gltf_use_material(Gltf *gltf, Material material);
void gltf_add_materials(Gltf *gltf);

// Adds the trees if they are shared or instanced. Merged ones are in gltf_groves.h.
void gltf_add_trees(Gltf *gltf, const Patches *patches, TreeForm form);

// Adds the layers' nodes and appends the whole JSON.
void gltf_finish(Gltf *gltf, const char *title, Text *json);
void gltf_free(Gltf *gltf);

// From the map's frame to glTF's.
static inline Vec3 y_up(Vec3 point) {
    return (Vec3){point.x, point.z, -point.y};
}

// Appends ,"KEY":[X,Y,Z] to the millimetre.
void json_add_point(Text *text, const char *key, Vec3 point);
