// The sea, water painted by hand, and how both look on the shaded map.
#include "tests/support/check.h"

#include "tests/extrude/terrain/plot.h"

static const char hills[] = "[terrain]\nheight = 25\nwavelength = 300\n";
static const Vec2 middle = {200, 200};

static void stroke(Canvas *canvas, uint32_t colour, Vec2 from, Vec2 to, double width) {
    cairo_t *pen = canvas_pen(canvas);
    pen_set_colour(pen, colour);
    cairo_set_antialias(pen, CAIRO_ANTIALIAS_NONE);
    cairo_set_line_width(pen, width);
    cairo_move_to(pen, from.x, from.y);
    cairo_line_to(pen, to.x, to.y);
    cairo_stroke(pen);
    cairo_destroy(pen);
}

static Canvas mask_with_water(Vec2 from, Vec2 to, double width) {
    Canvas mask = canvas_new(200, 200, 2);
    stroke(&mask, ground_colours[GROUND_WATER], from, to, width);
    return mask;
}

TEST(a_painted_lake_is_level_and_has_banks_on_any_ground) {
    for (const char *const *recipe = generator_recipes; *recipe; recipe++) {
        Plot plot = plot_under(mask_with_water(middle, middle, 120), 3, "%s", *recipe);
        const double level = heights_at(&plot.terrain.water_level, middle);
        assert_between(plot_depth(&plot, middle), 2, 4);
        for (int turn = 0; turn < 36; turn++) {
            const Vec2 way = vec2_from_angle(radians(10 * turn));
            assert_near(heights_at(&plot.terrain.water_level, vec2_along(middle, way, 55)), level, 1e-4);
            assert_near(heights_at(&plot.terrain.water_level, vec2_along(middle, way, 66)), level, 1e-4);
            assert_between(heights_at(&plot.terrain.ground, vec2_along(middle, way, 66)) - level, 0.5, 3);
        }
        assert_water_agrees(&plot);
        plot_free(&plot);
    }
}

TEST(a_painted_stream_falls_one_way) {
    for (uint64_t seed = 0; seed < 8; seed++) {
        Plot plot = plot_under(mask_with_water((Vec2){0, 200}, (Vec2){400, 200}, 12), seed, hills);
        double up = 0, down = 0;
        for (int x = 0; x < 400; x += 4) {
            const double rise = heights_at(&plot.terrain.water_level, (Vec2){x + 4, 200}) -
                                heights_at(&plot.terrain.water_level, (Vec2){x, 200});
            *(rise > 0 ? &up : &down) += fabs(rise);
        }
        assert_near(fmin(up, down), 0, 0.02);
        assert_water_agrees(&plot);
        plot_free(&plot);
    }
}

TEST(water_runs_on_under_a_bridge_but_not_under_a_quay) {
    Canvas mask = mask_with_water((Vec2){0, 200}, (Vec2){400, 200}, 40);
    stroke(&mask, STREET_COLOUR, (Vec2){200, 100}, (Vec2){200, 300}, 14);
    stroke(&mask, STREET_COLOUR, (Vec2){20, 226}, (Vec2){150, 226}, 12);
    Plot plot = plot_under(mask, 1, hills);
    assert_true(plot_depth(&plot, middle) > 1);
    assert_true(plot_depth(&plot, (Vec2){200, 240}) < 0);
    assert_true(plot_depth(&plot, (Vec2){80, 226}) < 0);
    plot_free(&plot);
}

TEST(a_map_that_only_gained_streets_leaves_the_ground_alone) {
    Plot plot = plot_new(800, 2, "%srivers = 1\n[sea.a]\ncoast = east\n", hills);
    Terrain before = terrain_copy(&plot.terrain);
    for (int i = 1; i < 8; i++) {
        stroke(&plot.canvas, STREET_COLOUR, (Vec2){100 * i, 0}, (Vec2){100 * i, 800}, 12);
        stroke(&plot.canvas, STREET_COLOUR, (Vec2){0, 100 * i}, (Vec2){800, 100 * i}, 12);
    }
    terrain_carve_water(&plot.terrain, &plot.canvas);
    assert_true(grids_equal(&before.ground, &plot.terrain.ground));
    assert_true(grids_equal(&before.water_level, &plot.terrain.water_level));
    terrain_free(&before);
    plot_free(&plot);
}

TEST(retouched_water_is_carved_and_filled) {
    Plot plot = plot_under(mask_with_water(middle, middle, 120), 1, hills);
    const Vec2 pond = {60, 330}, harbour = {290, 200};
    stroke(&plot.canvas, ground_colours[GROUND_LAND], middle, middle, 40);
    stroke(&plot.canvas, ground_colours[GROUND_WATER], pond, pond, 40);
    stroke(&plot.canvas, ground_colours[GROUND_WATER], (Vec2){255, 200}, harbour, 30);
    terrain_carve_water(&plot.terrain, &plot.canvas);
    assert_true(plot_depth(&plot, middle) < -1 && plot_depth(&plot, pond) > 1);
    assert_near(heights_at(&plot.terrain.water_level, harbour),
                heights_at(&plot.terrain.water_level, (Vec2){160, 200}), 1e-4);
    assert_water_agrees(&plot);
    plot_free(&plot);
}

TEST(an_island_has_sea_all_round_at_its_level) {
    for (const char *const *recipe = generator_recipes; *recipe; recipe++) {
        Plot plot = plot_new(800, 4, "%s[sea.a]\ncoast = island\nlevel = 5\n", *recipe);
        for (int along = 0; along <= 800; along += 20) {
            const Vec2 edges[] = {{along, 0}, {along, 800}, {0, along}, {800, along}};
            for (int i = 0; i < COUNT_OF(edges); i++) {
                assert_true(plot_depth(&plot, edges[i]) > 0);
                assert_near(heights_at(&plot.terrain.water_level, edges[i]), 5, 1e-5);
            }
        }
        assert_true(plot_depth(&plot, (Vec2){400, 400}) < -1);
        assert_water_agrees(&plot);
        plot_free(&plot);
    }
}

TEST(shading_lights_the_north_west_of_a_hill_and_keeps_ink_and_water) {
    Plot plot = {mask_with_water((Vec2){20, 20}, (Vec2){20, 20}, 20),
                 {.ground = heights_new(3, 3, (Vec2){400, 400})}};
    plot.terrain.ground.samples[4] = 50;
    stroke(&plot.canvas, STREET_COLOUR, middle, middle, 20);
    Canvas shaded = canvas_copy(&plot.canvas);
    terrain_shade(&plot.terrain, &plot.canvas, shaded.pixels);
    assert_true(pixel_ink(canvas_pixel_at(&shaded, (Vec2){100, 300})) >
                pixel_ink(canvas_pixel_at(&shaded, (Vec2){300, 100})) + 10);
    assert_int_equal(canvas_pixel_at(&shaded, middle) & 0xFFFFFF, STREET_COLOUR);
    assert_int_equal(canvas_pixel_at(&shaded, (Vec2){20, 20}) & 0xFFFFFF, ground_colours[GROUND_WATER]);
    canvas_free(&shaded);
    plot_free(&plot);
}

TEST_MAIN(RUN(a_painted_lake_is_level_and_has_banks_on_any_ground), RUN(a_painted_stream_falls_one_way),
          RUN(water_runs_on_under_a_bridge_but_not_under_a_quay),
          RUN(a_map_that_only_gained_streets_leaves_the_ground_alone),
          RUN(retouched_water_is_carved_and_filled), RUN(an_island_has_sea_all_round_at_its_level),
          RUN(shading_lights_the_north_west_of_a_hill_and_keeps_ink_and_water))
