#include "sketch/pipeline/project.h"

#include "core/file.h"
#include "extrude/history/standing.h"
#include "extrude/terrain/trees.h"
#include "sketch/document/dates_chunk.h"
#include "sketch/document/map_png.h"
#include "sketch/pipeline/ticks.h"
#include "vectorize/names.h"
#include "vectorize/trace.h"

Project *project_new(Document *document) {
    Project *project = NEW(Project, 1);
    project->document = *document;
    *document = (Document){0};
    return project;
}

Project *project_open(const DocumentDef *def, Progress *progress, Error *error) {
    progress_enter(progress, STAGE_READ);
    Document document;
    if (document_open(def, &document, &progress->notes, error))
        return project_new(&document);
    document_free(&document);
    return NULL;
}

static bool fail_without_streets(const Document *document, Error *error) {
    const char *name = document->recipe.name;
    if (document->drawn)
        return fail(
            error,
            "%s: no streets found (colours seen: %s); name the streets' colour with --ink RRGGBB, or give "
            "the picture's true size with --scale",
            name, document->reading.seen);
    if (document->finished.pixels)
        return fail(error, "%s: the map has no streets; paint some in white", name);
    return fail(error,
                "%s: no streets were painted; add a painter such as [walkers.town], or start it on open land",
                name);
}

bool project_check_streets(const Project *project, Error *error) {
    return canvas_has_streets(&project->map.canvas) || fail_without_streets(&project->document, error);
}

static bool trace(Project *project, Progress *progress, Error *error) {
    City *city = &project->city;
    city->sections = &project->document.recipe.sections;
    city->seed = (uint64_t)recipe_map(&project->document.recipe)->seed;
    progress_enter(progress, STAGE_TERRAIN);
    city->terrain = project->map.terrain;
    project->map.terrain = (Terrain){0};
    map_show_tick(&project->map, END_OF_TIME);
    terrain_carve_water(&city->terrain, &project->map.canvas);
    progress_enter(progress, STAGE_TRACE);
    if (!trace_streets(&project->map.canvas, city->sections, city->seed, &city->graph, error))
        return fail_in(error, project->document.recipe.name);
    if (city->graph.streets.count == 0)
        return fail_without_streets(&project->document, error);
    if (project->map.dates.pixels)
        ticks_plan_streets(project);
    return true;
}

static void find_blocks(Project *project) {
    City *city = &project->city;
    land_outline(&project->map.canvas, &city->land);
    blocks_find(&project->map.canvas, &city->graph, &city->land, &city->blocks);
}

static bool build(Project *project, Error *error) {
    City *city = &project->city;
    city->site = site_new(&(SiteDef){.terrain = &city->terrain,
                                     .graph = &city->graph,
                                     .land = &city->land,
                                     .greatest_grade = painters_greatest_grade(city->sections)});
    const BuildingsDef def = {.graph = &city->graph,
                              .blocks = &city->blocks,
                              .parcels = &city->parcels,
                              .site = city->site,
                              .sections = city->sections,
                              .seed = city->seed};
    if (city->tick ? !buildings_at(&def, &project->cadastre, city->tick, &city->buildings, error)
                   : !buildings_place(&def, &city->buildings, error))
        return false;
    city_clear_doorways(city);
    trees_plant(city);
    return true;
}

static void note_late_tick(const Recipe *recipe, Text *notes) {
    const HistoryDef *history = history_of(&recipe->sections);
    if (history && history->at > history->ticks)
        text_format(notes,
                    "%s: the history ends at tick %d, which is shown; --set history.ticks=%g goes on\n",
                    recipe->name, history->ticks, history->at);
}

static bool run_stage(Project *project, Stage stage, Progress *progress, Error *error) {
    City *city = &project->city;
    progress_enter(progress, stage);
    switch (stage) {
    case STAGE_TERRAIN:
        return map_prepare(&project->document, &project->map, progress, error);
    case STAGE_PAINT:
        note_late_tick(&project->document.recipe, &progress->notes);
        return map_paint(&project->document, &project->map, progress, error);
    case STAGE_TRACE:
        return trace(project, progress, error);
    case STAGE_BLOCKS:
        (city->tick ? ticks_plan_blocks : find_blocks)(project);
        return true;
    case STAGE_PARCELS:
        if (city->tick)
            ticks_plan_parcels(project);
        else
            parcels_divide(&city->graph, &city->blocks, city->sections, city->seed, &city->parcels);
        return true;
    case STAGE_BUILDINGS:
        return build(project, error);
    default:
        return true;
    }
}

bool project_run(Project *project, Stage last, Progress *progress, Error *error) {
    for (; project->reached < last; project->reached++)
        if (!progress_may_go_on(progress, error) ||
            !run_stage(project, project->reached + 1, progress, error))
            return false;
    map_show_tick(&project->map, history_tick(&project->document.recipe.sections));
    return true;
}

static bool same_up_to(const Project *project, const Recipe *recipe, Stage last) {
    return recipe_key(recipe, STAGE_READ, last) == recipe_key(&project->document.recipe, STAGE_READ, last);
}

bool project_can_jump(const Project *project, const Recipe *recipe) {
    const bool has_history = project->city.tick > 0;
    return project->reached >= STAGE_BUILDINGS && has_history == (history_tick(&recipe->sections) > 0) &&
           same_up_to(project, recipe, has_history ? STAGE_PARCELS : STAGE_BLOCKS);
}

// Building turns empty lots green, so the parcels are needed anew even where their settings are the same.
static void divide_again(City *city) {
    city_clear_parcels(city);
    parcels_divide(&city->graph, &city->blocks, city->sections, city->seed, &city->parcels);
}

bool project_jump(Project *project, Recipe *recipe, Error *error) {
    const bool same_city = same_up_to(project, recipe, STAGE_BUILDINGS);
    recipe_free(&project->document.recipe);
    project->document.recipe = *recipe;
    *recipe = (Recipe){0};
    if (same_city)
        return true;
    if (project->city.tick)
        ticks_move(project);
    else
        divide_again(&project->city);
    return build(project, error);
}

Words project_title(const Project *project) {
    const Recipe *recipe = &project->document.recipe;
    // Faulty word lists have failed the tracing already.
    Namer *namer = namer_new(&recipe->sections, (uint64_t)recipe_map(recipe)->seed, &(Error){0});
    if (!namer)
        return (Words){0};
    const Words title = place_name(namer, PLACE_TOWN, 0);
    namer_free(namer);
    return title;
}

void project_encode_map(const Project *project, Text *file) {
    const Map *map = &project->map;
    Text dates = {0};
    if (map->dates.pixels)
        dates_encode(&map->dates, map->tick, &dates);
    map_png_encode(&project->document.recipe, &map->canvas, project->document.retouched, text_bytes(&dates),
                   file);
    text_free(&dates);
}

bool project_write_map(const Project *project, const char *path, Error *error) {
    Text file = {0};
    project_encode_map(project, &file);
    const bool written = file_write(path, text_bytes(&file), error);
    text_free(&file);
    return written;
}

void project_free(Project *project) {
    if (!project)
        return;
    city_free(&project->city);
    cadastre_free(&project->cadastre);
    map_free(&project->map);
    document_free(&project->document);
    free(project);
}
