#include "tests/support/check.h"

#include "tests/extrude/scene/town.h"

#include "tests/support/program.h"

const char GRID_RECIPE[] = "[map]\nsize = 300\n[grid.town]\n[buildings]\nstyle = classical\n";

Town town_open(const char *source, const char *const *assignments) {
    Override overrides[8];
    DocumentDef def = {.source = source, .overrides = overrides};
    for (; assignments && *assignments; assignments++)
        overrides[def.override_count++] = (Override){*assignments, *assignments};
    Progress progress = {0};
    Error error;
    Project *project = project_open(&def, &progress, &error);
    require(project && project_run(project, STAGE_BUILDINGS, &progress, &error), "%s", error.message);
    progress_free(&progress);
    return (Town){project, &project->city, city_index_new(&project->city)};
}

Town town_from_recipe(const char *recipe) {
    scratch_write("town.ini", recipe);
    return town_open(scratch_path("town.ini"), NULL);
}

void town_free(Town *town) {
    city_index_free(town->index);
    project_free(town->project);
}
