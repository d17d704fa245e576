// The heights and colours of a site: streets on slopes, and bridges.
#include "tests/support/check.h"

#include "core/noise.h"
#include "tests/extrude/ground/drawn_town.h"
#include "tests/extrude/ground/ground_checks.h"

// Rises 30% to the north and 5% to the east, with bumps.
static double rough_hillside(Vec2 position) {
    return 0.3 * position.y + 0.05 * position.x + 1.2 * noise_fractal(2, position, 14, 2);
}

static double height_at(const City *city, double x, double y) {
    return site_height(city->site, (Vec2){x, y});
}

static void draw_hillside_street(City *city) {
    *city = (City){.graph.size = {200, 100}};
    draw_terrain(city, rough_hillside);
    draw_street(city, (Vec2){0, 50}, (Vec2){200, 50}, 12);
    draw_site(city);
}

TEST(a_street_is_level_across_and_smooth_along) {
    City city;
    draw_hillside_street(&city);
    for (int32_t x = 5; x < 195; x++) {
        assert_near(height_at(&city, x, 44.2), height_at(&city, x, 55.8), 0.01);
        assert_near(height_at(&city, x, 44.2), height_at(&city, x, 50) + KERB_HEIGHT, 0.01);
        const double behind = height_at(&city, x, 50) - height_at(&city, x - 1, 50);
        const double ahead = height_at(&city, x + 1, 50) - height_at(&city, x, 50);
        assert_between(ahead, 0, 0.09);
        assert_near(ahead, behind, 0.01);
    }
    city_free(&city);
}

TEST(the_land_is_cut_and_filled_to_meet_it_and_left_alone_beyond) {
    City city;
    draw_hillside_street(&city);
    for (int32_t x = 10; x < 190; x += 10) {
        assert_true(height_at(&city, x, 56.5) < rough_hillside((Vec2){x, 56.5}) - 0.5);
        assert_true(height_at(&city, x, 43.5) > rough_hillside((Vec2){x, 43.5}) + 0.5);
        assert_near(height_at(&city, x, 56.1), height_at(&city, x, 55.9), 0.01);
        assert_near(height_at(&city, x, 70), rough_hillside((Vec2){x, 70}), 1e-4);
        for (int32_t step = 0; step < 150; step++)
            assert_near(height_at(&city, x, 56 + 0.1 * step), height_at(&city, x, 56.1 + 0.1 * step), 0.12);
    }
    city_free(&city);
}

static double low_banks(Vec2 position) {
    return fmin(0.4, 0.3 * (fabs(position.x - 100) - 30));
}

static void draw_bridge(City *city) {
    *city = (City){.graph.size = {200, 100}};
    draw_terrain(city, low_banks);
    draw_river(city, 70, 130, 0);
    draw_street(city, (Vec2){0, 50}, (Vec2){70, 50}, 10);
    draw_street(city, (Vec2){70, 50}, (Vec2){130, 50}, 10);
    array_last(&city->graph.streets).bridge = true;
    draw_street(city, (Vec2){130, 50}, (Vec2){200, 50}, 10);
    draw_site(city);
}

TEST(a_bridge_clears_the_water_by_gentle_ramps) {
    City city;
    draw_bridge(&city);
    assert_between(height_at(&city, 100, 50), 2, 5);
    for (int32_t x = 1; x < 200; x++)
        assert_near(height_at(&city, x, 50), height_at(&city, x - 1, 50), 0.08);
    assert_false(site_is_water(city.site, (Vec2){100, 54.9}));
    assert_true(site_is_water(city.site, (Vec2){100, 55.1}));
    assert_near(height_at(&city, 100, 55.1), 0, 1e-9);
    city_free(&city);
}

static Box heights_within(const Mesh *mesh, Box plan) {
    Box found = EMPTY_BOX;
    for (int32_t i = 0; i < mesh->vertices.count; i++) {
        const float *at = mesh->vertices.items[i].position;
        if (box_contains(plan, (Vec2){at[0], at[1]}) && mesh->vertices.items[i].material != MATERIAL_WATER)
            found = box_add(found, (Vec2){at[0], at[2]});
    }
    return found;
}

TEST(a_bridge_has_a_deck_rails_and_piers) {
    City city;
    draw_bridge(&city);
    for (DetailMix mix = ALL_LOW; mix <= ALL_HIGH; mix++) {
        check_ground(&city, mix);
        Mesh mesh = ground_mesh(&city, mix);
        const Probe deck = probe_at(&mesh, (Vec2){100, 51});
        assert_true(deck.material == MATERIAL_ASPHALT && deck.water);
        for (int32_t side = -1; side <= 1; side += 2) {
            const double edge = 50 + side * 4.85;
            const Box rail = heights_within(&mesh, (Box){{75, edge - 0.16}, {125, edge + 0.16}});
            assert_between(rail.high.y - deck.height, 0.8, 1.3);
        }
        assert_true(heights_within(&mesh, (Box){{85, 40}, {95, 60}}).low.y < 0);
        assert_true(heights_within(&mesh, (Box){{95, 40}, {105, 60}}).low.y > 1);
        mesh_free(&mesh);
    }
    city_free(&city);
}

static double mountainside(Vec2 position) {
    return position.x * 4;
}

static bool is_green(uint32_t colour) {
    return (colour >> 8 & 255) > (colour >> 16) + 10 && (colour >> 8 & 255) > (colour & 255) + 40;
}

TEST(land_is_coloured_by_height_and_slope) {
    City city = {.graph.size = {200, 100}};
    draw_terrain(&city, mountainside);
    draw_river(&city, 0, 1, 4);
    draw_site(&city);
    const Vec2 inland = {100, 50};
    const uint32_t shore = site_ground_colour(city.site, (Vec2){1.05, 50}, 4.1, 0.1);
    assert_true(shore >> 16 > 200 && (shore & 255) < 180);
    assert_true(is_green(site_ground_colour(city.site, inland, 30, 0.1)));
    const uint32_t rock = site_ground_colour(city.site, inland, 30, 1.2);
    assert_near((double)(rock >> 16), (double)(rock & 255), 25);
    assert_true((site_ground_colour(city.site, inland, 790, 0.1) & 255) > 240);
    city_free(&city);
}

TEST_MAIN(RUN(a_street_is_level_across_and_smooth_along),
          RUN(the_land_is_cut_and_filled_to_meet_it_and_left_alone_beyond),
          RUN(a_bridge_clears_the_water_by_gentle_ramps), RUN(a_bridge_has_a_deck_rails_and_piers),
          RUN(land_is_coloured_by_height_and_slope))
