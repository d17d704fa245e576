// Lines and junctions, each drawn at many angles and widths, with and without antialiasing.
#include "tests/support/check.h"
#include "tests/vectorize/tracing/pad.h"

static const double widths[] = {2, 3, 4.5, 7, 10, 14, 0};
#define SHAPE(name) PAD_TEST(name, widths)

static const Vec2 centre = {0, 0};

static Vec2 spoke(double angle, double length) {
    return vec2_scale(vec2_from_angle(radians(angle)), length);
}

static void check_star(Pad *pad, const double *angles, int32_t count, double tolerance) {
    for (int32_t i = 0; i < count; i++)
        pad_line(pad, pad->width, centre, spoke(angles[i], 88));
    pad_trace(pad);
    pad_expect_counts(pad, count + 1, count);
    pad_expect_junction(pad, centre, count, tolerance);
    for (int32_t i = 0; i < count; i++) {
        pad_expect_junction(pad, spoke(angles[i], 88), 1, 1);
        pad_expect(pad, pad_expect_street(pad, spoke(angles[i], 60), pad->width)->line.count, 2, 0);
    }
}

SHAPE(a_straight_street_is_two_points_and_keeps_its_length) {
    pad_line(pad, pad->width, {-70, 0}, {70, 0});
    pad_trace(pad);
    pad_expect_counts(pad, 2, 1);
    pad_expect_junction(pad, (Vec2){-70, 0}, 1, 0.6);
    pad_expect_junction(pad, (Vec2){70, 0}, 1, 0.6);
    pad_expect(pad, pad_expect_street(pad, centre, pad->width)->line.count, 2, 0);
}

SHAPE(a_t_is_not_pulled_towards_its_stem) {
    check_star(pad, (double[]){0, 90, 180}, 3, 0.5);
}

SHAPE(a_fork_does_not_slide_along_its_arms) {
    check_star(pad, (double[]){-18, 18, 180}, 3, 1.2);
}

SHAPE(a_crossing_is_one_junction) {
    check_star(pad, (double[]){0, 90, 180, 270}, 4, 0.5);
}

SHAPE(a_skewed_crossing_is_one_junction) {
    check_star(pad, (double[]){0, 35, 180, 215}, 4, 1);
}

SHAPE(five_ways_meet_in_one_junction) {
    check_star(pad, (double[]){0, 65, 140, 200, 290}, 5, 0.6);
}

SHAPE(a_staggered_crossing_is_two_junctions) {
    const double shift = 0.75 * pad->width + 2;
    pad_line(pad, pad->width, {-80, 0}, {80, 0});
    pad_line(pad, pad->width, {-shift, 0}, {-shift, 70});
    pad_line(pad, pad->width, {shift, 0}, {shift, -70});
    pad_trace(pad);
    pad_expect_counts(pad, 6, 5);
    pad_expect_junction(pad, (Vec2){-shift, 0}, 3, 0.7);
    pad_expect_junction(pad, (Vec2){shift, 0}, 3, 0.7);
    pad_expect_street(pad, centre, pad->width);
}

SHAPE(an_alley_meets_the_middle_of_an_avenue) {
    pad_line(pad, 18, {-80, 0}, {80, 0});
    pad_line(pad, pad->width, centre, spoke(70, 80));
    pad_trace(pad);
    pad_expect_counts(pad, 4, 3);
    pad_expect_junction(pad, centre, 3, 1);
    pad_expect_street(pad, (Vec2){-40, 0}, 18);
    pad_expect_street(pad, spoke(70, 50), pad->width);
}

static void check_corners(Pad *pad, double end_tolerance) {
    const Vec2 points[] = {{-60, -50}, {50, -50}, {50, 20}, {0, 60}, {-60, -10}};
    pad_stroke(pad, pad->width, points, COUNT_OF(points));
    pad_trace(pad);
    pad_expect_counts(pad, 2, 1);
    pad_expect_junction(pad, points[0], 1, end_tolerance);
    pad_expect_junction(pad, points[4], 1, end_tolerance);
    for (int i = 1; i < 4; i++)
        pad_expect(pad, pad_expect_street(pad, points[i], pad->width)->line.count, 5, 0);
}

