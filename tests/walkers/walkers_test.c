#include "core/random.h"
#include "tests/support/check.h"
#include "tests/walkers/easel.h"

// Evenly over the logarithm, from 0.5 to 200 px.
static double any_step(Random *random) {
    return 0.5 * pow(400, random_unit(random));
}

// In steps along the axes from the middle of a map of 160 px.
static int32_t distance_from_middle(int32_t index) {
    return abs(index % 160 - 80) + abs(index / 160 - 80);
}

// The wall is a diamond whose pixels touch only at their corners.
TEST(nothing_passes_a_diagonal_wall_of_one_pixel) {
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = random_stream(seed);
        Easel easel = easel_new(160, seed);
        for (int32_t i = 0; i < 160 * 160; i++)
            easel.canvas.pixels[i] = distance_from_middle(i) == 60 ? STREET_COLOUR : 0;
        const double step = seed < 4 ? (seed < 2 ? 0.5 : 200) : any_step(&random),
                     width = random_between(&random, 1, 14);
        const double turn = random_between(&random, 0, 120), fork = random_between(&random, 5, 175);
        easel_paint(&easel,
                    "[walkers.a]|count=%d|step=%f|widths=%f|turn_angle=%f|turn_chance=%f|divide_angle=%f|"
                    "divide_chance=%f|%s",
                    1 + (int)(seed % 6), step, width, turn, fmin(step / 20, 1), fork, fmin(step / 40, 1),
                    seed % 2 ? ""
                             : "spacing=6|cross_chance=1|snap=8|meeting_angle=40|fill=12|both_sides=0.5|cul_"
                               "de_sac=0.2|bulb=9");
        int32_t inside = 0;
        for (int32_t i = 0; i < 160 * 160; i++) {
            const bool inked = pixel_ink(easel.canvas.pixels[i]) > 0;
            require(!inked || distance_from_middle(i) <= 60, "seed %d leaks at %d, %d", (int)seed, i % 160,
                    i / 160);
            inside += inked && distance_from_middle(i) < 60;
        }
        require(inside > 0 || seed % 2 == 0, "seed %d painted nothing", (int)seed);
        easel_free(&easel);
    }
}

// Each turn is taken back at the next step, so the walker zigzags east and can meet no ink but its own.
TEST(a_walker_never_dies_on_its_own_trail) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        Random random = random_stream(seed);
        Easel easel = easel_new(240, seed);
        const double step = seed < 4 ? (seed < 2 ? 0.5 : 200) : any_step(&random),
                     width = random_between(&random, 1, 24);
        easel_paint(&easel,
                    "[walkers.a]|at=20,120|count=1|heading=0|step=%f|widths=%f|divide_chance=0|turn_chance=1|"
                    "turn_hold=0|straighten=1|turn_angle=%f",
                    step, width, random_between(&random, 0, 80));
        const int32_t in_margin = easel_count(&easel, (Box){{0, 0}, {240, 240}}, 64) -
                                  easel_count(&easel, (Box){{0, 1}, {239, 239}}, 64);
        require(in_margin > 0, "seed %d died, with step %g and width %g", (int)seed, step, width);
        easel_free(&easel);
    }
}

// One division, in a map so small that both then reach its edge.
TEST(parent_and_child_both_outlive_the_fork) {
    for (uint64_t seed = 0; seed < 100; seed++) {
        Random random = random_stream(seed);
        Easel easel = easel_new(200, seed);
        const double step = fmin(any_step(&random), 60), angle = random_between(&random, 25, 150),
                     width = random_between(&random, 1.5, 10);
        easel_paint(&easel,
                    "[walkers.a]|at=30,100|count=1|heading=0|level=2|step=%f|widths=%f|turn_chance=0|jitter="
                    "0|divide_chance=%f|divide_angle=%f",
                    step, width, fmin(step / 25, 1), angle);
        require(easel_count(&easel, (Box){{199, 98}, {200, 102}}, 128) > 0, "seed %d: the parent died",
                (int)seed);
        const int32_t off_the_line =
            easel_streets(&easel) - easel_count(&easel, (Box){{0, 100 - width}, {200, 100 + width}}, 128);
        const int32_t at_edge =
            easel_streets(&easel) - easel_count(&easel, (Box){{1, 1}, {199, 199}}, 128) -
            easel_count(&easel, (Box){{199, 99 - width / 2}, {200, 101 + width / 2}}, 128);
        require(off_the_line > 0 && at_edge > 0, "seed %d: every child died", (int)seed);
        easel_free(&easel);
    }
}

TEST(a_walker_ends_on_a_street_with_no_gap_and_no_stub) {
    for (uint64_t seed = 0; seed < 100; seed++) {
        Random random = random_stream(seed);
        Easel easel = easel_new(160, seed);
        const int32_t thickness = random_int(&random, 1, 12);
        easel_fill(&easel, (Box){{100, 0}, {100 + thickness, 160}}, STREET_COLOUR);
        const double step = any_step(&random), width = random_between(&random, 2, 16);
        easel_paint(&easel,
                    "[walkers.a]|at=60,80|count=1|heading=%f|step=%f|widths=%f|turn_chance=0|divide_chance=0",
                    random_between(&random, -55, 55), step, width);
        assert_true(easel_is_street(&easel, 60, 80));
        assert_near(easel_connected(&easel), 1, 0);
        assert_int_equal(easel_count(&easel, (Box){{100 + thickness, 0}, {160, 160}}, 1), 0);
        easel_free(&easel);
    }
}

