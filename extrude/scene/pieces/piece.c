#include "extrude/scene/pieces/piece.h"

#include "extrude/buildings/building_mesh.h"
#include "extrude/scene/pieces/room_light.h"
#include "extrude/scene/pieces/sheet.h"

#include <string.h>

// Metres. Smaller parts are culled more closely, and cost more to draw.
static const double NEAR_GROUND_CELL = 22, GROUND_CELL = 64, BUILDING_CELL = 14, ROOM_CELL = 7;

typedef struct {
    Surface surface;
    double cell; // 0 keeps the mesh in one part
    int32_t building;
    const Building *owner; // NULL with `building` -1
} Grouping;

typedef struct {
    uint64_t part; // the surface in the top bits, then the cell
    int32_t first;
} Filed;

enum { SURFACE_SHIFT = 60, CELL_BITS = 20 };

static uint64_t part_key(const Mesh *mesh, int32_t first, const Grouping *grouping) {
    const Vertex *corners[3];
    for (int32_t i = 0; i < 3; i++)
        corners[i] = &mesh->vertices.items[mesh->indices.items[first + i]];
    const bool indoor = grouping->owner && material_info(corners[0]->material)->indoor;
    const double cell = indoor ? ROOM_CELL : grouping->cell;
    const bool pane = corners[0]->material == MATERIAL_CLEAR_GLASS;
    uint64_t key = (uint64_t)(pane     ? SURFACE_PANES
                              : indoor ? SURFACE_ROOMS
                                       : grouping->surface)
                   << SURFACE_SHIFT;
    for (int axis = 0; cell > 0 && axis < (grouping->owner ? 3 : 2); axis++) {
        const double middle =
            (corners[0]->position[axis] + corners[1]->position[axis] + corners[2]->position[axis]) / 3;
        const double from = axis == 2 ? grouping->owner->base - 1 : 0;
        key |= ((uint64_t)(int64_t)floor((middle - from) / cell) & ((1U << CELL_BITS) - 1))
               << (axis * CELL_BITS);
    }
    return key;
}

static int by_part(const void *a, const void *b) {
    const Filed *left = a, *right = b;
    return left->part != right->part ? (left->part < right->part ? -1 : 1) : left->first - right->first;
}

static PackedVertex pack(const Vertex *vertex, const Grouping *grouping) {
    PackedVertex packed = {.uv = {vertex->uv[0], vertex->uv[1]}, .material = vertex->material};
    const Building *owner = grouping->owner;
    if (owner) {
        const double height = vertex->position[2];
        packed.lift = (float)(material_info(vertex->material)->indoor ? room_light_storey(owner, height)
                                                                      : height - owner->base);
        packed.seed = (uint8_t)(owner->key >> 24);
    }
    for (int axis = 0; axis < 3; axis++) {
        packed.position[axis] = vertex->position[axis];
        packed.normal[axis] = (int8_t)lrintf(vertex->normal[axis] * 127);
        packed.colour[axis] = vertex->colour[axis];
    }
    return packed;
}

static void add_grouped(Piece *piece, const Mesh *mesh, const Grouping *grouping) {
    const uint32_t first_vertex = (uint32_t)piece->vertices.count;
    for (int32_t i = 0; i < mesh->vertices.count; i++)
        array_push(&piece->vertices, pack(&mesh->vertices.items[i], grouping));
    ARRAY(Filed) triangles = {0};
    for (int32_t first = 0; first + 2 < mesh->indices.count; first += 3)
        array_push(&triangles, (Filed){part_key(mesh, first, grouping), first});
    if (grouping->cell > 0)
        array_sort(&triangles, by_part);
    for (int32_t i = 0; i < triangles.count; i++) {
        const Filed *triangle = &triangles.items[i];
        if (i == 0 || triangle->part != triangle[-1].part)
            array_push(&piece->parts, (Part){.bounds = EMPTY_BOUNDS,
                                             .first = piece->indices.count,
                                             .surface = (Surface)(triangle->part >> SURFACE_SHIFT),
                                             .building = grouping->building});
        Part *part = &array_last(&piece->parts);
        for (int32_t corner = 0; corner < 3; corner++) {
            const uint32_t vertex = mesh->indices.items[triangle->first + corner];
            bounds_add(&part->bounds, mesh->vertices.items[vertex].position);
            array_push(&piece->indices, first_vertex + vertex);
        }
        part->count += 3;
    }
    array_free(&triangles);
}

