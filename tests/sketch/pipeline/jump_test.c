#include "tests/support/check.h"

#include "sketch/export/city_model.h"
#include "tests/extrude/history/ages.h"
#include "tests/sketch/export/hamlet.h"
#include "tests/support/program.h"

static Project *built(Document *document) {
    Project *project = project_new(document);
    Progress progress = {0};
    Error error;
    require(project_run(project, STAGE_BUILDINGS, &progress, &error), "%s", error.message);
    progress_free(&progress);
    return project;
}

static Project *open_hamlet(void) {
    hamlet_write();
    Document document;
    Text notes = {0};
    Error error;
    require(document_open(&(DocumentDef){.source = scratch_path("hamlet.ini")}, &document, &notes, &error),
            "%s", error.message);
    text_free(&notes);
    return built(&document);
}

static Document changed(const Project *project, const char *assignment) {
    Document document = document_copy(&project->document);
    Text notes = {0};
    Error error;
    require(recipe_assign(&document.recipe, assignment, &notes, &error) &&
                recipe_resolve(&document.recipe, &error),
            "%s", error.message);
    text_free(&notes);
    return document;
}

static void jump(Project *project, const char *assignment) {
    Document document = changed(project, assignment);
    Error error = {"it cannot jump"};
    require(project_can_jump(project, &document.recipe) && project_jump(project, &document.recipe, &error),
            "%s: %s", assignment, error.message);
    document_free(&document);
}

static void write_model(const Project *project, const char *name) {
    Error error;
    require(model_write_glb(&(ModelDef){&project->city}, scratch_path(name), &error), "%s", error.message);
}

TEST(a_jump_gives_the_city_that_a_fresh_run_does) {
    scratch_write("tall.style", "attr floors = 5\n");
    char *style = string_format("buildings.style_file=%s", scratch_path("tall.style"));
    const char *const assignments[] = {"parcels.lot_width=9 to 12", "buildings.style=modern", style,
                                       "poster.title=Elsewhere"};
    Project *project = open_hamlet();
    for (int i = 0; i < COUNT_OF(assignments); i++) {
        Document document = changed(project, assignments[i]);
        Project *fresh = built(&document);
        const uint64_t before = city_key(&project->city);
        jump(project, assignments[i]);
        assert_int_equal(city_key(&project->city), city_key(&fresh->city));
        assert_int_equal(city_key(&project->city) == before, strstr(assignments[i], "poster.") != NULL);
        write_model(project, "jumped.glb");
        write_model(fresh, "fresh.glb");
        assert_true(scratch_files_equal("jumped.glb", "fresh.glb"));
        project_free(fresh);
    }
    project_free(project);
    free(style);
}

TEST(a_jump_keeps_what_the_change_does_not_reach) {
    Project *project = open_hamlet();
    project->city.trees.items[0].height = -1;
    jump(project, "poster.style=night");
    jump(project, "scene.trees=off");
    assert_near(project->city.trees.items[0].height, -1, 0);
    jump(project, "buildings.style=modern");
    assert_between(project->city.trees.items[0].height, 1, 50);
    project_free(project);
}

TEST(other_streets_or_a_new_history_need_a_fresh_run) {
    Project *project = open_hamlet();
    const char *const assignments[] = {"map.seed=3", "terrain.height=20", "grid.town.angle=10",
                                       "names.language=french", "history.ticks=3"};
    for (int i = 0; i < COUNT_OF(assignments); i++) {
        Document document = changed(project, assignments[i]);
        require(!project_can_jump(project, &document.recipe), "%s jumps", assignments[i]);
        document_free(&document);
    }
    project_free(project);
}

TEST_MAIN(RUN(a_jump_gives_the_city_that_a_fresh_run_does), RUN(a_jump_keeps_what_the_change_does_not_reach),
          RUN(other_streets_or_a_new_history_need_a_fresh_run))
