// Each preset ends as its description says, on ten seeds.
#include "tests/support/check.h"

#include "tests/extrude/buildings/estate.h"
#include "tests/extrude/history/ages.h"

#include <omp.h>

static void on_ten_seeds(const char *preset, void (*check)(const Project *project)) {
    omp_set_num_threads(1);
    for (int seed = 1; seed <= 10; seed++) {
        char *setting = string_format("map.seed=%d", seed);
        Project *project = town_of(preset, (const char *[]){setting, NULL});
        check(project);
        project_free(project);
        free(setting);
    }
}

static double share_of(const City *city, const char *style) {
    return (double)count_style(city, style) / city->buildings.list.count;
}

static void check_dominant_style(const Project *project) {
    const City *city = &project->city;
    assert_int_equal(city->tick, 19);
    assert_between(share_of(city, "classical"), 0.85, 1);
    assert_between(count_style(city, "medieval"), 15, 200);
    for (int32_t i = 0; i < city->graph.streets.count; i++)
        assert_true(city->graph.streets.items[i].born < 8 || city->graph.streets.items[i].born > 13);
}

static void check_historic_core(const Project *project) {
    const City *city = &project->city;
    int32_t core = 0, intact = 0;
    for (int32_t i = 0; i < city->buildings.list.count; i++) {
        const Building *building = &city->buildings.list.items[i];
        if (project->cadastre.parcel_ticks
                .items[building->brief.lot.parcel - project->cadastre.parcels.items] <= 4) {
            core++;
            intact += building->born <= 4 && strcmp(building->style, "medieval") == 0;
        }
    }
    assert_int_equal(city->tick, 14);
    assert_true(core > 300);
    assert_int_equal(intact, core);
    assert_true(share_of(city, "modern") > fmax(share_of(city, "classical"), share_of(city, "medieval")));
}

static void check_skyline(const Project *project) {
    const City *city = &project->city;
    int32_t towers = 0, low = 0;
    for (int32_t i = 0; i < city->buildings.list.count; i++) {
        towers += city->buildings.list.items[i].floors >= 20;
        low += city->buildings.list.items[i].floors < 10;
    }
    assert_int_equal(city->tick, 11);
    assert_near(share_of(city, "modern"), 1, 0);
    assert_between(towers, 10, city->buildings.list.count / 5.0);
    assert_true(low > city->buildings.list.count / 2);
}

TEST(dominant_style_ends_classical_with_medieval_survivors) {
    on_ten_seeds("dominant-style", check_dominant_style);
}

TEST(historic_core_ends_with_an_intact_old_centre_in_a_modern_town) {
    on_ten_seeds("historic-core", check_historic_core);
}

TEST(skyline_ends_with_towers_among_lower_buildings) {
    on_ten_seeds("skyline", check_skyline);
}

TEST_MAIN(RUN(dominant_style_ends_classical_with_medieval_survivors),
          RUN(historic_core_ends_with_an_intact_old_centre_in_a_modern_town),
          RUN(skyline_ends_with_towers_among_lower_buildings))
