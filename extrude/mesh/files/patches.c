#include "extrude/mesh/files/patches.h"

#include "core/random.h"
#include "extrude/buildings/building_mesh.h"
#include "extrude/mesh/files/region.h"
#include "extrude/mesh/tree_mesh.h"

#include <stdio.h>

enum { MOST_PATCHES_EACH_WAY = 8, SAMPLED_BUILDINGS = 96, TILES_TO_A_SAMPLE = 101 };

const char *model_layer_name(int32_t layer) {
    return layer == LAYER_TREES ? "trees" : layer_names[layer];
}

static int32_t patch_at(const Patches *patches, Vec2 position) {
    const int32_t column =
        clamp_int((int32_t)(position.x / TILE_SIDE), patches->first_column, patches->end_column - 1);
    const int32_t row =
        clamp_int((int32_t)(position.y / TILE_SIDE), patches->first_row, patches->end_row - 1);
    return (column - patches->first_column) / patches->side +
           (row - patches->first_row) / patches->side * patches->columns;
}

static void plan_trees(Patches *patches, TreeForm form) {
    const Trees *trees = &patches->def->city->trees;
    patches->patch_trees = NEW(Indices, patches->count);
    for (int32_t i = 0; form != TREES_NONE && i < trees->count; i++) {
        const Tree *tree = &trees->items[i];
        if (!box_contains(patches->region, tree->position))
            continue;
        array_push(&patches->trees, i);
        Indices *merged = &patches->patch_trees[patch_at(patches, tree->position)];
        if (form == TREES_MERGED)
            array_push(merged, i);
        if (!patches->species[tree->species].vertices.count)
            tree_mesh(tree->species, patches->def->detail, &patches->species[tree->species]);
    }
}

bool patches_plan(const ModelDef *def, TreeForm trees, Patches *patches, Error *error) {
    *patches = (Patches){.def = def};
    if (!model_region(def, &patches->region, error))
        return false;
    patches->tiles = tiles_new(def->city);
    const Box region = patches->region;
    patches->end_column = min_int((int32_t)ceil(region.high.x / TILE_SIDE), patches->tiles.columns);
    patches->end_row = min_int((int32_t)ceil(region.high.y / TILE_SIDE), patches->tiles.rows);
    patches->first_column = min_int((int32_t)(region.low.x / TILE_SIDE), patches->end_column - 1);
    patches->first_row = min_int((int32_t)(region.low.y / TILE_SIDE), patches->end_row - 1);
    const int32_t across = patches->end_column - patches->first_column,
                  up = patches->end_row - patches->first_row;
    patches->side = (max_int(across, up) - 1) / MOST_PATCHES_EACH_WAY + 1;
    patches->columns = (across - 1) / patches->side + 1;
    patches->count = patches->columns * ((up - 1) / patches->side + 1);
    plan_trees(patches, trees);
    return true;
}

void patches_free(Patches *patches) {
    for (int32_t i = 0; i < patches->count; i++)
        array_free(&patches->patch_trees[i]);
    for (int i = 0; i < TREE_SPECIES_COUNT; i++)
        mesh_free(&patches->species[i]);
    free(patches->patch_trees);
    array_free(&patches->trees);
    tiles_free(&patches->tiles);
}

ObjectLabel patches_label(const Patches *patches, int32_t patch, int32_t layer, int32_t building) {
    ObjectLabel label = {.layer = layer, .building = building};
    if (building == NO_BUILDING)
        snprintf(label.name, sizeof label.name, "%s_%d_%d", model_layer_name(layer), patch % patches->columns,
                 patch / patches->columns);
    else
        snprintf(label.name, sizeof label.name, "building_%d", building);
    return label;
}

Indices patches_of_species(const Patches *patches, const Indices *trees, int32_t species) {
    Indices chosen = {0};
    for (int32_t i = 0; i < trees->count; i++)
        if (patches->def->city->trees.items[trees->items[i]].species == species)
            array_push(&chosen, trees->items[i]);
    return chosen;
}

TreePose patches_tree_pose(const Patches *patches, int32_t tree) {
    const City *city = patches->def->city;
    const Vec2 position = city->trees.items[tree].position;
    Random random = random_stream(key_at(0, position, 0.25));
    return (TreePose){vec3_at(position, site_height(city->site, position)), city->trees.items[tree].height,
                      random_between(&random, 0, 2 * M_PI)};
}

// What a thread needs to mesh one patch after another.
typedef struct {
    const Patches *patches;
    PatchReader reader;
    Geos *geos;
    Mesh meshes[MODEL_LAYER_COUNT];
    int32_t patch;
} Mesher;

static void mesher_free(Mesher *mesher) {
    for (int i = 0; i < MODEL_LAYER_COUNT; i++)
        mesh_free(&mesher->meshes[i]);
    geos_free(mesher->geos);
}

// Empties the layer's mesh.
static void hand_over(Mesher *mesher, int32_t layer, int32_t building) {
    Mesh *mesh = &mesher->meshes[layer];
    const ObjectLabel label = patches_label(mesher->patches, mesher->patch, layer, building);
    if (mesh->indices.count)
        mesher->reader.take(mesher->reader.context, mesher->patch, &label, mesh);
    mesh->vertices.count = mesh->indices.count = 0;
}

void mesh_add_tree(Mesh *mesh, const Mesh *species, TreePose pose) {
    const float cosine = (float)cos(pose.turn), sine = (float)sin(pose.turn), height = (float)pose.height;
    const int32_t first = mesh->vertices.count;
    mesh_append(mesh, species);
    for (int32_t i = first; i < mesh->vertices.count; i++) {
        const Vertex old = mesh->vertices.items[i];
        float *position = mesh->vertices.items[i].position, *normal = mesh->vertices.items[i].normal;
        position[0] = (float)pose.foot.x + height * (cosine * old.position[0] - sine * old.position[1]);
        position[1] = (float)pose.foot.y + height * (sine * old.position[0] + cosine * old.position[1]);
        position[2] = (float)pose.foot.z + height * old.position[2];
        normal[0] = cosine * old.normal[0] - sine * old.normal[1];
        normal[1] = sine * old.normal[0] + cosine * old.normal[1];
    }
}

