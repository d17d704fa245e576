#include "core/byte_order.h"
#include "extrude/mesh/files/gltf_mesh.h"

static const char *const species_names[TREE_SPECIES_COUNT] = {
    [TREE_OAK] = "oak", [TREE_LIME] = "lime", [TREE_POPLAR] = "poplar", [TREE_PINE] = "pine"};

static void add_nodes(Gltf *gltf, const Patches *patches, const Indices *trees, int32_t mesh) {
    Text *text = &gltf->nodes.text;
    for (int32_t i = 0; i < trees->count; i++) {
        const TreePose pose = patches_tree_pose(patches, trees->items[i]);
        char name[24];
        snprintf(name, sizeof name, "tree_%d", trees->items[i]);
        gltf_begin_node(gltf, LAYER_TREES, name, mesh);
        json_add_point(text, "translation", y_up(pose.foot));
        json_add_point(text, "scale", (Vec3){pose.height, pose.height, pose.height});
        text_add(text, ",\"rotation\":[0,");
        text_add_decimal(text, sin(pose.turn / 2), 7);
        text_add(text, ",0,");
        text_add_decimal(text, cos(pose.turn / 2), 7);
        text_add(text, "]}");
    }
}

static void add_instances(Gltf *gltf, const Patches *patches, const Indices *trees, const char *name,
                          int32_t mesh) {
    const size_t count = (size_t)trees->count, scales = 12 * count, rotations = 24 * count, size = 40 * count;
    uint8_t *bytes = NEW(uint8_t, size);
    for (size_t i = 0; i < count; i++) {
        const TreePose pose = patches_tree_pose(patches, trees->items[i]);
        const Vec3 foot = y_up(pose.foot);
        const float height = (float)pose.height;
        write_little_floats(bytes + 12 * i, (float[]){(float)foot.x, (float)foot.y, (float)foot.z}, 3);
        write_little_floats(bytes + scales + 12 * i, (float[]){height, height, height}, 3);
        write_little_floats(bytes + rotations + 16 * i,
                            (float[]){0, (float)sin(pose.turn / 2), 0, (float)cos(pose.turn / 2)}, 4);
    }
    const int32_t view = gltf_add_view(gltf, (Bytes){bytes, size}, VIEW_OF_DATA),
                  first = gltf->accessors.count;
    free(bytes);
    for (size_t offset = 0; offset <= rotations; offset += scales) {
        gltf_begin_accessor(gltf, view, offset, GLTF_FLOAT, trees->count,
                            offset == rotations ? "VEC4" : "VEC3");
        text_add(&gltf->accessors.text, "}");
    }
    gltf_begin_node(gltf, LAYER_TREES, name, mesh);
    text_format(&gltf->nodes.text,
                ",\"extensions\":{\"EXT_mesh_gpu_instancing\":{\"attributes\":"
                "{\"TRANSLATION\":%d,\"SCALE\":%d,\"ROTATION\":%d}}}}",
                first, first + 1, first + 2);
    gltf->instanced = true;
}

void gltf_add_trees(Gltf *gltf, const Patches *patches, TreeForm form) {
    for (int32_t species = 0; species < TREE_SPECIES_COUNT && form != TREES_MERGED; species++) {
        Indices trees = patches_of_species(patches, &patches->trees, species);
        if (!trees.count)
            continue;
        PackedMesh packed = mesh_pack(&patches->species[species], (Vec3){0});
        const int32_t mesh = gltf_add_mesh(gltf, species_names[species], &packed);
        packed_mesh_free(&packed);
        if (form == TREES_INSTANCED)
            add_instances(gltf, patches, &trees, species_names[species], mesh);
        else
            add_nodes(gltf, patches, &trees, mesh);
        array_free(&trees);
    }
}
