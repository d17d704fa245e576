#include "tests/extrude/ground/drawn_town.h"

#include "core/random.h"

int32_t draw_street(City *city, Vec2 from, Vec2 to, double width) {
    return road_graph_add_street(&city->graph, (Vec2[]){from, to}, 2, width);
}

static HeightGrid grid_over(const City *city) {
    const Vec2 size = city->graph.size;
    return heights_new((int32_t)(size.x / 2) + 1, (int32_t)(size.y / 2) + 1, size);
}

void draw_terrain(City *city, double (*height)(Vec2 position)) {
    const HeightGrid grid = city->terrain.ground = grid_over(city);
    for (int32_t row = 0; row < grid.rows; row++)
        for (int32_t column = 0; column < grid.columns; column++)
            heights_row(&grid, row)[column] = (float)height((Vec2){column * grid.cell.x, row * grid.cell.y});
}

void draw_river(City *city, double west, double east, double level) {
    array_push(&city->land.water, polygon_from_box((Box){{west, 0}, {east, city->graph.size.y}}));
    const HeightGrid grid = city->terrain.water_level = grid_over(city);
    for (int32_t i = 0; i < grid.rows * grid.columns; i++)
        grid.samples[i] = (float)level;
}

enum { TANGLE_SPACING = 45 };

static Vec2 tangle_corner(uint64_t seed, int32_t column, int32_t row) {
    Random random = random_stream(key_with(key_with(seed, (uint64_t)column), (uint64_t)row));
    const double x = column + random_between(&random, 0.25, 0.75);
    return vec2_scale((Vec2){x, row + random_between(&random, 0.25, 0.75)}, TANGLE_SPACING);
}

static void draw_lane(City *city, Vec2 from, Vec2 to, Random *random) {
    static const double widths[] = {3, 5, 6, 7.5, 7.5, 9, 12, 16, 21};
    const double width = widths[random_int(random, 0, COUNT_OF(widths) - 1)];
    const double bow = random_chance(random, 0.5) ? random_between(random, -0.08, 0.08) : 0;
    const Vec2 middle = vec2_along(vec2_lerp(from, to, 0.5), vec2_left(vec2_sub(to, from)), bow);
    const bool dead_end = random_chance(random, 0.15);
    if (random_chance(random, 0.85))
        road_graph_add_street(&city->graph, (Vec2[]){from, middle, to}, dead_end ? 2 : 3, width);
}

void draw_tangle(City *city, uint64_t seed) {
    const int32_t columns = (int32_t)(city->graph.size.x / TANGLE_SPACING),
                  rows = (int32_t)(city->graph.size.y / TANGLE_SPACING);
    Random random = random_stream(seed);
    for (int32_t row = 0; row < rows; row++)
        for (int32_t column = 0; column < columns; column++) {
            const Vec2 corner = tangle_corner(seed, column, row);
            if (column + 1 < columns)
                draw_lane(city, corner, tangle_corner(seed, column + 1, row), &random);
            if (row + 1 < rows)
                draw_lane(city, corner, tangle_corner(seed, column, row + 1), &random);
            if (column + 1 < columns && row + 1 < rows && random_chance(&random, 0.2))
                draw_lane(city, corner, tangle_corner(seed, column + 1, row + 1), &random);
        }
}

void draw_site(City *city) {
    road_graph_link(&city->graph);
    city->site = site_new(&(SiteDef){.terrain = &city->terrain, .graph = &city->graph, .land = &city->land});
}
