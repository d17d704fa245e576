#include "extrude/scene/city_index.h"

// Metres by which a mesh may pass the plain shape that it is made from.
static const double TRIM_REACH = 2, CHIMNEY_ROOM = 4, FOUNDATION_DEPTH = 4, LAMP_ROOM = 9, CUTTING_DEPTH = 8;

static int32_t tile_line(double metres, int32_t count) {
    return (int32_t)clamp(floor(metres / TILE_SIDE), 0, count - 1);
}

int32_t city_index_tile_at(const CityIndex *index, Vec2 position) {
    return tile_line(position.x, index->tiles.columns) +
           tile_line(position.y, index->tiles.rows) * index->tiles.columns;
}

static Bounds ground_bounds(const CityIndex *index, int32_t tile) {
    enum { STEPS = 8 };
    const Box box = tile_box(&index->tiles, tile);
    double bottom = INFINITY, top = -INFINITY;
    for (int32_t row = 0; row <= STEPS; row++)
        for (int32_t column = 0; column <= STEPS; column++) {
            const Vec2 position = {lerp(box.low.x, box.high.x, column / (double)STEPS),
                                   lerp(box.low.y, box.high.y, row / (double)STEPS)};
            const double natural = heights_at(&index->city->terrain.ground, position);
            const double water = heights_at(&index->city->terrain.water_level, position);
            bottom = fmin(bottom, natural);
            top = fmax(top, index->city->terrain.water_level.samples ? fmax(natural, water) : natural);
        }
    const double between_samples = (top - bottom) / STEPS;
    return bounds_of_box(box_grow(box, TRIM_REACH), bottom - between_samples - CUTTING_DEPTH,
                         top + between_samples + LAMP_ROOM);
}

// With its lot, on which it may have a path, steps and a fence.
static Bounds bounds_of_building(const City *city, const Building *building) {
    const Path *lot = &city->parcels.items[building->parcel].shape.outline;
    const Box own = box_grow(path_box(&building->footprint.outline), TRIM_REACH),
              plot = box_grow(path_box(lot), TRIM_REACH / 2);
    double bottom = building->base - building->form.plinth, top = building->base + building->height;
    for (int32_t i = 0; i < lot->count && city->terrain.ground.samples; i++) {
        const double ground = heights_at(&city->terrain.ground, lot->items[i]);
        bottom = fmin(bottom, ground);
        top = fmax(top, ground);
    }
    return bounds_of_box(box_add(box_add(own, plot.low), plot.high), bottom - FOUNDATION_DEPTH,
                         top + CHIMNEY_ROOM);
}

static void index_buildings(CityIndex *index, int32_t tile) {
    const Indices *members = &index->tiles.buildings[tile];
    const Box square = tile_box(&index->tiles, tile);
    for (int32_t i = 0; i < members->count; i++) {
        const int32_t id = members->items[i];
        index->building_bounds[id] = bounds_of_building(index->city, &index->city->buildings.list.items[id]);
        const Box box = bounds_box(&index->building_bounds[id]);
        index->building_tile[id] = tile;
        bounds_join(&index->tile_bounds[tile], &index->building_bounds[id]);
        index->overhang = fmax(index->overhang, fmax(square.low.x - box.low.x, square.low.y - box.low.y));
        index->overhang = fmax(index->overhang, fmax(box.high.x - square.high.x, box.high.y - square.high.y));
    }
}

static void index_trees(CityIndex *index) {
    const Trees *trees = &index->city->trees;
    for (int32_t i = 0; i < trees->count; i++) {
        const Tree *tree = &trees->items[i];
        const int32_t tile = city_index_tile_at(index, tree->position);
        const double foot = heights_at(&index->city->terrain.ground, tree->position);
        const Bounds crown =
            bounds_of_box(box_around(tree->position, tree->height / 2), foot, foot + tree->height);
        array_push(&index->tile_trees[tile], i);
        bounds_join(&index->tile_bounds[tile], &crown);
    }
}

