#include "extrude/mesh/tiles.h"

#include "extrude/buildings/building_mesh.h"

const char *const layer_names[LAYER_COUNT] = {"terrain", "water", "streets", "buildings"};

static int32_t tile_at(const Tiles *tiles, Vec2 position) {
    return (int32_t)clamp(position.x / TILE_SIDE, 0, tiles->columns - 1) +
           (int32_t)clamp(position.y / TILE_SIDE, 0, tiles->rows - 1) * tiles->columns;
}

Tiles tiles_new(const City *city) {
    Tiles tiles = {.city = city,
                   .columns = max_int(1, (int32_t)ceil(city->graph.size.x / TILE_SIDE)),
                   .rows = max_int(1, (int32_t)ceil(city->graph.size.y / TILE_SIDE))};
    tiles.buildings = NEW(Indices, tiles.columns * tiles.rows);
    for (int32_t i = 0; i < city->buildings.list.count; i++) {
        Indices *list =
            &tiles
                 .buildings[tile_at(&tiles, ring_centroid(&city->buildings.list.items[i].footprint.outline))];
        array_push(list, i);
    }
    return tiles;
}

void tiles_free(Tiles *tiles) {
    for (int32_t i = 0; i < tiles->columns * tiles->rows; i++)
        array_free(&tiles->buildings[i]);
    free(tiles->buildings);
    *tiles = (Tiles){0};
}

Box tile_box(const Tiles *tiles, int32_t tile) {
    const int32_t column = tile % tiles->columns, row = tile / tiles->columns;
    const Vec2 low = {column * TILE_SIDE, row * TILE_SIDE}, size = tiles->city->graph.size;
    return (Box){low, {fmin(low.x + TILE_SIDE, size.x), fmin(low.y + TILE_SIDE, size.y)}};
}

static void drape(const HeightGrid *grid, const Vec2 plan[4], double lift, Finish finish, Mesh *mesh) {
    Vec3 corners[4];
    for (int32_t i = 0; i < 4; i++)
        corners[i] = vec3_at(plan[i], heights_at(grid, plan[i]) + lift);
    mesh_add_face(mesh, corners, NULL, 4, finish);
}

static void mesh_grid(const HeightGrid *grid, Box box, Finish finish, Mesh *mesh) {
    const int32_t cells = grid->samples ? 16 : 1;
    const Vec2 step = vec2_scale(vec2_sub(box.high, box.low), 1.0 / cells);
    for (int32_t row = 0; row < cells; row++)
        for (int32_t column = 0; column < cells; column++) {
            const double x = box.low.x + column * step.x, y = box.low.y + row * step.y;
            drape(grid, (Vec2[]){{x, y}, {x + step.x, y}, {x + step.x, y + step.y}, {x, y + step.y}}, 0,
                  finish, mesh);
        }
}

static void mesh_streets(const Tiles *tiles, int32_t tile, Mesh *mesh) {
    const RoadGraph *graph = &tiles->city->graph;
    for (int32_t i = 0; i < graph->streets.count; i++) {
        const Street *street = &graph->streets.items[i];
        for (int32_t j = 1; j < street->line.count; j++) {
            const Vec2 a = street->line.items[j - 1], b = street->line.items[j];
            if (tile_at(tiles, a) != tile)
                continue;
            const Vec2 side = vec2_scale(vec2_left(vec2_unit(vec2_sub(b, a))), street->width / 2);
            drape(&tiles->city->terrain.ground,
                  (Vec2[]){vec2_sub(a, side), vec2_sub(b, side), vec2_add(b, side), vec2_add(a, side)},
                  KERB_HEIGHT, (Finish){MATERIAL_ASPHALT, 0x66666A}, mesh);
        }
    }
}

void tile_mesh_layers(const Tiles *tiles, int32_t tile, Detail detail, Geos *geos,
                      Mesh *const meshes[LAYER_COUNT]) {
    const City *city = tiles->city;
    const Box box = tile_box(tiles, tile);
    if (meshes[LAYER_TERRAIN])
        mesh_grid(&city->terrain.ground, box, (Finish){MATERIAL_GROUND, 0x86A45C}, meshes[LAYER_TERRAIN]);
    if (meshes[LAYER_WATER] && city->land.water.count && city->terrain.water_level.samples)
        mesh_grid(&city->terrain.water_level, box, (Finish){MATERIAL_WATER, WATER_COLOUR},
                  meshes[LAYER_WATER]);
    if (meshes[LAYER_STREETS])
        mesh_streets(tiles, tile, meshes[LAYER_STREETS]);
    for (int32_t i = 0; meshes[LAYER_BUILDINGS] && i < tiles->buildings[tile].count; i++)
        building_mesh(&city->buildings, tiles->buildings[tile].items[i], detail, geos,
                      meshes[LAYER_BUILDINGS]);
}

void tile_mesh(const Tiles *tiles, int32_t tile, Layer layer, Detail detail, Geos *geos, Mesh *mesh) {
    Mesh *meshes[LAYER_COUNT] = {0};
    meshes[layer] = mesh;
    tile_mesh_layers(tiles, tile, detail, geos, meshes);
}
