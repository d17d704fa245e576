// What holds for every kind of painter.
#include "core/random.h"
#include "tests/support/check.h"
#include "tests/walkers/easel.h"

enum { SIDE = 400, SEEDS = 3 };

// Case `i` of a loop over every kind of painter and seed.
#define CASES (TOWN_PAINTERS * SEEDS)
#define PAINTER(i) town_painters[(i) % TOWN_PAINTERS]
#define CHECK(i, condition) require(condition, "%s fails for %.10s, seed %d", #condition, PAINTER(i), i)

TEST(each_paints_one_network_over_the_whole_map) {
    for (int32_t i = 0; i < CASES; i++) {
        Easel easel = easel_new(SIDE, i);
        easel_paint(&easel, "%s", PAINTER(i));
        CHECK(i, easel_connected(&easel) > 0.96);
        for (int32_t quarter = 0; quarter < 4; quarter++) {
            const Vec2 low = {quarter & 1 ? 200 : 0, quarter & 2 ? 200 : 0};
            const double share = easel_count(&easel, (Box){low, {low.x + 200, low.y + 200}}, 128) / 40000.0;
            CHECK(i, share > 0.08 && share < 0.4);
        }
        CHECK(i, !easel.warning.message[0]);
        easel_free(&easel);
    }
}

TEST(the_pixels_depend_on_the_seed_and_not_on_the_steps) {
    for (int32_t i = 0; i < TOWN_PAINTERS; i++) {
        Easel whole = easel_new(SIDE, 1), stepped = easel_new(SIDE, 1), other = easel_new(SIDE, 2);
        stepped.strokes_a_step = 1;
        easel_paint(&whole, "%s", PAINTER(i));
        easel_paint(&stepped, "%s", PAINTER(i));
        easel_paint(&other, "%s", PAINTER(i));
        CHECK(i, easel_same(&whole, &stepped));
        CHECK(i, !easel_same(&whole, &other));
        easel_free(&whole);
        easel_free(&stepped);
        easel_free(&other);
    }
}

// One of them lies on the starting point.
TEST(keep_out_parks_and_lakes_take_no_ink) {
    static const Ground grounds[] = {GROUND_KEEP_OUT, GROUND_PARK, GROUND_WATER};
    for (int32_t i = 0; i < 2 * CASES; i++) {
        Random random = random_stream(i);
        Easel easel = easel_new(SIDE, i);
        for (int32_t patch = 0; patch < 7; patch++) {
            const double x = patch ? random_between(&random, 0, SIDE) : 200,
                         y = patch ? random_between(&random, 0, SIDE) : 200;
            easel_fill(&easel, box_grow((Box){{x, y}, {x, y}}, random_between(&random, 0.6, 30)),
                       ground_colours[grounds[(patch + i) % 3]]);
        }
        Canvas before = canvas_copy(&easel.canvas);
        const double step = 0.5 * pow(400, random_unit(&random));
        if (i < CASES)
            easel_paint(&easel, "%s|bridge_span=0", PAINTER(i));
        else
            easel_paint(&easel, "[walkers.a]|step=%f|widths=%f|turn_chance=%f|bridge_span=0", step,
                        random_between(&random, 1, 20), fmin(step / 30, 1));
        for (size_t pixel = 0; pixel < canvas_area_px(&before); pixel++)
            CHECK(i, !before.pixels[pixel] || before.pixels[pixel] == easel.canvas.pixels[pixel]);
        CHECK(i, easel_streets(&easel) > (i < CASES ? 10000 : 100));
        canvas_free(&before);
        easel_free(&easel);
    }
}

TEST(each_keeps_to_its_region) {
    static const char *const regions[] = {"region=orange", "region=rectangle 0,0,240,400",
                                          "region=polygon 0,0,240,0,240,400,0,400", "outside=land"};
    for (int32_t i = 0; i < TOWN_PAINTERS * COUNT_OF(regions); i++) {
        Easel easel = easel_new(SIDE, i);
        easel_fill(&easel, (Box){{0, 0}, {240, SIDE}}, ground_colours[GROUND_ORANGE]);
        easel_paint(&easel, "%s|%s", PAINTER(i), regions[i / TOWN_PAINTERS]);
        CHECK(i, easel_streets(&easel) > 8000);
        CHECK(i, easel_count(&easel, (Box){{248, 0}, {SIDE, SIDE}}, 1) == 0);
        easel_free(&easel);
    }
}

TEST(painters_in_neighbouring_regions_join_up) {
    for (int32_t i = 0; i < TOWN_PAINTERS; i++) {
        Easel easel = easel_new(600, i);
        easel_paint(&easel,
                    "[outline.ring]|around=circle 300,300,150|[grid.core]|region=circle "
                    "300,300,150|%s|outside=circle 300,300,150|%s",
                    PAINTER(i), i ? "" : "start=streets");
        CHECK(i, easel_count(&easel, (Box){{0, 0}, {140, 600}}, 128) > 6000);
        CHECK(i, easel_count(&easel, (Box){{200, 200}, {400, 400}}, 128) > 4000);
        CHECK(i, easel_connected(&easel) > 0.96);
        easel_free(&easel);
    }
}

