#include "extrude/mesh/tiles.h"

#include "extrude/buildings/building_mesh.h"
#include "extrude/mesh/ground/furniture.h"
#include "extrude/mesh/ground/land_use.h"
#include "extrude/mesh/ground/markings.h"
#include "extrude/mesh/ground/surface_mesh.h"

const char *const layer_names[LAYER_COUNT] = {"terrain", "water", "streets", "buildings"};

static void file_under(Indices *lists, int32_t tile, int32_t index) {
    array_push(&lists[tile], index);
}

static void file_streets(const Tiles *tiles) {
    const RoadGraph *graph = &tiles->city->graph;
    Indices touched = {0};
    for (int32_t i = 0; i < graph->streets.count; i++) {
        const Street *street = &graph->streets.items[i];
        touched.count = 0;
        site_plan_tiles_in(tiles->land_use, box_grow(path_box(&street->line), street->width), &touched);
        for (int32_t j = 0; j < touched.count; j++)
            file_under(tiles->streets, touched.items[j], i);
    }
    array_free(&touched);
}

Tiles tiles_new(const City *city) {
    SitePlan *plan = NEW(SitePlan, 1);
    *plan = land_use_plan(city);
    Tiles tiles = {.city = city, .columns = plan->columns, .rows = plan->rows, .land_use = plan};
    tiles.buildings = NEW(Indices, tiles.columns * tiles.rows);
    tiles.streets = NEW(Indices, tiles.columns * tiles.rows);
    tiles.lamps = NEW(Indices, tiles.columns * tiles.rows);
    for (int32_t i = 0; i < city->buildings.list.count; i++)
        file_under(tiles.buildings,
                   site_plan_tile_at(plan, ring_centroid(&city->buildings.list.items[i].footprint.outline)),
                   i);
    const Lamps *lamps = site_lamps(city->site);
    for (int32_t i = 0; i < lamps->count; i++)
        file_under(tiles.lamps, site_plan_tile_at(plan, lamps->items[i].foot), i);
    file_streets(&tiles);
    return tiles;
}

void tiles_free(Tiles *tiles) {
    for (int32_t i = 0; i < tiles->columns * tiles->rows; i++) {
        array_free(&tiles->buildings[i]);
        array_free(&tiles->streets[i]);
        array_free(&tiles->lamps[i]);
    }
    free(tiles->buildings);
    free(tiles->streets);
    free(tiles->lamps);
    site_plan_free(tiles->land_use);
    free(tiles->land_use);
    *tiles = (Tiles){0};
}

Box tile_box(const Tiles *tiles, int32_t tile) {
    const int32_t column = tile % tiles->columns, row = tile / tiles->columns;
    const Vec2 low = {column * TILE_SIDE, row * TILE_SIDE}, size = tiles->city->graph.size;
    return (Box){low, {fmin(low.x + TILE_SIDE, size.x), fmin(low.y + TILE_SIDE, size.y)}};
}

static Surface tile_surface(const Tiles *tiles, int32_t tile, Detail detail) {
    const City *city = tiles->city;
    const Sheet *land_use = &tiles->land_use->sheets[tile];
    Sheet paint = {.origin = land_use->origin, .size = land_use->size};
    for (int32_t i = 0; detail != DETAIL_LOW && i < tiles->streets[tile].count; i++)
        markings_paint(city->site, &city->graph, tiles->streets[tile].items[i], &paint);
    const Surface surface = surface_new(city->site, tile, land_use, &paint, detail);
    sheet_free(&paint);
    return surface;
}

static void mesh_streets(const Tiles *tiles, int32_t tile, const Surface *surface, Mesh *mesh) {
    const City *city = tiles->city;
    surface_mesh_streets(surface, mesh);
    railings_mesh(surface, mesh);
    for (int32_t i = 0; i < tiles->streets[tile].count; i++) {
        const Street *street = &city->graph.streets.items[tiles->streets[tile].items[i]];
        if (street->bridge)
            arches_mesh(city->site, street, tile, surface->detail, mesh);
    }
    for (int32_t i = 0; surface->detail != DETAIL_LOW && i < tiles->lamps[tile].count; i++)
        lamp_mesh(&site_lamps(city->site)->items[tiles->lamps[tile].items[i]], mesh);
}

void tile_mesh_layers(const Tiles *tiles, int32_t tile, Detail detail, Geos *geos,
                      Mesh *const meshes[LAYER_COUNT]) {
    const City *city = tiles->city;
    if (meshes[LAYER_TERRAIN] || meshes[LAYER_WATER] || meshes[LAYER_STREETS]) {
        Surface surface = tile_surface(tiles, tile, detail);
        if (meshes[LAYER_TERRAIN])
            surface_mesh_land(&surface, meshes[LAYER_TERRAIN]);
        if (meshes[LAYER_WATER])
            surface_mesh_water(&surface, meshes[LAYER_WATER]);
        if (meshes[LAYER_STREETS])
            mesh_streets(tiles, tile, &surface, meshes[LAYER_STREETS]);
        surface_free(&surface);
    }
    for (int32_t i = 0; meshes[LAYER_BUILDINGS] && i < tiles->buildings[tile].count; i++)
        building_mesh(&city->buildings, tiles->buildings[tile].items[i], detail, geos,
                      meshes[LAYER_BUILDINGS]);
}

void tile_mesh(const Tiles *tiles, int32_t tile, Layer layer, Detail detail, Geos *geos, Mesh *mesh) {
    Mesh *meshes[LAYER_COUNT] = {0};
    meshes[layer] = mesh;
    tile_mesh_layers(tiles, tile, detail, geos, meshes);
}
