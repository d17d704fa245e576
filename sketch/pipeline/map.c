#include "sketch/pipeline/map.h"

#include "extrude/history/founding.h"
#include "sketch/document/dates_chunk.h"
#include "sketch/document/map_png.h"
#include "vectorize/trace.h"

// Few enough that a cancelled run stops within a millisecond or two.
enum { STROKES_BETWEEN_CHECKS = 200 };

bool map_prepare(const Document *document, Map *map, Progress *progress, Error *error) {
    const MapDef *def = recipe_map(&document->recipe);
    progress_enter(progress, STAGE_TERRAIN);
    *map = (Map){.canvas = document->mask.pixels ? canvas_copy(&document->mask)
                                                 : canvas_new(def->size.width, def->size.height, def->scale)};
    map->canvas.scale = def->scale;
    if (!terrain_make(&document->recipe.sections, (uint64_t)def->seed, &map->canvas, &map->terrain, error))
        return fail_in(error, document->recipe.name);
    if (document->finished.pixels) {
        canvas_free(&map->canvas);
        map->canvas = canvas_copy(&document->finished);
        map->canvas.scale = def->scale;
    }
    return true;
}

Painting *map_begin_painting(const Document *document, Map *map, Error *error) {
    static const Sections no_painters = {0};
    const Sections *sections = document->finished.pixels ? &no_painters : &document->recipe.sections;
    const uint64_t seed = (uint64_t)recipe_map(&document->recipe)->seed;
    map->painted = true;
    if (history_of(sections) && painters_take_eras(sections))
        map->schedule = schedule_new(sections, seed);
    const PaintingDef def = {.canvas = &map->canvas,
                             .heights = &map->terrain.ground,
                             .sections = sections,
                             .seed = seed,
                             .habits = document->habits,
                             .eras = map->schedule.eras,
                             .era_count = map->schedule.def.ticks,
                             .inkings = map->schedule.eras ? &map->inkings : NULL};
    Painting *painting = painting_begin(&def, error);
    if (!painting)
        (void)fail_in(error, document->recipe.name);
    return painting;
}

static bool take_carried_dates(const Recipe *recipe, Map *map, Text *notes) {
    const Bytes chunk = map_png_dates(recipe);
    int32_t shown;
    if (map->painted || chunk.size == 0)
        return false;
    if (!dates_decode(chunk, &map->canvas, &map->dates, &shown)) {
        text_format(notes, "%s: its streets' ticks no longer fit the picture, so it grows from its middle\n",
                    recipe->name);
        return false;
    }
    dates_follow_retouching(&map->dates, shown, &map->canvas);
    return true;
}

static bool date_from_founding(const Recipe *recipe, Map *map, Error *error) {
    const uint64_t seed = (uint64_t)recipe_map(recipe)->seed;
    RoadGraph graph;
    const bool traced = trace_streets(&map->canvas, &recipe->sections, seed, &graph, error);
    if (traced) {
        Schedule schedule = schedule_new(&recipe->sections, seed);
        map->dates = dates_from_founding(&map->canvas, &graph, &schedule);
        schedule_free(&schedule);
    }
    road_graph_free(&graph);
    return traced || fail_in(error, recipe->name);
}

bool map_date(const Document *document, Map *map, Text *notes, Error *error) {
    const Recipe *recipe = &document->recipe;
    if (!history_of(&recipe->sections))
        return true;
    if (map->schedule.eras)
        map->dates = dates_from_inkings(&map->canvas, &map->inkings);
    else if (!take_carried_dates(recipe, map, notes) && !date_from_founding(recipe, map, error))
        return false;
    array_free(&map->inkings);
    map_show_tick(map, END_OF_TIME);
    return true;
}

void map_show_tick(Map *map, int32_t tick) {
    if (!map->dates.pixels || tick == map->tick)
        return;
    dates_show(&map->dates, tick, &map->canvas);
    map->tick = tick;
}

Canvas map_canvas_at(const Map *map, int32_t tick) {
    Canvas canvas = canvas_copy(&map->canvas);
    if (map->dates.pixels && tick)
        dates_show(&map->dates, tick, &canvas);
    return canvas;
}

bool map_paint(const Document *document, Map *map, Progress *progress, Error *error) {
    if (document->finished.pixels)
        return map_date(document, map, &progress->notes, error);
    progress_enter(progress, STAGE_PAINT);
    Painting *painting = map_begin_painting(document, map, error);
    if (!painting)
        return false;
    while (!progress->cancelled && painting_step(painting, STROKES_BETWEEN_CHECKS)) {
    }
    if (painting_warning(painting))
        text_format(&progress->notes, "%s\n", painting_warning(painting));
    painting_free(painting);
    return progress_may_go_on(progress, error) && map_date(document, map, &progress->notes, error);
}

Map map_copy(const Map *map) {
    return (Map){canvas_copy(&map->canvas), terrain_copy(&map->terrain), dates_copy(&map->dates),
                 .tick = map->tick};
}

void map_free(Map *map) {
    canvas_free(&map->canvas);
    terrain_free(&map->terrain);
    dates_free(&map->dates);
    schedule_free(&map->schedule);
    array_free(&map->inkings);
}
