#include "extrude/scene/pieces/survey.h"

static const double OCCLUDER_RANGE = 320; // metres
static const double HOLE_RANGE = 250;     // a missing tile that is nearer is waited for
static const double READY_RANGE = 900;    // tiles are kept ready in all directions
static const double ARM_LENGTH = 8;       // a building this near may be bumped into soon
static const double FEW_STEPS = 15;

Ranges ranges_for(bool high_quality, double altitude) {
    if (high_quality)
        return (Ranges){.near_ground = 260,
                        .facades = 170,
                        .doors = 22,
                        .rooms = 24,
                        .fine_trees = 90,
                        .plain_trees = 420,
                        .trees = 5000 + 2 * altitude,
                        .cars = 1500,
                        .all = 7000 + 5 * altitude};
    return (Ranges){.near_ground = 60,
                    .facades = 28,
                    .doors = 9,
                    .rooms = 10,
                    .fine_trees = 22,
                    .plain_trees = 80,
                    .trees = 900 + 2 * altitude,
                    .cars = 180 + fmin(altitude, 400),
                    .all = 900 + 9 * altitude};
}

bool sight_sees(const Sight *sight, const Bounds *bounds) {
    return frustum_sees(sight->frustum, bounds) && bounds_distance(bounds, sight->eye) < sight->ranges.all &&
           !(sight->skyline && skyline_hides(sight->skyline, bounds));
}

static const Building *building_of(const Sight *sight, int32_t id) {
    return &sight->index->city->buildings.list.items[id];
}

static double building_distance(const Sight *sight, int32_t id) {
    return bounds_distance(&sight->index->building_bounds[id], sight->eye);
}

static bool eye_is_in(const Sight *sight, int32_t id) {
    return building_distance(sight, id) == 0 &&
           polygon_contains(&building_of(sight, id)->footprint, plan_of(sight->eye));
}

static double door_distance(const Sight *sight, int32_t id) {
    const Building *building = building_of(sight, id);
    return space_distance(vec3_at(building->door, building->base + 1), sight->eye);
}

// The piece that should show the building.
static PieceKind fitting_kind(const Sight *sight, int32_t id) {
    const double distance = building_distance(sight, id);
    if (distance >= sight->ranges.facades)
        return PIECE_MASSING;
    return door_distance(sight, id) < sight->ranges.doors || eye_is_in(sight, id) ? PIECE_INTERIOR
                                                                                  : PIECE_FACADE;
}

void survey_skyline(const Sight *sight, Skyline *skyline) {
    Indices near = {0};
    skyline_clear(skyline, sight->eye);
    city_index_buildings(sight->index, box_around(plan_of(sight->eye), OCCLUDER_RANGE), &near);
    for (int32_t i = 0; i < near.count; i++) {
        const int32_t id = near.items[i];
        const Building *building = building_of(sight, id);
        // One can see through a building with an inside, and down into one with a courtyard.
        if (frustum_sees(sight->frustum, &sight->index->building_bounds[id]) &&
            fitting_kind(sight, id) != PIECE_INTERIOR && !building->footprint.holes.count)
            skyline_add(skyline, &building->footprint.outline, building->base + building->solid_height);
    }
    skyline_finish(skyline);
    array_free(&near);
}

static double square_distance(const Sight *sight, int32_t tile) {
    const Bounds *all = &sight->index->tile_bounds[tile];
    const Box square = tile_box(&sight->index->tiles, tile);
    const double ground = heights_at(&sight->index->city->terrain.ground, plan_of(sight->eye));
    const Bounds bounds = bounds_of_box(square, all->low[2], clamp(ground + 10, all->low[2], all->high[2]));
    return bounds_distance(&bounds, sight->eye);
}

void sight_tiles(const Sight *sight, Indices *tiles) {
    city_index_tiles(sight->index, box_around(plan_of(sight->eye), sight->ranges.all), tiles);
    int32_t kept = 0;
    for (int32_t i = 0; i < tiles->count; i++)
        if (sight_sees(sight, &sight->index->tile_bounds[tiles->items[i]]))
            tiles->items[kept++] = tiles->items[i];
    tiles->count = kept;
}

