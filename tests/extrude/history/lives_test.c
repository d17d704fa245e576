// The rules of change, against values worked out on paper.
#include "tests/support/check.h"

#include "extrude/history/lives.h"

enum { MANY = 40000 };

static Sections sections;
static Schedule schedule;
static Lives lives;

static HistoryDef *begin(void) {
    lives_free(&lives);
    schedule_free(&schedule);
    sections_free(&sections);
    HistoryDef *def = sections_add(&sections, &history_table, "");
    def->period_spread = def->demolish_alpha = def->develop_alpha = 0;
    return def;
}

static TickDef *at_tick(const char *tick) {
    return sections_add(&sections, &tick_table, tick);
}

// Lots that appear in tick 1, in blocks that each have these levels.
static void found(int32_t blocks, const int32_t *levels, int32_t count) {
    schedule = schedule_new(&sections, 1);
    lives = (Lives){.schedule = &schedule};
    for (int32_t i = 0; i < blocks * count; i++)
        array_push(&lives.lots,
                   (Life){.key = i, .block = i / count, .appears = 1, .development = levels[i % count]});
}

static void step_to(int32_t tick) {
    while (lives.tick < tick)
        lives_step(&lives);
}

// Within four standard deviations.
static void assert_frequency(int32_t seen, int32_t trials, double chance) {
    assert_true(trials > 1000);
    assert_near((double)seen / trials, chance, 4 * sqrt(chance * (1 - chance) / trials));
}

TEST(the_base_chance_rises_to_its_peak_and_falls_away) {
    assert_near(base_chance(0, 5, 0.6, 2), 0, 1e-12);
    assert_near(base_chance(2, 5, 0.6, 2), 0.24, 1e-12);
    assert_near(base_chance(5, 5, 0.6, 2), 0.6, 1e-12);
    assert_near(base_chance(6, 5, 0.6, 2), 0.2, 1e-12);
    assert_near(base_chance(12, 5, 0.6, 2), 0.04, 1e-12);
    assert_near(base_chance(5, 4.5, 0.9, 1), 0.6, 1e-12);
}

TEST(the_controls_add_and_the_sums_are_clamped) {
    const HistoryDef def = {
        .demolish_alpha = 0.5, .demolish_beta = 1, .develop_alpha = 0.2, .develop_beta = 3};
    const Controls controls = {.preservation = 0.1, .development = 0.25, .reconstruction = 0.4};
    assert_near(demolition_chance(&def, 3, 4, controls), 0.675, 1e-12);
    assert_near(demolition_chance(&def, 8, 4, controls), 0.4, 1e-12);
    assert_near(development_chance(&def, 3, 4, controls, 0, 1), 0.3, 1e-12);
    assert_near(development_chance(&def, 3, 4, controls, 0.4, 0.5), 0.45, 1e-12);
    assert_near(development_chance(&def, 5, 4, controls, 0.8, 1), 0.4, 1e-12);
    assert_near(demolition_chance(&def, 4, 4, (Controls){.reconstruction = 0.9}), 1, 0);
    assert_near(demolition_chance(&def, 4, 4, (Controls){.preservation = 0.9}), 0, 0);
    assert_near(development_chance(&def, 4, 4, (Controls){.development = 0.9}, 0, 0), 1, 0);
    assert_near(development_chance(&def, 1, 4, (Controls){.preservation = 1}, 1, 1), 0, 0);
}

TEST(buildings_change_as_often_as_their_age_says_and_demolition_goes_first) {
    HistoryDef *def = begin();
    def->first.period = 4;
    def->demolish_alpha = 0.2;
    def->demolish_beta = 1;
    def->develop_alpha = 0.4;
    def->develop_beta = 3;
    found(MANY / 2, (int32_t[]){1}, 1);
    static const double demolition[] = {0, 0.05, 0.1, 0.15, 0.2, 0.1, 0.2 / 3},
                        development[] = {0, 0.1, 0.2, 0.3, 0.4, 0.1, 0.4 / 7};
    int32_t trials[20] = {0}, demolished[20] = {0}, developed[20] = {0};
    for (step_to(1); lives.tick < 20;) {
        Life *before = memory_copy(lives.lots.items, lives.lots.count, sizeof(Life));
        lives_step(&lives);
        for (int32_t i = 0; i < lives.lots.count; i++) {
            const Life *life = &lives.lots.items[i];
            const int32_t age = lives.tick - before[i].changed;
            const bool replaced = life->built == lives.tick, grew = life->development > before[i].development;
            trials[age]++;
            demolished[age] += replaced;
            developed[age] += grew;
            assert_int_equal(life->changed == lives.tick, replaced + grew);
        }
        free(before);
    }
    for (int age = 1; age < COUNT_OF(demolition); age++) {
        assert_frequency(demolished[age], trials[age], demolition[age]);
        assert_frequency(developed[age], trials[age] - demolished[age], development[age]);
    }
}

