// Squares, bridges, flaws and gaps, each drawn at many angles and widths.
#include "tests/support/check.h"
#include "tests/vectorize/tracing/pad.h"

#include "core/random.h"

#define PLACE(name, ...) PAD_TEST(name, ((const double[]){__VA_ARGS__, 0}))

static const Vec2 centre = {0, 0};

static void expect_square(const Pad *pad, double area) {
    pad_expect(pad, pad->graph.squares.count, 1, 0);
    require(pad->graph.squares.count, "no square");
    pad_expect(pad, polygon_area(&pad->graph.squares.items[0]), area, 0.07 * area);
}

PLACE(a_blob_is_a_square_where_its_streets_join, 3, 6, 10) {
    pad_box(pad, GROUND_HIDDEN, (Box){{-30, -22}, {30, 22}});
    const Vec2 ends[] = {{-85, 10}, {85, -8}, {12, 85}, {-15, -85}};
    for (int i = 0; i < 4; i++)
        pad_line(pad, pad->width, ends[i], i < 2 ? (Vec2){0, ends[i].y} : (Vec2){ends[i].x, 0});
    pad_trace(pad);
    expect_square(pad, 60 * 44);
    pad_expect_counts(pad, 5, 4);
    pad_expect_junction(pad, centre, 4, 10);
    for (int i = 0; i < 4; i++)
        pad_expect_street(
            pad, i < 2 ? (Vec2){0.7 * ends[i].x, ends[i].y} : (Vec2){ends[i].x, 0.7 * ends[i].y}, pad->width);
}

PLACE(a_street_runs_on_through_a_round_square, 3, 6, 10) {
    pad_disc(pad, GROUND_HIDDEN, centre, 22);
    pad_line(pad, pad->width, {-85, 0}, {85, 0});
    pad_trace(pad);
    expect_square(pad, M_PI * 22 * 22);
    pad_expect_counts(pad, 2, 1);
    pad_expect_street(pad, centre, pad->width);
}

PLACE(a_dead_end_reaches_the_middle_of_its_turning_place, 3, 6, 10) {
    pad_disc(pad, GROUND_HIDDEN, centre, 20);
    pad_line(pad, pad->width, {-85, 0}, centre);
    pad_trace(pad);
    expect_square(pad, M_PI * 20 * 20);
    pad_expect_counts(pad, 2, 1);
    pad_expect_junction(pad, centre, 1, 3);
}

PLACE(a_square_keeps_its_island, 4, 8) {
    pad_disc(pad, GROUND_HIDDEN, centre, 45);
    pad_line(pad, pad->width, {-85, 0}, {85, 0});
    pad_disc(pad, GROUND_PARK, centre, 7);
    pad_trace(pad);
    expect_square(pad, M_PI * (45 * 45 - 7 * 7));
    pad_expect(pad, pad->graph.squares.items[0].holes.count, 1, 0);
    pad_expect_counts(pad, 4, 4);
}

PLACE(a_long_wide_street_is_no_square, 4, 8) {
    pad_line(pad, 26, {-80, 0}, {80, 0});
    pad_line(pad, pad->width, {-30, -70}, {-30, 70});
    pad_line(pad, pad->width, {30, 0}, {30, 70});
    pad_trace(pad);
    pad_expect(pad, pad->graph.squares.count, 0, 0);
    pad_expect_counts(pad, 7, 6);
    pad_expect(pad, pad_expect_street(pad, centre, 26)->class, STREET_ARTERIAL, 0);
}

PLACE(white_over_blue_is_a_bridge, 2, 6, 12) {
    pad_box(pad, GROUND_WATER, (Box){{-20, -200}, {20, 200}});
    pad_line(pad, pad->width, {-70, -35}, {70, 35});
    pad_trace(pad);
    pad_expect_counts(pad, 4, 3);
    pad_expect_junction(pad, (Vec2){-20, -10}, 2, 1.5);
    pad_expect_junction(pad, (Vec2){20, 10}, 2, 1.5);
    pad_expect(pad, pad_expect_street(pad, centre, pad->width)->bridge, true, 0);
    pad_expect(pad, pad_expect_street(pad, (Vec2){50, 25}, pad->width)->bridge, false, 0);
    pad_expect(pad, pad->graph.roads.count, 1, 0);
}

PLACE(a_quay_is_no_bridge, 3, 6, 12) {
    pad_box(pad, GROUND_WATER, (Box){{-200, 0}, {200, 40}});
    pad_line(pad, pad->width, {-70, 0}, {70, 0});
    pad_line(pad, pad->width, centre, {0, 80});
    pad_trace(pad);
    pad_expect_counts(pad, 5, 4);
    pad_expect(pad, pad_expect_street(pad, (Vec2){40, 0}, pad->width)->bridge, false, 0);
    pad_expect(pad, pad_expect_street(pad, (Vec2){-40, 0}, pad->width)->bridge, false, 0);
    pad_expect(pad, pad_expect_street(pad, (Vec2){0, 20}, pad->width)->bridge, true, 0);
}

