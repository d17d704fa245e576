#include "extrude/mesh/files/gltf_groves.h"

#include "core/byte_order.h"
#include "extrude/mesh/space.h"

// Radians from one copy to the next: the golden angle, so that no two face the same way.
static const double STAND_TURN = 2.399963229728653;

// As many as in an average grove, which keeps both the stand and the number of primitives small.
static int32_t stand_size(const Patches *patches, int32_t species) {
    int32_t trees = 0, groves = 0;
    for (int32_t patch = 0; patch < patches->count; patch++) {
        Indices own = patches_of_species(patches, &patches->patch_trees[patch], species);
        trees += own.count;
        groves += own.count > 0;
        array_free(&own);
    }
    return groves ? (trees + groves - 1) / groves : 0;
}

Groves groves_begin(Gltf *gltf, const Patches *patches) {
    Groves groves = {.patches = patches};
    for (int32_t species = 0; species < TREE_SPECIES_COUNT; species++) {
        Stand *stand = &groves.stands[species];
        stand->trees = stand_size(patches, species);
        if (!stand->trees)
            continue;
        for (int32_t i = 0; i < stand->trees; i++)
            mesh_add_tree(&stand->mesh, &patches->species[species],
                          (TreePose){.height = 1, .turn = i * STAND_TURN});
        stand->packed = mesh_pack(&stand->mesh, (Vec3){0});
        stand->views = gltf_add_mesh_views(gltf, &stand->packed);
    }
    return groves;
}

double groves_bytes(const Groves *groves) {
    const Patches *patches = groves->patches;
    double vertices = 0;
    for (int32_t patch = 0; patch < patches->count; patch++)
        for (int32_t i = 0; i < patches->patch_trees[patch].count; i++) {
            const Tree *tree = &patches->def->city->trees.items[patches->patch_trees[patch].items[i]];
            vertices += patches->species[tree->species].vertices.count;
        }
    return vertices * POSITION_BYTES;
}

// Trees of one species, no more than its stand has.
typedef struct {
    const Stand *stand;
    const int32_t *trees;
    int32_t count;
} Planting;

// Moves a copy to each tree, and writes the positions of those vertices that are in the primitive.
static int32_t add_positions(const Patches *patches, Planting planting, Primitive *primitive, Gltf *gltf) {
    const size_t size = (size_t)primitive->vertex_count * POSITION_BYTES;
    uint8_t *bytes = NEW(uint8_t, size), *at = bytes;
    const int32_t each = planting.stand->mesh.vertices.count / planting.stand->trees;
    const Vertex *vertex = planting.stand->mesh.vertices.items;
    primitive_clear_bounds(primitive);
    for (int32_t i = 0; i < planting.count; i++) {
        const TreePose pose = patches_tree_pose(patches, planting.trees[i]);
        for (const Vertex *end = vertex + each; vertex < end; vertex++) {
            if (vertex->material != primitive->material)
                continue;
            const Vec3 offset = {vertex->position[0], vertex->position[1], vertex->position[2]};
            const Vec3 point = y_up(space_along(pose.foot, offset, pose.height));
            const float position[] = {(float)point.x, (float)point.y, (float)point.z};
            primitive_bound(primitive, position);
            write_little_floats(at, position, COUNT_OF(position));
            at += POSITION_BYTES;
        }
    }
    const int32_t view = gltf_add_view(gltf, (Bytes){bytes, size}, VIEW_OF_POSITIONS);
    free(bytes);
    return view;
}

static void plant(const Patches *patches, Planting planting, Gltf *gltf, JsonList *primitives) {
    const Stand *stand = planting.stand;
    for (int32_t i = 0; i < stand->packed.primitives.count; i++) {
        Primitive part = stand->packed.primitives.items[i];
        part.vertex_count = part.vertex_count / stand->trees * planting.count;
        part.index_count = part.index_count / stand->trees * planting.count;
        MeshViews views = stand->views;
        views.positions = add_positions(patches, planting, &part, gltf);
        gltf_add_primitive(gltf, &part, views, primitives);
    }
}

void groves_add(const Groves *groves, int32_t patch, Gltf *gltf) {
    const Patches *patches = groves->patches;
    JsonList primitives = {0};
    for (int32_t species = 0; species < TREE_SPECIES_COUNT; species++) {
        const Stand *stand = &groves->stands[species];
        Indices trees = patches_of_species(patches, &patches->patch_trees[patch], species);
        for (int32_t first = 0; first < trees.count; first += stand->trees)
            plant(patches, (Planting){stand, trees.items + first, min_int(stand->trees, trees.count - first)},
                  gltf, &primitives);
        array_free(&trees);
    }
    if (!primitives.count)
        return;
    const ObjectLabel label = patches_label(patches, patch, LAYER_TREES, NO_BUILDING);
    gltf_begin_node(gltf, LAYER_TREES, label.name, gltf_add_primitives(gltf, label.name, &primitives));
    text_add(&gltf->nodes.text, "}");
}

void groves_free(Groves *groves) {
    for (int32_t species = 0; species < TREE_SPECIES_COUNT; species++) {
        mesh_free(&groves->stands[species].mesh);
        packed_mesh_free(&groves->stands[species].packed);
    }
}
