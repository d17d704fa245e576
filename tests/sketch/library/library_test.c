#include "tests/support/check.h"

#include "sketch/citysketch.h"
#include "tests/support/program.h"
#include "tests/support/town.h"

#include <locale.h>

#define assert_done(call) require(call, "%s", citysketch_error(city))

static CitySketch *open_town(void) {
    CitySketch *city = citysketch_new();
    assert_done(citysketch_load_recipe(city, small_town));
    return city;
}

TEST(it_writes_what_the_commands_write_in_any_locale) {
    static const char *const jobs[][2] = {{"map", "a.png"},
                                          {"vectorize", "a.geojson"},
                                          {"vectorize", "a.graphml"},
                                          {"extrude", "a.glb"},
                                          {"poster", "a.pdf"}};
    run_ok("localedef -i de_DE -f ISO-8859-1 ./de_DE && mkdir command");
    setenv("LOCPATH", scratch_path(""), 1);
    assert_non_null(setlocale(LC_NUMERIC, "de_DE"));
    scratch_write("town.ini", small_town);
    CitySketch *city = open_town();
    assert_done(citysketch_set_number(city, "walkers.town.step", 12.5));
    assert_string_equal(citysketch_get(city, "walkers.town.step"), "12.5");
    for (int i = 0; i < COUNT_OF(jobs); i++) {
        assert_done(citysketch_write(city, jobs[i][0], scratch_path(jobs[i][1])));
        run_ok("citysketch %s town.ini --set walkers.town.step=12.5 -o command/%s && cmp %s command/%s",
               jobs[i][0], jobs[i][1], jobs[i][1], jobs[i][1]);
    }
    assert_string_equal(localeconv()->decimal_point, ",");
    setlocale(LC_NUMERIC, "C");
    citysketch_free(city);
}

TEST(streets_end_on_their_junctions_and_counts_agree_with_stats) {
    scratch_write("town.ini", small_town);
    CitySketch *city = open_town();
    assert_int_equal(citysketch_count(city, "street"), stat_of("town.ini", "streets"));
    assert_int_equal(citysketch_count(city, "parcel"), stat_of("town.ini", "parcels"));
    for (int i = 0, count; i < citysketch_count(city, "street"); i++) {
        const double x = citysketch_points(city, "street", i, &count)[0];
        assert_true(count >= 2);
        assert_true(citysketch_points(city, "junction", (int)citysketch_number(city, "street", i, "from"),
                                      &count)[0] == x);
    }
    assert_string_equal(
        citysketch_text(city, "parcel", (int)citysketch_number(city, "building", 0, "parcel"), "use"), "lot");
    citysketch_free(city);
}

TEST(a_failure_says_why_and_changes_nothing) {
    CitySketch *city = open_town();
    assert_false(citysketch_load(city, "no/such.ini"));
    assert_false(citysketch_set(city, "map.origin", "0, 89"));
    assert_contains(citysketch_error(city), "latitude");
    assert_string_equal(citysketch_get(city, "map.origin"), "0, 0");
    assert_string_equal(citysketch_get(city, "map.seed"), "3");
    assert_int_equal(citysketch_count(city, "castle"), -1);
    assert_true(isnan(citysketch_number(city, "street", -1, "width")));
    assert_null(citysketch_text(city, "street", 0, "width"));
    assert_false(citysketch_write(city, "map", scratch_path("a.gif")));
    citysketch_free(city);
}

static double straight_on(const CitySketchWalker *walker, void *calls) {
    *(int *)calls += strcmp(walker->painter, "a") == 0;
    return 0;
}

static double left_at_100_metres(const CitySketchWalker *walker, void *data) {
    (void)data;
    return walker->level == 2 && fabs(walker->x - 100) < 1 ? 90 : 0;
}

TEST(rules_replace_the_walkers_chances) {
    CitySketch *city = citysketch_new();
    assert_done(citysketch_load_recipe(city,
                                       "[map]\nsize = 200\n[walkers.a]\nat = 20, 50\ncount = 1\nheading = "
                                       "0\nlevel = 2\nstep = 20\nturn_chance = 1\ndivide_chance = 1"));
    int calls = 0;
    citysketch_on_turn(city, straight_on, &calls);
    citysketch_on_divide(city, left_at_100_metres, NULL);
    assert_int_equal(citysketch_count(city, "street"), 3);
    assert_true(calls > 10);
    assert_done(citysketch_write(city, "map", scratch_path("ruled.png")));
    run_ok("citysketch map ruled.png -o again.png");
    assert_int_equal(scratch_pixel("again.png", 100, 5), STREET_COLOUR);
    assert_int_equal(scratch_pixel("again.png", 195, 150), STREET_COLOUR);
    citysketch_free(city);
}

TEST(drawing_on_the_map_lasts_until_it_is_painted_again) {
    CitySketch *city = open_town();
    const int streets = citysketch_count(city, "street");
    cairo_t *pen = citysketch_draw_map(city);
    assert_false(citysketch_pen_colour(pen, "pink"));
    assert_true(citysketch_pen_colour(pen, "water"));
    cairo_rectangle(pen, 0, 200, 400, 200);
    cairo_fill(pen);
    cairo_destroy(pen);
    assert_done(citysketch_set(city, "parcels.lot_width", "9"));
    assert_between(citysketch_count(city, "street"), 1, 0.75 * streets);
    float heights[4];
    assert_done(citysketch_heightmap(city, 2, 2, heights));
    assert_true(heights[0] < heights[2]);
    assert_done(citysketch_set(city, "map.seed", "4") && citysketch_set(city, "map.seed", "3"));
    assert_int_equal(citysketch_count(city, "street"), streets);
    citysketch_free(city);
}

TEST_MAIN(RUN(it_writes_what_the_commands_write_in_any_locale),
          RUN(streets_end_on_their_junctions_and_counts_agree_with_stats),
          RUN(a_failure_says_why_and_changes_nothing), RUN(rules_replace_the_walkers_chances),
          RUN(drawing_on_the_map_lasts_until_it_is_painted_again))
