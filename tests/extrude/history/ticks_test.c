// A whole city from tick to tick.
#include "tests/support/check.h"

#include "core/geos.h"
#include "tests/extrude/buildings/estate.h"
#include "tests/extrude/history/ages.h"

#include <omp.h>

#define town(...) town_of(small_history(), (const char *[]){__VA_ARGS__, NULL})

static bool same_pixels(const Canvas *a, const Canvas *b) {
    for (size_t i = 0; i < canvas_area_px(a); i++)
        if ((a->pixels[i] ^ b->pixels[i]) & 0xFFFFFF)
            return false;
    return true;
}

static double street_length(const RoadGraph *graph) {
    double length = 0;
    for (int32_t i = 0; i < graph->streets.count; i++)
        length += path_length(&graph->streets.items[i].line);
    return length;
}

TEST(a_jump_lands_where_stepping_does_on_any_number_of_threads) {
    uint64_t keys[9];
    omp_set_num_threads(1);
    Project *project = town("history.at=1");
    for (int32_t tick = 1; tick <= 8; tick++) {
        const double before = street_length(&project->city.graph);
        jump_to(project, tick);
        keys[tick] = city_key(&project->city);
        assert_true(tick == 1 || street_length(&project->city.graph) > before + 100);
    }
    omp_set_num_threads(3);
    jump_to(project, 2);
    assert_int_equal(city_key(&project->city), keys[2]);
    Project *sixth = town("history.at=6"), *last = town("history.at=last");
    assert_int_equal(city_key(&sixth->city), keys[6]);
    assert_int_equal(city_key(&last->city), keys[8]);
    omp_set_num_threads(1);
    project_free(project);
    project_free(sixth);
    project_free(last);
}

// Of the points along one graph's streets, the share within a metre of the other's.
static double share_near(const RoadGraph *graph, const RoadGraph *other) {
    Geos *geos = geos_new();
    const Shape **ribbons = NEW(const Shape *, other->streets.count);
    for (int32_t i = 0; i < other->streets.count; i++)
        ribbons[i] = shape_buffer(geos, shape_of_line(geos, &other->streets.items[i].line), 1.05, JOIN_ROUND);
    double outside = 0;
    for (int32_t i = 0; i < graph->streets.count; i++) {
        const Shape *thread =
            shape_buffer(geos, shape_of_line(geos, &graph->streets.items[i].line), 0.05, JOIN_MITRE);
        outside += shape_area(geos, shape_without(geos, thread, ribbons, other->streets.count)) / 0.1;
    }
    free((void *)ribbons);
    geos_free(geos);
    return 1 - outside / street_length(graph);
}

TEST(a_change_to_the_streets_leaves_the_earlier_ones) {
    Project *plain = town("history.at=5");
    Project *branch = town("history.at=5", "tick.6.streets=25", "tick.6.major=radial", "tick.6.minor=radial");
    Project *cut_short = town("history.ticks=5");
    assert_true(same_pixels(&plain->map.canvas, &branch->map.canvas));
    assert_true(same_pixels(&plain->map.canvas, &cut_short->map.canvas));
    assert_between(share_near(&plain->city.graph, &branch->city.graph), 0.97, 1);
    assert_between(share_near(&branch->city.graph, &plain->city.graph), 0.97, 1);
    jump_to(plain, 6);
    jump_to(branch, 6);
    assert_false(same_pixels(&plain->map.canvas, &branch->map.canvas));
    project_free(plain);
    project_free(branch);
    project_free(cut_short);
}

TEST(a_change_to_the_controls_leaves_everything_earlier) {
    Project *plain = town("history.at=5");
    Project *branch =
        town("history.at=5", "tick.6.reconstruction=0.5", "tick.6.period=9", "tick.6.style=suburban",
             "local.a.tick=6", "local.a.where=orange", "local.a.develop=1");
    assert_int_equal(city_key(&plain->city), city_key(&branch->city));
    jump_to(plain, 6);
    jump_to(branch, 6);
    assert_int_not_equal(city_key(&plain->city), city_key(&branch->city));
    project_free(plain);
    project_free(branch);
}

