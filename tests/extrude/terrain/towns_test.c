// What must hold of a whole town on any ground.
#include "tests/support/check.h"

#include "extrude/buildings/building_mesh.h"
#include "sketch/pipeline/project.h"
#include "tests/extrude/ground/ground_checks.h"
#include "tests/extrude/terrain/plot.h"
#include "tests/support/program.h"

#ifndef SEEDS
#define SEEDS 2
#endif

static const double max_grade = 0.12, grade_run = 20;

static const char town[] = "[map]\nsize = 320\n[river.a]\nwidth = 14\ntributaries = 1\n"
                           "[walkers.town]\nwidths = 5, 7, 9\nlevel = 3\nstep = 14\nspacing = 35\nsnap = 14\n"
                           "meeting_angle = 50\nfill = 60\nmax_grade = 0.12\n";

static Project *project_of(const char *source, int seed, Stage last) {
    char *assignment = string_format("map.seed=%d", seed);
    Progress progress = {0};
    Error error;
    const DocumentDef def = {source, &(Override){assignment, assignment}, 1};
    Project *project = project_open(&def, &progress, &error);
    require(project && project_run(project, last, &progress, &error), "seed %d: %s", seed, error.message);
    progress_free(&progress);
    free(assignment);
    return project;
}

// Of the streets as built, with their ramps, cuttings and junctions.
static double steepest_grade(const City *city, Vec2 *where) {
    double steepest = 0;
    for (int32_t i = 0; i < city->graph.streets.count; i++) {
        const Path *line = &city->graph.streets.items[i].line;
        for (int32_t along = 0; along + grade_run < path_length(line); along += 2) {
            const Vec2 from = path_point_at(line, along, NULL),
                       to = path_point_at(line, along + grade_run, NULL);
            const double grade =
                fabs(site_height(city->site, to) - site_height(city->site, from)) / grade_run;
            if (grade > steepest) {
                steepest = grade;
                *where = from;
            }
        }
    }
    return steepest;
}

static void check_building(const City *city, int32_t index, Geos *geos, const char *what) {
    Mesh mesh = {0};
    building_mesh(&city->buildings, index, DETAIL_LOW, geos, &mesh);
    double bottom = INFINITY;
    for (int32_t i = 0; i < mesh.vertices.count; i++)
        bottom = fmin(bottom, mesh.vertices.items[i].position[2]);
    const Path *outline = &city->buildings.list.items[index].footprint.outline;
    for (int32_t i = 0; i < 4 * outline->count; i++) {
        const Vec2 at = vec2_lerp(outline->items[i / 4], ring_next(outline, i / 4), i % 4 / 4.0);
        require(bottom <= site_height(city->site, at), "%s: a building floats at %g, %g", what, at.x, at.y);
        // A wall may rise from the water's very edge.
        const Vec2 within = vec2_along(at, vec2_unit(vec2_sub(ring_centroid(outline), at)), 0.1);
        require(!site_is_water(city->site, within), "%s: a building stands in water at %g, %g", what, at.x,
                at.y);
    }
    mesh_free(&mesh);
    geos_clear(geos);
}

static void check_town(const City *city, const char *what) {
    Vec2 where = {0};
    const double grade = steepest_grade(city, &where);
    require(grade <= max_grade, "%s: a grade of %g at %g, %g", what, grade, where.x, where.y);
    Geos *geos = geos_new();
    for (int32_t i = 0; i < city->buildings.list.count; i++)
        check_building(city, i, geos, what);
    geos_free(geos);
    Mesh mesh = ground_mesh(city, ALL_LOW);
    check_streets_are_paved(city, &mesh, 0.4);
    mesh_free(&mesh);
}

