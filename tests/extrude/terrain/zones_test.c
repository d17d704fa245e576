#include "tests/support/check.h"

#include "tests/extrude/terrain/plot.h"

static Ground ground_at(const Plot *plot, double x, double y) {
    return pixel_ground(canvas_pixel_at(&plot->canvas, (Vec2){x, y}));
}

static double area_of(const Plot *plot, Ground ground) {
    double pixels = 0;
    for (size_t i = 0; i < canvas_area_px(&plot->canvas); i++)
        pixels += (plot->canvas.pixels[i] & 0xFFFFFF) == ground_colours[ground];
    return pixels * plot->canvas.scale * plot->canvas.scale;
}

TEST(a_zone_fills_its_region_exactly_and_leaves_flat_ground_without_samples) {
    Plot plot = plot_new(800, 1,
                         "[zone.a]\nground = orange\nregion = rectangle 100, 200, 500, 900\n"
                         "[zone.b]\nregion = circle 300, 400, 90\n[zone.c]\nground = violet\nregion = "
                         "rectangle 700, 0, 708, 40");
    assert_near(area_of(&plot, GROUND_PARK), 1576 * 16, 0); // the pixels whose centres are in the circle
    assert_near(area_of(&plot, GROUND_ORANGE) + area_of(&plot, GROUND_PARK), 400 * 600, 0);
    assert_near(area_of(&plot, GROUND_VIOLET), 8 * 40, 0);
    assert_null(plot.terrain.ground.samples);
    plot_free(&plot);
}

TEST(the_mask_s_colours_and_ink_stay) {
    Canvas mask = canvas_new(40, 40, 4);
    const uint32_t kept[] = {ground_colours[GROUND_KEEP_OUT], ground_colours[GROUND_VIOLET], STREET_COLOUR};
    memcpy(mask.pixels, kept, sizeof kept);
    mask.pixels[3] = pixel_mix(GROUND_LAND, 100);
    Plot plot = plot_under(mask, 1, "[zone.all]\n");
    assert_memory_equal(plot.canvas.pixels, kept, sizeof kept);
    assert_int_equal(plot.canvas.pixels[3], pixel_mix(GROUND_PARK, 100));
    plot_free(&plot);
}

TEST(patches_have_their_count_and_keep_to_their_colour) {
    for (uint64_t seed = 0; seed < 5; seed++) {
        Plot plot = plot_new(1200, seed, "[zone.a]\npatches = 5\npatch_radius = 40");
        assert_near(area_of(&plot, GROUND_PARK), 5 * M_PI * 40 * 40, 500);
        plot_free(&plot);
        plot = plot_new(1200, seed,
                        "[zone.a]\nground = orange\nregion = rectangle 0, 0, 400, 400\n"
                        "[zone.b]\nregion = orange\npatches = 3\nragged = 30");
        assert_true(area_of(&plot, GROUND_PARK) > 10000);
        assert_near(area_of(&plot, GROUND_ORANGE) + area_of(&plot, GROUND_PARK), 400 * 400, 0);
        plot_free(&plot);
    }
}

TEST(a_zone_of_water_is_a_carved_lake_that_others_can_border) {
    Plot plot = plot_new(
        800, 1, "[zone.lake]\nground = water\nregion = circle 400, 400, 100\n[zone.bank]\nshore = 40");
    assert_true(plot_depth(&plot, (Vec2){400, 400}) > 2);
    assert_water_agrees(&plot);
    assert_int_equal(ground_at(&plot, 530, 400), GROUND_PARK);
    assert_int_equal(ground_at(&plot, 550, 400), GROUND_LAND);
    plot_free(&plot);
}

TEST(a_hill_stands_where_it_is_put_and_a_zone_can_crown_it) {
    Plot plot = plot_new(
        800, 1, "[hill.a]\nat = 300, 500\nheight = 40\nradius = 200\ntop = 0.2\n[zone.top]\nabove = 20");
    assert_near(heights_at(&plot.terrain.ground, (Vec2){336, 500}), 40, 1e-4);
    assert_near(heights_at(&plot.terrain.ground, (Vec2){300, 300}), 0, 1e-4);
    assert_near(area_of(&plot, GROUND_PARK), M_PI * 120 * 120, 300);
    plot_free(&plot);
}

TEST_MAIN(RUN(a_zone_fills_its_region_exactly_and_leaves_flat_ground_without_samples),
          RUN(the_mask_s_colours_and_ink_stay), RUN(patches_have_their_count_and_keep_to_their_colour),
          RUN(a_zone_of_water_is_a_carved_lake_that_others_can_border),
          RUN(a_hill_stands_where_it_is_put_and_a_zone_can_crown_it))
