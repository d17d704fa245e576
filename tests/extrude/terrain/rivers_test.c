#include "tests/support/check.h"

#include "tests/extrude/terrain/plot.h"

enum { SIDE = 800, SEEDS = 10 };

static const Box map = {.high = {SIDE, SIDE}};

static double sharpest_turn(const River *river) {
    double sharpest = 0;
    for (int32_t i = 2; i < river->points.count; i++) {
        const RiverPoint *at = &river->points.items[i];
        const Vec2 before = vec2_sub(at[-1].position, at[-2].position),
                   after = vec2_sub(at->position, at[-1].position);
        sharpest = fmax(sharpest, fabs(atan2(vec2_cross(before, after), vec2_dot(before, after))));
    }
    return degrees(sharpest);
}

// Judged on the grids that the town is built on, not on the levels that the river records for itself. The
// water under a point is a blend of samples from up to a cell away, so it may seem to dip by a little.
static void assert_river_falls(const Plot *plot, const River *river, const char *what) {
    require(sharpest_turn(river) < 20, "%s: a river has a corner", what);
    double highest = -INFINITY;
    for (int32_t i = 0; i < river->points.count; i++) {
        const RiverPoint *point = &river->points.items[i];
        if (i > 0)
            require(point->level >= point[-1].level && point->width <= point[-1].width,
                    "%s: a river climbs or widens upstream at %g, %g", what, point->position.x,
                    point->position.y);
        if (!box_contains(map, point->position))
            continue;
        const double surface = heights_at(&plot->terrain.water_level, point->position);
        require(surface > highest - 0.02, "%s: the water climbs %g m at %g, %g", what, highest - surface,
                point->position.x, point->position.y);
        require(plot_depth(plot, point->position) > 0, "%s: the bed is dry at %g, %g", what,
                point->position.x, point->position.y);
        highest = fmax(highest, surface);
    }
}

TEST(rivers_never_climb_or_kink_on_any_generator) {
    const char *const settings[] = {"", "[sea.a]\ncoast = south\n", "[sea.a]\ncoast = island\n"};
    for (const char *const *recipe = generator_recipes; *recipe; recipe++)
        for (int seed = 0; seed < SEEDS; seed++) {
            char *what = string_format("%sseed %d", *recipe, seed);
            Plot plot = plot_new(SIDE, seed, "%s%s[river.a]\ncount = %d\n", *recipe, settings[seed % 3],
                                 1 + seed % 2);
            require(plot.terrain.rivers.count > 0, "%s: no river", what);
            for (int32_t i = 0; i < plot.terrain.rivers.count; i++)
                assert_river_falls(&plot, &plot.terrain.rivers.items[i], what);
            assert_water_agrees(&plot);
            plot_free(&plot);
            free(what);
        }
}

static double distance_to(const River *river, Vec2 position) {
    double least = INFINITY;
    for (int32_t i = 0; i < river->points.count; i++)
        least = fmin(least, vec2_distance(river->points.items[i].position, position));
    return least;
}

TEST(a_river_meanders_between_the_places_named) {
    for (int seed = 0; seed < 4; seed++) {
        int32_t points[2];
        for (int meander = 0; meander < 2; meander++) {
            Plot plot = plot_new(
                SIDE, seed, "[river.a]\nmouth = 0, 300\nsource = 800, 500\ntributaries = 0\nmeander = %d",
                meander);
            assert_int_equal(plot.terrain.rivers.count, 1);
            const River *river = plot.terrain.rivers.items;
            assert_between(distance_to(river, (Vec2){0, 300}), 0, river->points.items[0].width);
            assert_between(distance_to(river, (Vec2){800, 500}), 0, river->points.items[0].width);
            points[meander] = river->points.count;
            plot_free(&plot);
        }
        assert_true(points[1] > 1.1 * points[0]);
    }
}

TEST(tributaries_keep_to_their_count_and_depth_and_join_at_their_river_s_level) {
    int32_t tributaries = 0;
    for (int seed = 0; seed < 6; seed++) {
        Plot plot = plot_new(
            1600, seed,
            "[terrain]\nheight = 20\ncell = 8\n[river.a]\ntributaries = 3\nfork_depth = 1\nfork_chance = 1");
        const Rivers *rivers = &plot.terrain.rivers;
        assert_in_range(rivers->count, 2, 4);
        for (int32_t i = 1; i < rivers->count; i++, tributaries++) {
            const RiverPoint mouth = rivers->items[i].points.items[0];
            assert_int_equal(rivers->items[i].parent, 0);
            assert_near(heights_at(&plot.terrain.water_level, mouth.position), mouth.level, 0.05);
            assert_true(mouth.width < rivers->items[0].points.items[0].width / 2);
        }
        plot_free(&plot);
    }
    assert_true(tributaries >= 12);
}

TEST(a_river_follows_low_ground_and_is_deepest_at_its_mouth) {
    double total = 0;
    for (int seed = 0; seed < 6; seed++) {
        const char *hills = generator_recipes[1];
        Plot bare = plot_new(SIDE, seed, "%s", hills),
             plot = plot_new(SIDE, seed, "%s[river.a]\nlength = 600\n", hills);
        const River *river = plot.terrain.rivers.items;
        HeightGrid about = heights_copy(&bare.terrain.ground);
        relief_blur(&about, 25, 1);
        for (int32_t i = 0; i < river->points.count; i++) {
            const Vec2 at = river->points.items[i].position;
            total += (heights_at(&bare.terrain.ground, at) - heights_at(&about, at)) / river->points.count;
        }
        assert_true(plot_depth(&plot, river->points.items[river->points.count / 6].position) >
                    plot_depth(&plot, array_last(&river->points).position));
        heights_free(&about);
        plot_free(&bare);
        plot_free(&plot);
    }
    assert_between(total / 6, -60, -2);
}

TEST(rivers_survive_maps_too_small_or_too_wet_for_them) {
    const Size sizes[] = {{16, 16}, {600, 16}, {16, 600}};
    for (int i = 0; i < 3 * COUNT_OF(sizes); i++) {
        const char *const settings[] = {"[river.a]\ncount = 16\n", "[river.a]\nwidth = 2000\n",
                                        "[sea.a]\nlevel = 99\n[river.a]\n"};
        Plot plot = plot_under(canvas_new(sizes[i / 3].width, sizes[i / 3].height, 2), 1,
                               "[terrain]\nheight = 9\n%s", settings[i % 3]);
        assert_between(relief_range(&plot.terrain.ground).low, -20, 9);
        if (plot.terrain.water_level.samples)
            assert_water_agrees(&plot);
        plot_free(&plot);
    }
}

TEST_MAIN(RUN(rivers_never_climb_or_kink_on_any_generator), RUN(a_river_meanders_between_the_places_named),
          RUN(tributaries_keep_to_their_count_and_depth_and_join_at_their_river_s_level),
          RUN(a_river_follows_low_ground_and_is_deepest_at_its_mouth),
          RUN(rivers_survive_maps_too_small_or_too_wet_for_them))