TEST(streets_and_buildings_sit_on_the_ground_of_every_generator) {
    const char *const grounds[] = {
        "method = flat",
        "method = perlin\nheight = 22\nwavelength = 300",
        "method = diamond-square\ndisplacement = 10",
        "method = faults\nheight = 14",
        "method = hillgrow\nhills = 8\nhill_height = 14\nhill_radius = 70 to 160",
        "method = sine-hills\nhills = 8\nhill_height = 14\nhill_radius = 70 to 160",
    };
    for (int ground = 0; ground < COUNT_OF(grounds); ground++) {
        char *recipe = string_format("[terrain]\n%s\n%s", grounds[ground], town);
        scratch_write("town.ini", recipe);
        int32_t buildings = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            char *what = string_format("%s\nseed %d", grounds[ground], seed);
            Project *project = project_of(scratch_path("town.ini"), seed, STAGE_BUILDINGS);
            check_town(&project->city, what);
            buildings += project->city.buildings.list.count;
            project_free(project);
            free(what);
        }
        assert_true(buildings > 20 * SEEDS);
        free(recipe);
    }
}

static bool crosses(const Street *street, const River *river) {
    const Vec2 from = street->line.items[0], to = array_last(&street->line);
    double along_street, along_river;
    for (const RiverPoint *at = river->points.items; at < &array_last(&river->points); at++)
        if (lines_meet(from, to, at[0].position, at[1].position, &along_street, &along_river) &&
            along_street >= 0 && along_street <= 1 && along_river >= 0 && along_river <= 1)
            return true;
    return false;
}

// Marks the junctions that can be reached from one, and returns how many.
static int32_t reach(const RoadGraph *graph, int32_t start, bool *reached) {
    Indices queue = {0};
    array_push(&queue, start);
    reached[start] = true;
    for (int32_t at = 0; at < queue.count; at++)
        for (int32_t turn = 0; turn < graph->junctions.items[queue.items[at]].degree; turn++) {
            const int32_t next =
                arm_junction(graph, arm_opposite(junction_arm(graph, queue.items[at], turn)));
            if (!reached[next])
                array_push(&queue, next);
            reached[next] = true;
        }
    const int32_t count = queue.count;
    array_free(&queue);
    return count;
}

TEST(bridges_join_the_banks_of_river_city) {
    for (int seed = 1; seed <= SEEDS; seed++) {
        Project *project = project_of("river-city", seed, STAGE_TRACE);
        const RoadGraph *graph = &project->city.graph;
        const Rivers *rivers = &project->city.terrain.rivers;
        require(rivers->count >= 2, "seed %d has no tributary", seed);
        int32_t bridges = 0;
        for (int32_t i = 0; i < graph->streets.count; i++) {
            const Street *street = &graph->streets.items[i];
            if (!street->bridge || !crosses(street, rivers->items))
                continue;
            bool *reached = NEW(bool, graph->junctions.count);
            bridges += reach(graph, street->from, reached) > 0.97 * graph->junctions.count;
            free(reached);
        }
        require(bridges >= 3, "seed %d has %d bridges between its banks", seed, bridges);
        project_free(project);
    }
}

static int32_t buildings_beside_a_quay(int least_depth) {
    char *recipe = string_format(
        "[map]\nsize = 300x100\n[zone.river]\nground = water\nregion = rectangle 0, 0, 300, 60\n"
        "[outline.quay]\nwidth = 8\noffset = 12\n[parcels]\nleast_depth = %d\n",
        least_depth);
    scratch_write("quay.ini", recipe);
    Project *project = project_of(scratch_path("quay.ini"), 1, STAGE_BUILDINGS);
    const Buildings *buildings = &project->city.buildings;
    int32_t on_bank = 0;
    for (int32_t i = 0; i < buildings->list.count; i++)
        on_bank += ring_centroid(&buildings->list.items[i].footprint.outline).y < 72;
    assert_true(buildings->list.count - on_bank > 8);
    project_free(project);
    free(recipe);
    return on_bank;
}

TEST(a_bank_shallower_than_the_least_depth_stays_green) {
    assert_true(buildings_beside_a_quay(6) > 5);
    assert_int_equal(buildings_beside_a_quay(12), 0);
}

TEST_MAIN(RUN(a_bank_shallower_than_the_least_depth_stays_green),
          RUN(streets_and_buildings_sit_on_the_ground_of_every_generator),
          RUN(bridges_join_the_banks_of_river_city))