static void ask(Stream *stream, PieceKind kind, int32_t index, double distance, bool wait) {
    if (wait)
        stream_need(stream, (PieceId){kind, index});
    else
        stream_want(stream, (PieceId){kind, index}, distance);
}

static void demand_buildings(const Sight *sight, int32_t tile, bool patient, Stream *stream) {
    const Indices *members = &sight->index->tiles.buildings[tile];
    for (int32_t i = 0; i < members->count; i++) {
        const int32_t id = members->items[i];
        const PieceKind kind = fitting_kind(sight, id);
        if (kind != PIECE_MASSING && sight_sees(sight, &sight->index->building_bounds[id]))
            ask(stream, kind, id, building_distance(sight, id), patient || eye_is_in(sight, id));
    }
}

void survey_demand(const Sight *sight, bool patient, Stream *stream) {
    Indices tiles = {0};
    sight_tiles(sight, &tiles);
    for (int32_t i = 0; i < tiles.count; i++) {
        const int32_t tile = tiles.items[i];
        const double distance = bounds_distance(&sight->index->tile_bounds[tile], sight->eye);
        const bool wait = patient || distance < HOLE_RANGE;
        ask(stream, PIECE_GROUND, tile, distance / 10, wait);
        if (!sight->look->streets && sight->look->terrain)
            ask(stream, PIECE_BARE_GROUND, tile, distance / 10, wait);
        if (square_distance(sight, tile) < sight->ranges.near_ground)
            ask(stream, PIECE_NEAR_GROUND, tile, distance, patient);
        if (sight->look->buildings)
            ask(stream, PIECE_MASSING, tile, distance / 10, wait);
        if (sight->look->buildings && distance < sight->ranges.facades)
            demand_buildings(sight, tile, patient, stream);
    }
    array_free(&tiles);
}

void survey_anticipate(const Sight *sight, Stream *stream) {
    const Ranges *ranges = &sight->ranges;
    Indices near = {0};
    city_index_tiles(sight->index, box_around(plan_of(sight->eye), READY_RANGE), &near);
    for (int32_t i = 0; i < near.count; i++) {
        const double distance = square_distance(sight, near.items[i]);
        stream_want(stream, (PieceId){PIECE_GROUND, near.items[i]}, distance / 2);
        stream_want(stream, (PieceId){PIECE_MASSING, near.items[i]}, distance / 2);
        if (distance < ranges->near_ground + 2 * FEW_STEPS)
            stream_want(stream, (PieceId){PIECE_NEAR_GROUND, near.items[i]}, distance);
    }
    city_index_buildings(sight->index, box_around(plan_of(sight->eye), ranges->facades + FEW_STEPS), &near);
    for (int32_t i = 0; i < near.count; i++) {
        const int32_t id = near.items[i];
        const double distance = building_distance(sight, id);
        if (distance < ranges->facades + FEW_STEPS)
            stream_want(stream, (PieceId){PIECE_FACADE, id}, distance + FEW_STEPS);
        if (distance < ARM_LENGTH || door_distance(sight, id) < ranges->doors + ARM_LENGTH)
            stream_want(stream, (PieceId){PIECE_INTERIOR, id}, distance);
    }
    array_free(&near);
}

static bool is_shown(const Look *look, Surface surface) {
    return surface == SURFACE_STREETS                               ? look->streets
           : surface >= SURFACE_TERRAIN && surface <= SURFACE_WATER ? look->terrain
                                                                    : look->buildings;
}

// `draw` has all but the part's own fields.
static void list_part(const Sight *sight, const Part *part, Draw draw, DrawList *list) {
    if (!is_shown(sight->look, part->surface) || !sight_sees(sight, &part->bounds))
        return;
    draw.distance = (float)bounds_distance(&part->bounds, sight->eye);
    const double climb = fmax(part->bounds.low[2] - sight->eye.z, sight->eye.z - part->bounds.high[2]);
    if (part->surface == SURFACE_ROOMS && climb > sight->ranges.rooms)
        return;
    draw.first = part->first;
    draw.count = part->count;
    array_push(&list->surfaces[part->surface], draw);
}