PLACE(parks_and_districts_change_nothing, 2, 6) {
    for (Ground ground = GROUND_PARK; ground < GROUND_COUNT; ground++)
        pad_box(pad, ground, (Box){{20.0 * ground - 100, -30}, {20.0 * ground - 80, 30}});
    pad_line(pad, pad->width, {-80, 0}, {80, 0});
    pad_trace(pad);
    pad_expect_counts(pad, 2, 1);
    pad_expect(pad, pad_expect_street(pad, centre, pad->width)->bridge, false, 0);
}

PLACE(specks_and_pinholes_go, 7, 10, 14) {
    pad_line(pad, pad->width, {-80, 0}, {80, 0});
    for (int i = 0; i < 6; i++) {
        pad_disc(pad, GROUND_LAND, (Vec2){25 * i - 60, i % 3 * 0.5 - 1}, 0.6 + 0.2 * i);
        pad_disc(pad, GROUND_HIDDEN, (Vec2){25 * i - 60, 20}, 0.5 + 0.4 * i);
    }
    pad_trace(pad);
    pad_expect_counts(pad, 2, 1);
    pad_expect(pad, pad_expect_street(pad, centre, pad->width)->line.count, 2, 0);
}

PLACE(a_ragged_street_is_still_nearly_straight, 6, 10) {
    Random random = random_stream((uint64_t)pad->angle);
    pad_line(pad, pad->width - 1, {-80, 0}, {80, 0});
    for (int i = 0; i < 160; i++) {
        const double aside = (pad->width / 2 - random_between(&random, 0.6, 1.6)) * (i % 2 ? 1 : -1);
        pad_disc(pad, GROUND_HIDDEN, (Vec2){i - 80, aside}, 1.2);
    }
    pad_trace(pad);
    pad_expect_counts(pad, 2, 1);
    pad_expect(pad, pad->graph.streets.items[0].line.count, 3, 1);
}

PLACE(gaps_under_the_setting_are_closed, 2, 5, 10) {
    const double short_by = pad->width + 4;
    pad_line(pad, pad->width, {-80, 0}, {-40, 0});
    pad_line(pad, pad->width, {short_by - 40, 0}, {80, 0});
    pad_line(pad, pad->width, {30, short_by}, {30, 80});
    pad->def->gap = 2;
    pad_trace(pad);
    pad_expect_counts(pad, 6, 3);
    pad->def->gap = 6.5;
    pad_trace(pad);
    pad_expect_counts(pad, 4, 3);
    pad_expect_junction(pad, (Vec2){30, 0}, 3, 2.5);
}

PLACE(a_gap_is_not_closed_over_water, 4) {
    pad_box(pad, GROUND_WATER, (Box){{-2, -50}, {2, 50}});
    pad_line(pad, pad->width, {-80, 0}, {-4, 0});
    pad_line(pad, pad->width, {4, 0}, {80, 0});
    pad->def->gap = 8;
    pad_trace(pad);
    pad_expect_counts(pad, 4, 2);
}

PLACE(roads_run_on_through_junctions, 4, 7) {
    pad_line(pad, 11, {-85, 0}, {0, 0}, {80, 25});
    pad_line(pad, pad->width, {0, -80}, {0, 80});
    pad_line(pad, pad->width, {-45, 0}, {-45, 60});
    pad_trace(pad);
    const Street *west = pad_expect_street(pad, (Vec2){-70, 0}, 11),
                 *north = pad_expect_street(pad, (Vec2){0, 50}, pad->width);
    pad_expect(pad, pad->graph.roads.count, 3, 0);
    pad_expect(pad, pad_expect_street(pad, (Vec2){64, 20}, 11)->road, west->road, 0);
    pad_expect(pad, pad_expect_street(pad, (Vec2){0, -50}, pad->width)->road, north->road, 0);
    assert_string_not_equal(pad->graph.roads.items[west->road].name,
                            pad->graph.roads.items[north->road].name);
    pad_expect(pad, west->class, STREET_COLLECTOR, 0);
    pad_expect(pad, north->class, pad->width < 5 ? STREET_ALLEY : STREET_LOCAL, 0);
}

TEST_MAIN(RUN(a_blob_is_a_square_where_its_streets_join), RUN(a_street_runs_on_through_a_round_square),
          RUN(a_dead_end_reaches_the_middle_of_its_turning_place), RUN(a_square_keeps_its_island),
          RUN(a_long_wide_street_is_no_square), RUN(white_over_blue_is_a_bridge), RUN(a_quay_is_no_bridge),
          RUN(parks_and_districts_change_nothing), RUN(specks_and_pinholes_go),
          RUN(a_ragged_street_is_still_nearly_straight), RUN(gaps_under_the_setting_are_closed),
          RUN(a_gap_is_not_closed_over_water), RUN(roads_run_on_through_junctions))