void piece_add(Piece *piece, const Mesh *mesh, Surface surface, double cell) {
    add_grouped(piece, mesh, &(Grouping){.surface = surface, .cell = cell, .building = -1});
}

static void add_building(Piece *piece, const City *city, int32_t id, Detail detail, Geos *geos) {
    const Building *building = &city->buildings.list.items[id];
    Mesh mesh = {0};
    building_mesh(&city->buildings, id, detail, geos, &mesh);
    add_grouped(piece, &mesh,
                &(Grouping){.surface = SURFACE_WALLS,
                            .cell = detail == DETAIL_LOW ? 0 : BUILDING_CELL,
                            .building = id,
                            .owner = building});
    if (detail == DETAIL_INTERIORS) {
        piece->solid = solid_new(&mesh, false);
        piece->light_map = room_light_paint(building);
    }
    mesh_free(&mesh);
}

static void add_ground(Piece *piece, const CityIndex *index, Geos *geos) {
    const PieceKind kind = piece->id.kind;
    Mesh terrain = {0}, water = {0}, streets = {0};
    Mesh *const layers[LAYER_COUNT] = {
        [LAYER_TERRAIN] = &terrain, [LAYER_WATER] = &water, [LAYER_STREETS] = &streets};
    if (kind == PIECE_BARE_GROUND)
        bare_ground_mesh(index->city, tile_box(&index->tiles, piece->id.index), &terrain, &water);
    else
        tile_mesh_layers(&index->tiles, piece->id.index, kind == PIECE_GROUND ? DETAIL_LOW : DETAIL_HIGH,
                         geos, layers);
    const double cell = kind == PIECE_NEAR_GROUND ? NEAR_GROUND_CELL : GROUND_CELL;
    piece_add(piece, &streets, SURFACE_STREETS, cell);
    piece_add(piece, &terrain, SURFACE_TERRAIN, cell);
    piece_add(piece, &water, SURFACE_WATER, 0);
    if (kind == PIECE_NEAR_GROUND)
        piece->solid = solid_new(&streets, true);
    if (kind == PIECE_GROUND)
        piece->light_map = light_map_paint(index, piece->id.index);
    mesh_free(&terrain);
    mesh_free(&water);
    mesh_free(&streets);
}

Piece piece_make(const CityIndex *index, PieceId id, Geos *geos) {
    Piece piece = {.id = id};
    if (id.kind == PIECE_MASSING) {
        const Indices *members = &index->tiles.buildings[id.index];
        for (int32_t i = 0; i < members->count; i++)
            add_building(&piece, index->city, members->items[i], DETAIL_LOW, geos);
    } else if (id.kind == PIECE_FACADE || id.kind == PIECE_INTERIOR) {
        add_building(&piece, index->city, id.index, id.kind == PIECE_FACADE ? DETAIL_HIGH : DETAIL_INTERIORS,
                     geos);
    } else {
        add_ground(&piece, index, geos);
    }
    geos_clear(geos);
    return piece;
}

Solid *piece_make_solid(const CityIndex *index, PieceId id, Geos *geos) {
    Mesh mesh = {0};
    if (id.kind == PIECE_INTERIOR)
        building_mesh(&index->city->buildings, id.index, DETAIL_INTERIORS, geos, &mesh);
    else
        tile_mesh(&index->tiles, id.index, LAYER_STREETS, DETAIL_HIGH, geos, &mesh);
    Solid *solid = solid_new(&mesh, id.kind != PIECE_INTERIOR);
    mesh_free(&mesh);
    geos_clear(geos);
    return solid;
}

void piece_free(Piece *piece) {
    array_free(&piece->vertices);
    array_free(&piece->indices);
    array_free(&piece->parts);
    solid_free(piece->solid);
    free(piece->light_map.pixels);
    memset(piece, 0, sizeof *piece);
}