TEST(local_controls_reach_a_district_a_shape_or_one_building) {
    Project *project = town("history.preservation=1", "history.at=4", "local.a.tick=4",
                            "local.a.where=orange", "local.a.demolish=1", "local.b.tick=4",
                            "local.b.where=rectangle 0, 0, 520, 260", "local.b.preserve=1");
    int32_t replaced = 0, kept = 0;
    Vec2 survivor = {0};
    for (int32_t i = 0; i < project->city.buildings.list.count; i++) {
        const Building *building = &project->city.buildings.list.items[i];
        const Parcel *planned = building->brief.lot.parcel;
        if (project->cadastre.parcel_ticks.items[planned - project->cadastre.parcels.items] == 4)
            continue;
        const bool meant = project->cadastre.blocks.items[planned->block].district == GROUND_ORANGE &&
                           ring_centroid(&planned->shape.outline).y > 260;
        assert_int_equal(building->born == 4, meant);
        *(meant ? &replaced : &kept) += 1;
        survivor = meant ? survivor : vec2_along(building->door, building->door_facing, -1);
    }
    assert_true(replaced > 5 && kept > 20);
    char *chosen = string_format("local.a.buildings=%.1f, %.1f", survivor.x, survivor.y);
    Project *other = town("history.preservation=1", "history.at=4", "tick.4.streets=0", "tick.4.style=modern",
                          "local.a.tick=4", chosen, "local.a.demolish=1");
    assert_int_equal(count_style(&other->city, "modern"), 1);
    free(chosen);
    project_free(project);
    project_free(other);
}

// Each straight stretch to within 0.3 m of its edges.
static const Shape *shape_of_streets(Geos *geos, const RoadGraph *graph) {
    ARRAY(const Shape *) stretches = {0};
    for (const Street *street = graph->streets.items; street < graph->streets.items + graph->streets.count;
         street++)
        for (int32_t i = 0; i + 1 < street->line.count; i++)
            array_push(&stretches,
                       shape_buffer(geos, shape_of_line(geos, &(Path){street->line.items + i, 2, 2}),
                                    street->width / 2 - 0.3, JOIN_MITRE));
    const Shape *all = shape_union(geos, stretches.items, stretches.count);
    free((void *)stretches.items);
    return all;
}

static void assert_sound(const Project *project) {
    const City *city = &project->city;
    Geos *geos = geos_new();
    const Shape **footprints = NEW(const Shape *, city->buildings.list.count);
    for (int32_t i = 0; i < city->buildings.list.count; i++) {
        const Building *building = &city->buildings.list.items[i];
        const Vec2 middle = ring_centroid(&building->footprint.outline);
        footprints[i] = shape_of_polygon(geos, &building->footprint);
        assert_true(building->brief.lot.street >= 0);
        assert_between(building->born, city->graph.streets.items[building->brief.lot.street].born,
                       city->tick);
        assert_true(
            polygon_contains(&city->blocks.items[city->parcels.items[building->parcel].block].shape, middle));
    }
    const Shape *built = shape_union(geos, footprints, city->buildings.list.count), *outside = built;
    const Shape *paved = shape_of_streets(geos, &city->graph);
    for (int32_t i = 0; i < city->blocks.count; i++)
        outside = shape_difference(
            geos, outside,
            shape_buffer(geos, shape_of_polygon(geos, &city->blocks.items[i].shape), 0.03, JOIN_MITRE));
    assert_true(outside && shape_area(geos, built) > 1000 && shape_area(geos, paved) > 1000);
    assert_near(shape_area(geos, shape_intersection(geos, built, paved)), 0, 0.01);
    assert_near(shape_area(geos, outside), 0, 0.05);
    free((void *)footprints);
    geos_free(geos);
}

TEST(no_building_ever_stands_in_a_street) {
    // The seventh has kerbs that change when side streets come.
    for (long seed = 6; seed <= 7 + sweep_length(); seed++) {
        char *setting = string_format("map.seed=%ld", seed);
        Project *project = town(setting);
        for (int32_t tick = 1; tick <= 8; tick++) {
            jump_to(project, tick);
            assert_sound(project);
        }
        project_free(project);
        free(setting);
    }
}

TEST_MAIN(RUN(a_jump_lands_where_stepping_does_on_any_number_of_threads),
          RUN(a_change_to_the_streets_leaves_the_earlier_ones),
          RUN(a_change_to_the_controls_leaves_everything_earlier),
          RUN(local_controls_reach_a_district_a_shape_or_one_building),
          RUN(no_building_ever_stands_in_a_street))