TEST(a_building_is_drawn_up_by_the_more_developed_in_its_block) {
    begin()->first.period = 2;
    found(MANY / 4, (int32_t[]){1, 3, 3, 6}, 4);
    step_to(2);
    int32_t grown[4] = {0};
    for (int32_t i = 0; i < MANY; i++)
        grown[i % 4] += lives.lots.items[i].changed == 2;
    // At age 1, b is 1/2, and the term's mean is half of b m / n.
    assert_frequency(grown[0], MANY / 4, 0.1875);
    assert_frequency(grown[1], MANY / 4, 0.0625);
    assert_int_equal(grown[3], 0);
}

TEST(a_replacement_has_the_style_of_its_day_and_its_blocks_mean_level) {
    begin()->first.style = STYLE_MEDIEVAL;
    TickDef *change = at_tick("2");
    change->style = STYLE_MODERN;
    change->reconstruction = 1;
    found(1, (int32_t[]){1, 2, 8}, 3);
    step_to(1);
    assert_int_equal(lives.lots.items[0].style, STYLE_MEDIEVAL);
    step_to(2);
    for (int i = 0; i < 3; i++) {
        assert_int_equal(lives.lots.items[i].style, STYLE_MODERN);
        assert_int_equal(lives.lots.items[i].development, 4);
        assert_int_equal(lives.lots.items[i].built, 2);
    }
}

TEST(each_lot_keeps_one_factor_on_the_period) {
    begin()->period_spread = 0.2;
    at_tick("3")->period = 10;
    found(MANY, (int32_t[]){1}, 1);
    int32_t in_lowest_quarter = 0;
    for (int32_t i = 0; i < MANY; i++) {
        const double peak = life_peak(&lives.lots.items[i], &schedule, 2);
        assert_between(peak, 4, 6);
        assert_near(life_peak(&lives.lots.items[i], &schedule, 3), 2 * peak, 1e-9);
        in_lowest_quarter += peak < 4.5;
    }
    assert_frequency(in_lowest_quarter, MANY, 0.25);
}

TEST(local_controls_replace_the_citys_until_the_building_changes) {
    begin()->first.preservation = 1;
    at_tick("6")->reconstruction = 1;
    at_tick("7")->preservation = 0;
    found(4, (int32_t[]){1}, 1);
    lives.lots.items[3].appears = 4;
    const Controls controls[] = {{.development = 1}, {.preservation = 1}, {.preservation = 1}};
    for (int i = 0; i < 3; i++) {
        array_push(&lives.orders, (Order){3, controls[i]});
        array_push(&array_last(&lives.orders).lots, i == 2 ? 3 : i);
    }
    step_to(6);
    assert_int_equal(lives.lots.items[0].development, 2);
    assert_int_equal(lives.lots.items[0].changed, 3);
    step_to(7);
    const int32_t built[] = {7, 1, 7, 7}; // the last was not there to be preserved
    for (int i = 0; i < 4; i++)
        assert_int_equal(lives.lots.items[i].built, built[i]);
}

TEST(a_tick_section_holds_from_its_tick_on_and_a_pause_has_no_spread) {
    HistoryDef *def = begin();
    def->ticks = 400;
    def->first.minor = 1 + PATTERN_ORGANIC;
    at_tick("390")->streets = 0;
    at_tick("10")->minor = 1 + PATTERN_RADIAL;
    found(0, NULL, 1);
    assert_between(schedule.eras[0].streets, 47, 53);
    int32_t least = 99, most = 0;
    for (int32_t i = 1; i < 389; i++) {
        least = min_int(least, schedule.eras[i].streets);
        most = max_int(most, schedule.eras[i].streets);
    }
    assert_int_equal(least, 17);
    assert_int_equal(most, 23);
    for (int32_t i = 389; i < 400; i++)
        assert_int_equal(schedule.eras[i].streets, 0);
    assert_int_equal(schedule.eras[8].minor, PATTERN_ORGANIC);
    assert_int_equal(schedule.eras[9].minor, PATTERN_RADIAL);
    assert_int_equal(schedule.eras[399].minor, PATTERN_RADIAL);
    assert_int_equal(schedule.eras[399].major, PATTERN_OWN);
}

TEST_MAIN(RUN(the_base_chance_rises_to_its_peak_and_falls_away),
          RUN(the_controls_add_and_the_sums_are_clamped),
          RUN(buildings_change_as_often_as_their_age_says_and_demolition_goes_first),
          RUN(a_building_is_drawn_up_by_the_more_developed_in_its_block),
          RUN(a_replacement_has_the_style_of_its_day_and_its_blocks_mean_level),
          RUN(each_lot_keeps_one_factor_on_the_period),
          RUN(local_controls_replace_the_citys_until_the_building_changes),
          RUN(a_tick_section_holds_from_its_tick_on_and_a_pause_has_no_spread))
