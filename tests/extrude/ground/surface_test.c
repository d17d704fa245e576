// Tangles of streets on every kind of ground: one whole surface, whatever the detail.
#include "tests/support/check.h"

#include "core/noise.h"
#include "tests/extrude/ground/drawn_town.h"
#include "tests/extrude/ground/ground_checks.h"

static double hills(Vec2 position) {
    return 14 * noise_fractal(3, position, 170, 4);
}

static double valley(Vec2 position) {
    return 0.08 * fabs(position.x - 140) - 2 + 1.5 * noise_fractal(5, position, 60, 2);
}

static void check_city(const City *city) {
    for (DetailMix mix = ALL_LOW; mix <= CHEQUERED; mix++)
        check_ground(city, mix);
}

static void check_tangles(double (*height)(Vec2), uint64_t seeds) {
    for (uint64_t seed = 1; seed <= seeds; seed++) {
        City city = {.graph.size = {275, 230}};
        if (height)
            draw_terrain(&city, height);
        draw_tangle(&city, seed);
        draw_site(&city);
        check_city(&city);
        city_free(&city);
    }
}

TEST(a_tangle_on_the_flat_is_whole) {
    check_tangles(NULL, 4);
}

TEST(a_tangle_on_hills_is_whole) {
    check_tangles(hills, 3);
}

TEST(a_tangle_across_a_river_is_whole) {
    for (uint64_t seed = 1; seed <= 3; seed++) {
        City city = {.graph.size = {275, 230}};
        draw_terrain(&city, valley);
        draw_river(&city, 120, 160, -0.8);
        draw_tangle(&city, seed);
        for (int32_t i = 0; i < city.graph.streets.count; i++) {
            Street *street = &city.graph.streets.items[i];
            street->bridge = box_overlaps(path_box(&street->line), (Box){{120, 0}, {160, 230}});
        }
        draw_site(&city);
        check_city(&city);
        city_free(&city);
    }
}

TEST(junctions_are_whole_at_any_angle) {
    for (int32_t angle = 4; angle < 180; angle += 11) {
        // On the corner of four tiles.
        const Vec2 middle = {TILE_SIDE, TILE_SIDE};
        City city = {.graph.size = {200, 200}};
        draw_street(&city, middle, (Vec2){200, TILE_SIDE}, 12);
        draw_street(&city, middle, (Vec2){0, TILE_SIDE}, angle % 2 ? 12 : 8);
        draw_street(&city, middle, vec2_along(middle, vec2_from_angle(radians(angle)), 60), 5 + angle % 13);
        draw_site(&city);
        check_ground(&city, ALL_HIGH);
        check_ground(&city, CHEQUERED);
        city_free(&city);
    }
}

TEST(a_map_of_any_size_is_covered_once) {
    const Vec2 sizes[] = {{1, 1}, {128, 128}, {128.001, 40}, {129, 255.99}, {300.3, 7}};
    for (int32_t i = 0; i < COUNT_OF(sizes); i++) {
        City city = {.graph.size = sizes[i]};
        draw_street(&city, (Vec2){0, 0}, sizes[i], 6);
        draw_site(&city);
        check_city(&city);
        city_free(&city);
    }
}

TEST_MAIN(RUN(a_tangle_on_the_flat_is_whole), RUN(a_tangle_on_hills_is_whole),
          RUN(a_tangle_across_a_river_is_whole), RUN(junctions_are_whole_at_any_angle),
          RUN(a_map_of_any_size_is_covered_once))
