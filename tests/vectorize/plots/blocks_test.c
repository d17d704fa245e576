#include "tests/vectorize/plots/parish.h"

static double area_at(const Parish *parish, double x, double y) {
    const Block *block = parish_block_at(parish, (Vec2){x, y});
    return block ? polygon_area(&block->shape) : 0;
}

static void divide_and_check(Parish *parish) {
    parish_divide(parish, 1);
    parish_check_blocks(parish);
}

TEST(each_side_is_inset_by_its_own_half_width) {
    for (int step = 0; step < 12; step++) {
        const double angle = 0.13 * step;
        Parish parish = parish_new(200);
        const Vec2 centre = {100, 100}, corners[] = {{-50, -30}, {50, -30}, {50, 30}, {-50, 30}};
        for (int i = 0; i < 4; i++)
            PARISH_STREET(&parish, 4 + 2 * i, vec2_add(centre, vec2_rotate(corners[i], angle)),
                          vec2_add(centre, vec2_rotate(corners[(i + 1) % 4], angle)));
        divide_and_check(&parish);
        assert_int_equal(parish.blocks.count, 2);
        assert_int_equal(parish_block_at(&parish, centre)->shape.outline.count, 4);
        assert_near(area_at(&parish, 100, 100), (100 - 3 - 5) * (60 - 2 - 4), 0.05);
        parish_free(&parish);
    }
}

TEST(faces_open_to_the_border_reach_it) {
    Parish parish = parish_new(100);
    PARISH_STREET(&parish, 10, {0, 40}, {100, 40});
    divide_and_check(&parish);
    assert_int_equal(parish.blocks.count, 2);
    assert_near(area_at(&parish, 50, 10), 100 * 35, 0.01);
    assert_near(area_at(&parish, 50, 90), 100 * 55, 0.01);
    parish_free(&parish);
}

TEST(a_concave_face_keeps_its_shape) {
    Parish parish = parish_new(140);
    PARISH_STREET(&parish, 8, {20, 20}, {120, 20}, {120, 60}, {60, 60}, {60, 120}, {20, 120}, {20, 20});
    divide_and_check(&parish);
    // An L, and the sliver between the square corner and the rounded kerb.
    assert_near(area_at(&parish, 40, 40), 92 * 32 + 32 * 60 + 16 * (1 - M_PI / 4), 1);
    parish_free(&parish);
}

TEST(a_dead_end_is_a_notch_and_an_island_a_hole) {
    Parish parish = parish_new(200);
    PARISH_STREET(&parish, 6, {20, 100}, {20, 20}, {180, 20}, {180, 180}, {20, 180}, {20, 100});
    PARISH_STREET(&parish, 6, {20, 100}, {60, 100});
    parish_ring(&parish, (Box){{100, 80}, {140, 120}}, 4);
    divide_and_check(&parish);
    assert_int_equal(parish.blocks.count, 3);
    assert_int_equal(parish_block_at(&parish, (Vec2){80, 50})->shape.holes.count, 1);
    assert_near(area_at(&parish, 80, 50), 154 * 154 - (37 * 6 + M_PI * 9 / 2) - (44 * 44 - 4 * (4 - M_PI)),
                2);
    assert_near(area_at(&parish, 120, 100), 36 * 36, 0.01);
    parish_free(&parish);
}

TEST(a_face_that_its_streets_cover_gives_nothing) {
    for (int side = 1; side <= 12; side++) {
        Parish parish = parish_new(100);
        parish_ring(&parish, (Box){{20, 40}, {80, 40 + side}}, 12);
        divide_and_check(&parish);
        assert_int_equal(parish.blocks.count, 1);
        assert_null(parish_block_at(&parish, (Vec2){50, 40 + side / 2.0}));
        parish_free(&parish);
    }
}

TEST(a_neck_that_closes_leaves_two_blocks) {
    Parish parish = parish_new(200);
    PARISH_STREET(&parish, 10, {20, 50}, {100, 97}, {180, 50}, {180, 150}, {100, 103}, {20, 150}, {20, 50});
    divide_and_check(&parish);
    assert_int_equal(parish.blocks.count, 3);
    assert_near(area_at(&parish, 40, 100), area_at(&parish, 160, 100), 0.1);
    parish_free(&parish);
}

TEST(water_parks_and_keep_out_are_left_out) {
    for (Ground ground = GROUND_WATER; ground <= GROUND_KEEP_OUT; ground++) {
        Parish parish = parish_new(140);
        parish_ring(&parish, (Box){{16, 16}, {124, 124}}, 8);
        parish_paint(&parish, (Box){{60, 0}, {80, 140}}, ground_colours[ground]);
        divide_and_check(&parish);
        assert_near(area_at(&parish, 40, 70), 40 * 100, 1);
        assert_near(area_at(&parish, 100, 70), 40 * 100, 1);
        assert_null(parish_block_at(&parish, (Vec2){70, 70}));
        parish_free(&parish);
    }
}