SHAPE(corners_are_sharp) {
    check_corners(pad, 0.7);
}

SHAPE(mitres_and_flat_ends_grow_no_spurs) {
    cairo_set_line_join(pad->pen, CAIRO_LINE_JOIN_MITER);
    cairo_set_line_cap(pad->pen, CAIRO_LINE_CAP_BUTT);
    // A thin street's flat end looks like a round one.
    check_corners(pad, pad->width < (pad->stepped ? 8 : 6) ? pad->width / 2 + 0.7 : 1);
}

SHAPE(a_hairpin_has_no_tail) {
    pad_line(pad, pad->width, {-70, -25}, {70, 0}, {-70, 25});
    pad_trace(pad);
    pad_expect_counts(pad, 2, 1);
    pad_expect(pad, path_length(&pad_expect_street(pad, (Vec2){0, 12.5}, pad->width)->line), 284.4, 6);
}

SHAPE(a_hooked_dead_end_keeps_its_hook) {
    const Vec2 tip = {50, 0.7 * pad->width + 2};
    pad_line(pad, pad->width, {-70, 0}, {50, 0}, tip);
    pad_trace(pad);
    pad_expect_counts(pad, 2, 1);
    pad_expect_junction(pad, tip, 1, 1 + pad->width / 6);
}

SHAPE(a_curving_arm_is_followed_into_its_junction) {
    pad_line(pad, pad->width, {-85, 0}, {85, 0});
    cairo_arc(pad->pen, -20, 20, sqrt(800), -M_PI / 4, M_PI / 2);
    cairo_stroke(pad->pen);
    pad_trace(pad);
    pad_expect_counts(pad, 4, 3);
    pad_expect_junction(pad, centre, 3, 1 + pad->width / 6);
}

SHAPE(a_ring_needs_no_junction_and_is_smooth) {
    pad_ring(pad, pad->width, 60);
    pad_trace(pad);
    pad_expect_counts(pad, 1, 1);
    const Street *ring = &pad->graph.streets.items[0];
    pad_expect(pad, ring->width, pad->width, 0.3);
    for (int angle = 0; angle < 360; angle += 5)
        pad_expect(pad, distance_to_line(&ring->line, pad_place(pad, spoke(angle, 60))), 0,
                   pad->stepped ? 1.4 : 0.65);
    pad_expect(pad, ring->line.count, 30, 15);
}

SHAPE(two_streets_join_the_same_two_junctions) {
    pad_ring(pad, pad->width, 40);
    pad_line(pad, pad->width, {40, 0}, {88, 0});
    pad_line(pad, pad->width, {-40, 0}, {-88, 0});
    pad_trace(pad);
    pad_expect_counts(pad, 4, 4);
    pad_expect_junction(pad, (Vec2){40, 0}, 3, 1);
    pad_expect_junction(pad, (Vec2){-40, 0}, 3, 1);
    assert_ptr_not_equal(pad_expect_street(pad, (Vec2){0, 40}, pad->width),
                         pad_expect_street(pad, (Vec2){0, -40}, pad->width));
}

SHAPE(a_roundabout_keeps_its_island) {
    const double radius = 8 + 1.2 * pad->width;
    pad_ring(pad, pad->width, radius);
    for (int angle = 0; angle < 360; angle += 90)
        pad_line(pad, pad->width, spoke(angle, radius), spoke(angle, 85));
    pad_trace(pad);
    pad_expect_counts(pad, 8, 8);
    pad_expect(pad, pad->graph.squares.count, 0, 0);
    for (int angle = 0; angle < 360; angle += 90)
        pad_expect_junction(pad, spoke(angle, radius), 3, 1.2);
}

SHAPE(a_street_is_parted_where_its_width_changes) {
    const double wide = 1.5 * pad->width + 1.5;
    pad_line(pad, wide, {-80, 0}, centre);
    pad_line(pad, pad->width, centre, {80, 0});
    pad_trace(pad);
    pad_expect_counts(pad, 3, 2);
    pad_expect_junction(pad, centre, 2, 1 + wide / 4);
    pad_expect(pad, pad_expect_street(pad, (Vec2){-40, 0}, wide)->road,
               pad_expect_street(pad, (Vec2){40, 0}, pad->width)->road, 0);
}