// The river runs from south to north. A bridge is as long as it is wide only if it is square to the banks.
TEST(main_streets_bridge_a_river_squarely_up_to_their_span) {
    const Box river = {{260, 0}, {320, 600}};
    for (int32_t i = 0; i < CASES; i++)
        for (int32_t span = 50; span <= 70; span += 20) {
            Easel easel = easel_new(600, i);
            easel_fill(&easel, river, ground_colours[GROUND_WATER]);
            easel_paint(&easel, "%s|at=180,300|bridge_span=%d", PAINTER(i), span);
            int32_t bridges = 0;
            for (int32_t y = 20; y < 580; y++) {
                if (!easel_is_street(&easel, 290, y) || easel_is_street(&easel, 290, y - 1))
                    continue;
                bridges++;
                const double drift = 30 * tan(radians(20));
                CHECK(i, easel_count(&easel, (Box){{260, y - drift}, {261, y + drift + 8}}, 128) >= 7);
                CHECK(i, easel_count(&easel, (Box){{319, y - drift}, {320, y + drift + 8}}, 128) >= 7);
            }
            CHECK(i, span < 60 ? easel_count(&easel, river, 1) == 0 : bridges >= 1 && bridges <= 4);
            CHECK(i, span < 60 || easel_connected(&easel) > 0.9);
            easel_free(&easel);
        }
}

TEST(kept_streets_stay_and_an_erased_quarter_grows_again) {
    const Box quarter = {{330, 330}, {600, 600}};
    for (int32_t i = 0; i < 2 * TOWN_PAINTERS; i++) {
        Easel easel = easel_new(600, i);
        easel_paint(&easel, "%s", PAINTER(i));
        const int32_t first = easel_streets(&easel), in_quarter = easel_count(&easel, quarter, 128);
        easel_paint(&easel, "%s", PAINTER(i));
        CHECK(i, easel_streets(&easel) < 1.06 * first);
        easel_fill(&easel, quarter, 0);
        easel_paint(&easel, "%s", PAINTER(i));
        CHECK(i, easel_count(&easel, quarter, 128) > 0.65 * in_quarter);
        CHECK(i, easel_connected(&easel) > 0.96);
        easel_free(&easel);
    }
}

// A number at either end of the setting's range, or between them.
static void add_wild_setting(Text *recipe, const Setting *row, Random *random) {
    const double share = random_chance(random, 0.6) ? random_int(random, 0, 1) : pow(random_unit(random), 3);
    const double value = lerp(row->min, row->max, share);
    if (row->kind == SETTING_NUMBER || row->kind == SETTING_RANGE)
        text_format(recipe, "|%s=%.4f", row->name, value);
    else if (row->kind == SETTING_INT && strcmp(row->name, "budget") != 0)
        text_format(recipe, "|%s=%d", row->name, (int)fmin(value, 300));
    else if (row->kind == SETTING_POINT)
        text_format(recipe, "|%s=%.2f,%.2f", row->name, value, random_between(random, -50, 250));
}

// The easel fails a run that does not end.
TEST(every_run_ends_whatever_the_settings) {
    static const char *const kinds[] = {"walkers", "tensor", "grid", "growth", "outline"};
    const char *wanted = getenv("PAINTER_TRIALS");
    int32_t painted = 0;
    for (int32_t i = 0; i < (wanted ? strtol(wanted, NULL, 10) : 150); i++) {
        Random random = random_stream(i);
        const SettingsTable *const *table = painter_tables;
        while (strcmp((*table)->section, kinds[i % COUNT_OF(kinds)]) != 0)
            table++;
        Text recipe = {0};
        text_format(&recipe, "[%s.a]|budget=3000", (*table)->section);
        for (int32_t row = 0; row < (*table)->row_count; row++)
            if (random_chance(&random, 0.25))
                add_wild_setting(&recipe, &(*table)->rows[row], &random);
        Easel easel = easel_new(i % 11 ? 128 : 1, i);
        easel.canvas.scale = i % 7 ? 2 : i % 2 ? 0.1 : 50;
        const Vec2 size = canvas_size(&easel.canvas);
        easel_fill(&easel, (Box){{0.6 * size.x, 0}, {0.7 * size.x, size.y}}, ground_colours[GROUND_WATER]);
        easel_paint(&easel, "%s", recipe.chars);
        painted += easel_streets(&easel) > 0;
        text_free(&recipe);
        easel_free(&easel);
    }
    assert_true(painted > 75);
}

TEST_MAIN(RUN(each_paints_one_network_over_the_whole_map),
          RUN(the_pixels_depend_on_the_seed_and_not_on_the_steps), RUN(keep_out_parks_and_lakes_take_no_ink),
          RUN(each_keeps_to_its_region), RUN(painters_in_neighbouring_regions_join_up),
          RUN(main_streets_bridge_a_river_squarely_up_to_their_span),
          RUN(kept_streets_stay_and_an_erased_quarter_grows_again), RUN(every_run_ends_whatever_the_settings))