static void mesh_ground(Mesher *mesher, int32_t tile) {
    Mesh *const ground[LAYER_COUNT] = {[LAYER_TERRAIN] = &mesher->meshes[LAYER_TERRAIN],
                                       [LAYER_WATER] = &mesher->meshes[LAYER_WATER],
                                       [LAYER_STREETS] = &mesher->meshes[LAYER_STREETS]};
    tile_mesh_layers(&mesher->patches->tiles, tile, mesher->patches->def->detail, mesher->geos, ground);
}

// Returns whether the region cuts the tile.
static bool mesh_tile(Mesher *mesher, int32_t tile) {
    const Patches *patches = mesher->patches;
    const ModelDef *def = patches->def;
    mesh_ground(mesher, tile);
    const Indices *buildings = &patches->tiles.buildings[tile];
    for (int32_t i = 0; i < buildings->count; i++) {
        const int32_t building = buildings->items[i];
        if (!region_has_building(patches->region, &def->city->buildings.list.items[building]))
            continue;
        building_mesh(&def->city->buildings, building, def->detail, mesher->geos,
                      &mesher->meshes[LAYER_BUILDINGS]);
        if (def->split_buildings)
            hand_over(mesher, LAYER_BUILDINGS, building);
    }
    geos_clear(mesher->geos);
    const Box box = tile_box(&patches->tiles, tile);
    return !box_contains(patches->region, box.low) || !box_contains(patches->region, box.high);
}

static void mesh_patch(Mesher *mesher, int32_t patch) {
    const Patches *patches = mesher->patches;
    const int32_t left = patches->first_column + patch % patches->columns * patches->side;
    const int32_t bottom = patches->first_row + patch / patches->columns * patches->side;
    mesher->patch = patch;
    bool cut = false;
    for (int32_t row = bottom; row < min_int(bottom + patches->side, patches->end_row); row++)
        for (int32_t column = left; column < min_int(left + patches->side, patches->end_column); column++)
            cut |= mesh_tile(mesher, column + row * patches->tiles.columns);
    for (int32_t i = 0; !mesher->reader.has_own_trees && i < patches->patch_trees[patch].count; i++) {
        const int32_t tree = patches->patch_trees[patch].items[i];
        mesh_add_tree(&mesher->meshes[LAYER_TREES],
                      &patches->species[patches->def->city->trees.items[tree].species],
                      patches_tree_pose(patches, tree));
    }
    for (int32_t layer = 0; layer < MODEL_LAYER_COUNT; layer++) {
        if (cut && layer < LAYER_BUILDINGS)
            mesh_clip(&mesher->meshes[layer], patches->region);
        hand_over(mesher, layer, NO_BUILDING);
    }
}

// No thread waits for its turn: whichever completes the next patch in order finishes all that are ready.
bool patches_read(const Patches *patches, PatchReader reader, Error *error) {
    bool *ready = NEW(bool, patches->count);
    int32_t next = 0;
    atomic_bool ok = true;
#pragma omp parallel
    {
        Mesher mesher = {patches, reader, .geos = geos_new()};
#pragma omp for schedule(monotonic : dynamic)
        for (int32_t patch = 0; patch < patches->count; patch++) {
            if (!ok)
                continue;
            mesh_patch(&mesher, patch);
#pragma omp critical(patch_order)
            for (ready[patch] = true; ok && next < patches->count && ready[next]; next++)
                ok = model_may_go_on(patches->def, error) &&
                     (!reader.finish || reader.finish(reader.context, next, error));
        }
        mesher_free(&mesher);
    }
    free(ready);
    return ok && buildings_meshed_well(&patches->def->city->buildings, error);
}

// Empties the mesh.
static void tally_up(Mesh *mesh, double weight, MeshTally *tally) {
    tally->vertices += weight * mesh->vertices.count;
    tally->indices += weight * mesh->indices.count;
    mesh->vertices.count = mesh->indices.count = 0;
}

MeshTally patches_estimate(const Patches *patches) {
    const City *city = patches->def->city;
    MeshTally tally = {0};
    Mesher mesher = {patches, .geos = geos_new()};
    Mesh *mesh = &mesher.meshes[LAYER_BUILDINGS];
    Indices chosen = {0};
    for (int32_t i = 0; i < city->buildings.list.count; i++)
        if (region_has_building(patches->region, &city->buildings.list.items[i]))
            array_push(&chosen, i);
    for (int32_t step = 1 + chosen.count / SAMPLED_BUILDINGS, i = step / 2; i < chosen.count; i += step) {
        building_mesh(&city->buildings, chosen.items[i], patches->def->detail, mesher.geos, mesh);
        tally_up(mesh, step, &tally);
    }
    const int32_t across = patches->end_column - patches->first_column;
    for (int32_t i = TILES_TO_A_SAMPLE; i < across * (patches->end_row - patches->first_row);
         i += TILES_TO_A_SAMPLE) {
        mesh_ground(&mesher, patches->first_column + i % across +
                                 (patches->first_row + i / across) * patches->tiles.columns);
        for (int32_t layer = 0; layer < LAYER_BUILDINGS; layer++)
            tally_up(&mesher.meshes[layer], TILES_TO_A_SAMPLE, &tally);
    }
    array_free(&chosen);
    mesher_free(&mesher);
    return tally;
}