CityIndex *city_index_new(const City *city) {
    CityIndex *index = NEW(CityIndex, 1);
    index->city = city;
    index->tiles = tiles_new(city);
    index->tile_count = index->tiles.columns * index->tiles.rows;
    index->tile_bounds = NEW(Bounds, index->tile_count);
    index->tile_trees = NEW(Indices, index->tile_count);
    index->tile_lamps = NEW(Indices, index->tile_count);
    index->building_bounds = NEW(Bounds, city->buildings.list.count);
    index->building_tile = NEW(int32_t, city->buildings.list.count);
    index->overhang = TRIM_REACH;
    for (int32_t tile = 0; tile < index->tile_count; tile++) {
        index->tile_bounds[tile] = ground_bounds(index, tile);
        index_buildings(index, tile);
    }
    index_trees(index);
    const Lamps *lamps = site_lamps(city->site);
    for (int32_t i = 0; i < lamps->count; i++) {
        Indices *members = &index->tile_lamps[city_index_tile_at(index, lamps->items[i].light)];
        array_push(members, i);
    }
    index->bounds = EMPTY_BOUNDS;
    for (int32_t tile = 0; tile < index->tile_count; tile++)
        bounds_join(&index->bounds, &index->tile_bounds[tile]);
    return index;
}

void city_index_free(CityIndex *index) {
    if (!index)
        return;
    for (int32_t tile = 0; tile < index->tile_count; tile++) {
        array_free(&index->tile_trees[tile]);
        array_free(&index->tile_lamps[tile]);
    }
    free(index->tile_lamps);
    free(index->tile_trees);
    free(index->tile_bounds);
    free(index->building_bounds);
    free(index->building_tile);
    tiles_free(&index->tiles);
    free(index);
}

void city_index_tiles(const CityIndex *index, Box box, Indices *found) {
    const Tiles *tiles = &index->tiles;
    const Box wide = box_grow(box, index->overhang);
    const int32_t last_row = tile_line(wide.high.y, tiles->rows);
    const int32_t last_column = tile_line(wide.high.x, tiles->columns);
    found->count = 0;
    for (int32_t row = tile_line(wide.low.y, tiles->rows); row <= last_row; row++)
        for (int32_t column = tile_line(wide.low.x, tiles->columns); column <= last_column; column++)
            if (box_overlaps(box, bounds_box(&index->tile_bounds[column + row * tiles->columns])))
                array_push(found, column + row * tiles->columns);
}

static void gather(const CityIndex *index, const Indices *of_tile, Box box,
                   Box (*box_of)(const CityIndex *index, int32_t member), Indices *found) {
    Indices tiles = {0};
    city_index_tiles(index, box, &tiles);
    found->count = 0;
    for (int32_t i = 0; i < tiles.count; i++) {
        const Indices *members = &of_tile[tiles.items[i]];
        for (int32_t j = 0; j < members->count; j++)
            if (box_overlaps(box, box_of(index, members->items[j])))
                array_push(found, members->items[j]);
    }
    array_free(&tiles);
}

static Box building_box(const CityIndex *index, int32_t building) {
    return bounds_box(&index->building_bounds[building]);
}

static Box tree_box(const CityIndex *index, int32_t tree) {
    return box_around(index->city->trees.items[tree].position, 0);
}

static Box lamp_box(const CityIndex *index, int32_t lamp) {
    return box_around(site_lamps(index->city->site)->items[lamp].light, 0);
}

void city_index_buildings(const CityIndex *index, Box box, Indices *found) {
    gather(index, index->tiles.buildings, box, building_box, found);
}

void city_index_trees(const CityIndex *index, Box box, Indices *found) {
    gather(index, index->tile_trees, box, tree_box, found);
}

void city_index_lamps(const CityIndex *index, Box box, Indices *found) {
    gather(index, index->tile_lamps, box, lamp_box, found);
}

int32_t city_index_building_at(const CityIndex *index, Vec2 position) {
    Indices near = {0};
    city_index_buildings(index, box_around(position, 0.01), &near);
    int32_t found = -1;
    for (int32_t i = 0; i < near.count && found < 0; i++)
        if (polygon_contains(&index->city->buildings.list.items[near.items[i]].footprint, position))
            found = near.items[i];
    array_free(&near);
    return found;
}

double city_index_ground(const CityIndex *index, Vec2 position) {
    const Vec2 size = index->city->graph.size;
    return site_height(index->city->site, (Vec2){clamp(position.x, 0, size.x), clamp(position.y, 0, size.y)});
}

double city_index_clearance(const CityIndex *index, Vec3 point) {
    enum { MOST_SEARCH = 150 }; // metres
    double clearance = fmax(0, point.z - city_index_ground(index, plan_of(point))) / 2;
    Indices near = {0};
    city_index_buildings(index, box_around(plan_of(point), fmin(clearance, MOST_SEARCH)), &near);
    for (int32_t i = 0; i < near.count; i++)
        clearance = fmin(clearance, bounds_distance(&index->building_bounds[near.items[i]], point));
    array_free(&near);
    return fmin(clearance, fmax(MOST_SEARCH, bounds_distance(&index->bounds, point) / 2));
}