static const double lane_widths[] = {6, 8, 0};

PAD_TEST(a_wide_stub_that_turns_into_a_lane_keeps_its_width, lane_widths) {
    const double wide = 2.2 * pad->width;
    const Vec2 corner = {0, 2.4 * wide};
    pad_line(pad, wide, {0, -80}, corner);
    pad_line(pad, pad->width, {-80, 0}, {80, 0});
    pad_line(pad, pad->width, corner, {80, corner.y});
    pad_trace(pad);
    pad_expect_street(pad, (Vec2){0, 1.2 * wide}, wide);
    pad_expect_street(pad, (Vec2){50, corner.y}, pad->width);
}

PAD_TEST(an_avenue_keeps_its_width_between_crowded_side_streets, ((const double[]){3.3, 4, 0})) {
    const double wide = 3 * pad->width;
    pad_line(pad, wide, {-90, 0}, {90, 0});
    for (int i = -4; i <= 4; i++) {
        const double x = 1.4 * wide * i;
        pad_line(pad, pad->width, {x - 15, -26}, {x + 15, 26});
    }
    pad_trace(pad);
    const Vec2 west = pad_place(pad, (Vec2){-99, 0}), east = pad_place(pad, (Vec2){99, 0});
    double length = 0;
    for (int32_t i = 0; i < pad->graph.streets.count; i++) {
        const Street *street = &pad->graph.streets.items[i];
        if (segment_distance(west, east, street->line.items[0]) > wide / 2 ||
            segment_distance(west, east, array_last(&street->line)) > wide / 2)
            continue;
        pad_expect(pad, street->width, 1.2 * wide, 0.4 * wide);
        length += path_length(&street->line);
    }
    pad_expect(pad, length, 180, 20);
}

SHAPE(a_street_runs_straight_to_the_border) {
    pad_line(pad, pad->width, {-200, 15}, {200, 15});
    pad_trace(pad);
    pad_expect_counts(pad, 2, 1);
    pad_expect(pad, pad->graph.junctions.items[0].on_border + pad->graph.junctions.items[1].on_border, 2, 0);
    pad_expect(pad, pad_expect_street(pad, (Vec2){-90, 15}, pad->width)->line.count, 2, 0);
    pad_expect_street(pad, (Vec2){90, 15}, pad->width);
}

PAD_TEST(a_line_of_one_pixel_survives, ((const double[]){1, 0})) {
    pad_line(pad, pad->width, {-70, 0}, {70, 0});
    pad_trace(pad);
    pad_expect_counts(pad, 2, 1);
    pad_expect_junction(pad, (Vec2){70, 0}, 1, 1.2);
    pad_expect(pad, pad_expect_street(pad, centre, pad->width)->line.count, 2, 0);
}

TEST_MAIN(RUN(a_straight_street_is_two_points_and_keeps_its_length), RUN(a_t_is_not_pulled_towards_its_stem),
          RUN(a_fork_does_not_slide_along_its_arms), RUN(a_crossing_is_one_junction),
          RUN(a_skewed_crossing_is_one_junction), RUN(five_ways_meet_in_one_junction),
          RUN(a_staggered_crossing_is_two_junctions), RUN(an_alley_meets_the_middle_of_an_avenue),
          RUN(corners_are_sharp), RUN(mitres_and_flat_ends_grow_no_spurs), RUN(a_hairpin_has_no_tail),
          RUN(a_hooked_dead_end_keeps_its_hook), RUN(a_curving_arm_is_followed_into_its_junction),
          RUN(a_ring_needs_no_junction_and_is_smooth), RUN(two_streets_join_the_same_two_junctions),
          RUN(a_roundabout_keeps_its_island), RUN(a_street_is_parted_where_its_width_changes),
          RUN(a_wide_stub_that_turns_into_a_lane_keeps_its_width),
          RUN(an_avenue_keeps_its_width_between_crowded_side_streets),
          RUN(a_street_runs_straight_to_the_border), RUN(a_line_of_one_pixel_survives))
