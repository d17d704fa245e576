// Painted towns with a river, on every generator's ground, through the whole pipeline.
#include "tests/support/check.h"

#include "extrude/terrain/site/survey.h"
#include "sketch/pipeline/project.h"
#include "tests/extrude/ground/ground_checks.h"

#include <stdio.h>

static const double MAX_GRADE = 0.15; // the painters' default
static const double GRADE_RUN = 10;   // metres

static Project *build_town(const char *method, int32_t seed) {
    char method_text[64], seed_text[32];
    snprintf(method_text, sizeof method_text, "terrain.method=%s", method);
    snprintf(seed_text, sizeof seed_text, "map.seed=%d", seed);
    const Override overrides[] = {{method_text, "test"},
                                  {seed_text, "test"},
                                  {"map.size=300", "test"},
                                  {"terrain.height=22", "test"},
                                  {"terrain.rivers=1", "test"}};
    const DocumentDef def = {
        .source = "old-town", .overrides = overrides, .override_count = COUNT_OF(overrides)};
    Progress progress = {0};
    Error error;
    Project *project = project_open(&def, &progress, &error);
    require(project && project_run(project, STAGE_BUILDINGS, &progress, &error), "%s, seed %d: %s", method,
            seed, error.message);
    progress_free(&progress);
    return project;
}

static void check_street(const Site *site, const Street *street) {
    const int32_t metres = (int32_t)path_length(&street->line);
    for (int32_t along = 0; along <= metres; along++) {
        const Vec2 at = path_point_at(&street->line, along, NULL);
        const Vec2 ahead = path_point_at(&street->line, along + GRADE_RUN, NULL);
        const double height = site_relief(site, at).land;
        require(fabs(site_relief(site, ahead).land - height) <= MAX_GRADE * GRADE_RUN,
                "the street at %.0f, %.0f is too steep", at.x, at.y);
        require(!site_is_water(site, at) &&
                    (!street->bridge || height - KERB_HEIGHT > site_water_level(site, at)),
                "the street at %.0f, %.0f is in the water", at.x, at.y);
    }
}

TEST(streets_are_whole_dry_and_within_the_greatest_grade) {
    const char *const methods[] = {"perlin", "diamond-square", "faults", "hillgrow", "sine-hills"};
    const int32_t seeds = 2;
    for (int32_t i = 0; i < seeds * COUNT_OF(methods); i++) {
        Project *project = build_town(methods[i / seeds], i + 1);
        const City *city = &project->city;
        for (int32_t street = 0; street < city->graph.streets.count; street++)
            check_street(city->site, &city->graph.streets.items[street]);
        check_ground(city, CHEQUERED);
        project_free(project);
    }
}

TEST(lamps_stand_clear_of_doors) {
    Project *project = build_town("flat", 1);
    const City *city = &project->city;
    const Lamps *lamps = site_lamps(city->site);
    for (int32_t i = 0; i < city->buildings.list.count; i++) {
        const Building *building = &city->buildings.list.items[i];
        const Vec2 street = vec2_along(building->door, building->door_facing, building->form.approach + 1);
        for (int32_t j = 0; j < lamps->count; j++)
            assert_true(segment_distance(building->door, street, lamps->items[j].foot) > 1.2);
    }
    Site *unbuilt =
        site_new(&(SiteDef){.terrain = &city->terrain, .graph = &city->graph, .land = &city->land});
    assert_between(lamps->count, 0.95 * site_lamps(unbuilt)->count, site_lamps(unbuilt)->count);
    site_free(unbuilt);
    project_free(project);
}

TEST_MAIN(RUN(streets_are_whole_dry_and_within_the_greatest_grade), RUN(lamps_stand_clear_of_doors))