static void list_whole(const Sight *sight, const Resident *resident, Draw draw, DrawList *list) {
    draw.array = resident->model.array;
    const Lighting *outdoors = draw.lighting;
    for (int32_t i = 0; i < resident->parts.count; i++) {
        draw.lighting = resident->parts.items[i].surface == SURFACE_ROOMS ? &resident->lighting : outdoors;
        list_part(sight, &resident->parts.items[i], draw, list);
    }
}

// NULL when the massing must do.
static const Resident *detailed_building(const Sight *sight, const Stream *stream, int32_t id) {
    for (PieceKind kind = fitting_kind(sight, id); kind > PIECE_MASSING; kind--)
        if (stream_get(stream, (PieceId){kind, id}))
            return stream_get(stream, (PieceId){kind, id});
    return NULL;
}

static void list_buildings(const Sight *sight, const Stream *stream, const Resident *massing, Draw draw,
                           DrawList *list) {
    draw.array = massing->model.array;
    for (int32_t i = 0; i < massing->parts.count; i++) {
        const Part *part = &massing->parts.items[i];
        const Resident *detailed = detailed_building(sight, stream, part->building);
        if (!detailed) {
            list_part(sight, part, draw, list);
        } else if (i == 0 || part[-1].building != part->building) {
            Draw own = draw;
            // Detail is nearer than any massing.
            own.piece_distance = (float)(building_distance(sight, part->building) - sight->ranges.facades);
            list_whole(sight, detailed, own, list);
        }
    }
}

static void list_tile(const Sight *sight, const Stream *stream, int32_t tile, DrawList *list) {
    const Resident *ground = stream_get(stream, (PieceId){PIECE_GROUND, tile});
    if (!ground)
        return;
    const double distance = square_distance(sight, tile);
    const Draw draw = {.lighting = &ground->lighting, .piece_distance = (float)distance};
    const Resident *near = stream_get(stream, (PieceId){PIECE_NEAR_GROUND, tile});
    const Resident *bare = stream_get(stream, (PieceId){PIECE_BARE_GROUND, tile});
    const Resident *massing = stream_get(stream, (PieceId){PIECE_MASSING, tile});
    list_whole(sight, near && distance < sight->ranges.near_ground ? near : ground, draw, list);
    if (bare && !sight->look->streets)
        list_whole(sight, bare, draw, list);
    if (massing && sight->look->buildings)
        list_buildings(sight, stream, massing, draw, list);
}

// The parts of a piece stay together, to be drawn in one call.
static int nearest_first(const void *a, const void *b) {
    const Draw *left = a, *right = b;
    if (left->piece_distance != right->piece_distance)
        return left->piece_distance < right->piece_distance ? -1 : 1;
    if (left->array != right->array)
        return left->array < right->array ? -1 : 1;
    if (left->distance != right->distance)
        return left->distance < right->distance ? -1 : 1;
    return left->first - right->first;
}

void survey_list(const Sight *sight, const Stream *stream, DrawList *list) {
    for (int surface = 0; surface < SURFACE_COUNT; surface++)
        list->surfaces[surface].count = 0;
    Indices tiles = {0};
    sight_tiles(sight, &tiles);
    for (int32_t i = 0; i < tiles.count; i++)
        list_tile(sight, stream, tiles.items[i], list);
    array_free(&tiles);
    for (int surface = 0; surface < SURFACE_COUNT; surface++)
        array_sort(&list->surfaces[surface], nearest_first);
}

void survey_add(const Sight *sight, const Resident *resident, DrawList *list) {
    list_whole(sight, resident, (Draw){.lighting = &resident->lighting}, list);
}

void draw_list_free(DrawList *list) {
    for (int surface = 0; surface < SURFACE_COUNT; surface++)
        array_free(&list->surfaces[surface]);
}
