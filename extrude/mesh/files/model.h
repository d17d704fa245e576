// The city as a 3D file. Any number of threads gives the same bytes.
//
//     model_write_glb(&(ModelDef){.city = &city, .detail = DETAIL_HIGH}, "city.glb", &error);
#pragma once

#include "extrude/city.h"
#include "extrude/mesh/mesh.h"

#include <stdatomic.h>

typedef enum {
    TREES_AUTO,      // shared while that keeps the nodes to a few hundred; otherwise merged
    TREES_SHARED,    // a node for each, on one mesh for each species
    TREES_INSTANCED, // a node for each species, with EXT_mesh_gpu_instancing
    TREES_MERGED,    // one mesh for each patch of the map, as OBJ always has them
    TREES_NONE,
} TreeForm;

// Zeroed fields are the defaults.
typedef struct {
    const City *city;
    const char *title;
    Detail detail;
    Box region;           // metres; the whole map when it has no area
    bool split_buildings; // an object for each
    TreeForm trees;
    double print_size;   // STL: millimetres along the longer side
    uint32_t most_bytes; // GLB: a lower limit than the format's own

    const atomic_bool *cancelled;
    void (*on_meshed)(void *context); // called once only writing is left
    void *context;
} ModelDef;

enum { USUAL_PRINT_SIZE = 180 };

// In metres, with Y up and north along -Z.
bool model_write_glb(const ModelDef *def, const char *path, Error *error);

// In the same frame, with NAME.mtl and a folder NAME_textures beside it.
bool model_write_obj(const ModelDef *def, const char *path, Error *error);

// In millimetres, with Z up. It has no trees and one level of detail.
bool model_write_stl(const ModelDef *def, const char *path, Error *error);