TEST(a_park_that_all_but_fills_a_face_leaves_no_rim) {
    Parish parish = parish_new(140);
    parish_ring(&parish, (Box){{16, 16}, {124, 124}}, 8);
    parish_paint(&parish, (Box){{21, 21}, {119, 119}}, ground_colours[GROUND_PARK]);
    divide_and_check(&parish);
    assert_int_equal(parish.blocks.count, 1);
    parish_free(&parish);
}

TEST(a_lake_drowns_a_face_but_not_one_on_its_island) {
    Parish parish = parish_new(400);
    parish_paint(&parish, (Box){{0, 0}, {400, 400}}, ground_colours[GROUND_WATER]);
    parish_paint(&parish, (Box){{200, 200}, {390, 390}}, ground_colours[GROUND_LAND]);
    parish_ring(&parish, (Box){{50, 50}, {100, 100}}, 6);
    parish_ring(&parish, (Box){{270, 270}, {320, 320}}, 6);
    divide_and_check(&parish);
    assert_null(parish_block_at(&parish, (Vec2){75, 75}));
    assert_near(area_at(&parish, 295, 295), 44 * 44, 0.01);
    parish_free(&parish);
}

TEST(a_block_takes_the_district_that_covers_most_of_it) {
    Parish parish = parish_new(100);
    PARISH_STREET(&parish, 6, {50, 0}, {50, 100});
    parish_paint(&parish, (Box){{0, 0}, {60, 70}}, ground_colours[GROUND_VIOLET]);
    divide_and_check(&parish);
    assert_int_equal(parish_block_at(&parish, (Vec2){20, 90})->district, GROUND_VIOLET);
    assert_int_equal(parish_block_at(&parish, (Vec2){55, 20})->district, GROUND_LAND);
    parish_free(&parish);
}

TEST(water_runs_under_a_bridge_but_not_under_a_quay) {
    Parish parish = parish_new(120);
    parish_paint(&parish, (Box){{40, 0}, {80, 120}}, ground_colours[GROUND_WATER]);
    parish_paint(&parish, (Box){{0, 50}, {120, 62}}, STREET_COLOUR);
    parish_paint(&parish, (Box){{30, 0}, {40, 120}}, STREET_COLOUR);
    land_outline(&parish.canvas, &parish.land);
    assert_int_equal(parish.land.water.count, 1);
    assert_near(polygon_area(&parish.land.water.items[0]), 40 * 120, 0.01);
    parish_free(&parish);
}

TEST(a_shore_is_smooth_and_true_to_half_a_pixel) {
    Parish parish = parish_new(200);
    cairo_t *pen = canvas_pen(&parish.canvas);
    pen_set_colour(pen, ground_colours[GROUND_WATER]);
    cairo_set_line_width(pen, 40);
    cairo_arc(pen, 100, 100, 60, 0, 2 * M_PI);
    cairo_stroke(pen);
    cairo_destroy(pen);
    land_outline(&parish.canvas, &parish.land);
    assert_int_equal(parish.land.water.count, 1);
    assert_int_equal(parish.land.water.items[0].holes.count, 1);
    for (int32_t r = 0; r < 2; r++) {
        const Path *ring = polygon_ring(&parish.land.water.items[0], r);
        assert_in_range(ring->count, 16, 80);
        for (int32_t i = 0; i < ring->count; i++)
            assert_near(vec2_distance(ring->items[i], (Vec2){100, 100}), r ? 40 : 80, 0.5);
    }
    parish_free(&parish);
}

TEST(random_maps_give_sound_blocks) {
    for (uint64_t seed = 0; seed < 25; seed++) {
        Parish parish = parish_at_random(seed);
        divide_and_check(&parish);
        parish_free(&parish);
    }
}

TEST_MAIN(RUN(each_side_is_inset_by_its_own_half_width), RUN(faces_open_to_the_border_reach_it),
          RUN(a_concave_face_keeps_its_shape), RUN(a_dead_end_is_a_notch_and_an_island_a_hole),
          RUN(a_face_that_its_streets_cover_gives_nothing), RUN(a_neck_that_closes_leaves_two_blocks),
          RUN(water_parks_and_keep_out_are_left_out), RUN(a_park_that_all_but_fills_a_face_leaves_no_rim),
          RUN(a_lake_drowns_a_face_but_not_one_on_its_island),
          RUN(a_block_takes_the_district_that_covers_most_of_it),
          RUN(water_runs_under_a_bridge_but_not_under_a_quay),
          RUN(a_shore_is_smooth_and_true_to_half_a_pixel), RUN(random_maps_give_sound_blocks))