TEST(the_level_sets_the_width) {
    for (int32_t level = 1; level <= 4; level++) {
        Easel easel = easel_new(100, 1);
        easel_paint(
            &easel,
            "[walkers.a]|at=20,50|count=1|heading=0|turn_chance=0|divide_chance=0|widths=2,6,10|level=%d",
            level);
        assert_int_equal(easel_count(&easel, (Box){{70, 0}, {71, 100}}, 128), min_int(4 * level - 2, 10));
        easel_free(&easel);
    }
}

TEST(starts_on_an_edge_are_evenly_spaced_and_head_inwards) {
    Easel easel = easel_new(200, 1);
    easel_paint(&easel, "[walkers.a]|start=north|count=4|turn_chance=0|divide_chance=0|widths=4");
    assert_int_equal(easel_streets(&easel), 4 * 4 * 200);
    for (int32_t i = 0; i < 4; i++)
        assert_true(easel_is_street(&easel, 25 + 50 * i, 1));
    easel_free(&easel);
}

TEST(starts_on_painted_streets_are_joined_to_them) {
    Easel easel = easel_new(300, 1);
    easel_fill(&easel, (Box){{0, 146}, {300, 154}}, STREET_COLOUR);
    easel_paint(&easel, "[walkers.a]|start=streets|count=8|divide_chance=0");
    assert_true(easel_streets(&easel) > 3 * 8 * 300);
    assert_near(easel_connected(&easel), 1, 0);
    easel_free(&easel);
}

// Run in turn, the first would cross the whole map before the second set out.
TEST(species_that_run_together_meet_halfway) {
    Easel easel = easel_new(200, 1);
    const char *straight = "count=1|step=4|turn_chance=0|divide_chance=0";
    easel_paint(&easel, "[walkers.a]|start=west|widths=12|%s|[walkers.b]|together=on|start=east|widths=4|%s",
                straight, straight);
    assert_true(easel_is_street(&easel, 85, 104.5));
    assert_false(easel_is_street(&easel, 125, 104.5));
    assert_near(easel_connected(&easel), 1, 0);
    easel_free(&easel);
}

TEST(a_spacing_leaves_no_blob_at_the_centre) {
    const Box centre = {{135, 135}, {165, 165}};
    Easel plain = easel_new(300, 1), spaced = easel_new(300, 1);
    easel_paint(&plain, "[walkers.a]|count=16|divide_chance=0");
    easel_paint(&spaced, "[walkers.a]|count=16|divide_chance=0|spacing=15");
    assert_true(easel_count(&plain, centre, 128) > 850);
    assert_int_equal(easel_count(&spaced, centre, 128), 0);
    assert_true(easel_streets(&spaced) > 10000);
    easel_free(&plain);
    easel_free(&spaced);
}

TEST(a_meeting_angle_bends_a_street_to_the_one_it_meets) {
    int32_t merged[2];
    for (int32_t on = 0; on < 2; on++) {
        Easel easel = easel_new(300, 1);
        easel_fill(&easel, (Box){{0, 46}, {300, 54}}, STREET_COLOUR);
        easel_paint(&easel,
                    "[walkers.a]|at=20,110|count=1|heading=-17|turn_chance=0|divide_chance=0|widths=6|"
                    "meeting_angle=%d",
                    50 * on);
        merged[on] = easel_count(&easel, (Box){{0, 54}, {300, 55}}, 128);
        easel_free(&easel);
    }
    assert_between(merged[0], 18, 23);
    assert_between(merged[1], 6, 9);
}

TEST(snapping_makes_one_junction_of_two) {
    for (int32_t snap = 0; snap <= 15; snap += 15) {
        Easel easel = easel_new(300, 1);
        easel_fill(&easel, (Box){{0, 196}, {300, 204}}, STREET_COLOUR);
        easel_fill(&easel, (Box){{157, 200}, {163, 300}}, STREET_COLOUR);
        easel_paint(&easel,
                    "[walkers.a]|at=150,20|count=1|heading=90|turn_chance=0|divide_chance=0|widths=6|snap=%d",
                    snap);
        assert_true(easel_is_street(&easel, snap ? 159.5 : 150, 195));
        assert_false(easel_is_street(&easel, snap ? 150 : 159.5, 195));
        easel_free(&easel);
    }
}

TEST(runaway_settings_stop_at_the_budget_with_a_warning) {
    Easel easel = easel_new(400, 1);
    easel_paint(&easel, "[walkers.swarm]|step=2|widths=1|divide_chance=1|keep_level=1|budget=2000");
    assert_contains(easel.warning.message, "[walkers.swarm] stopped at its budget of 2000 strokes");
    assert_between(easel_streets(&easel), 500, 2000 * 4);
    easel_free(&easel);
}

TEST_MAIN(RUN(nothing_passes_a_diagonal_wall_of_one_pixel), RUN(a_walker_never_dies_on_its_own_trail),
          RUN(parent_and_child_both_outlive_the_fork), RUN(a_walker_ends_on_a_street_with_no_gap_and_no_stub),
          RUN(the_level_sets_the_width), RUN(starts_on_an_edge_are_evenly_spaced_and_head_inwards),
          RUN(starts_on_painted_streets_are_joined_to_them), RUN(species_that_run_together_meet_halfway),
          RUN(a_spacing_leaves_no_blob_at_the_centre),
          RUN(a_meeting_angle_bends_a_street_to_the_one_it_meets), RUN(snapping_makes_one_junction_of_two),
          RUN(runaway_settings_stop_at_the_budget_with_a_warning))
