#include "sketch/pipeline/map.h"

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
    const PaintingDef def = {.canvas = &map->canvas,
                             .heights = &map->terrain.ground,
                             .habits = document->habits,
                             .sections =
                                 document->finished.pixels ? &no_painters : &document->recipe.sections,
                             .seed = (uint64_t)recipe_map(&document->recipe)->seed};
    Painting *painting = painting_begin(&def, error);
    if (!painting)
        (void)fail_in(error, document->recipe.name);
    return painting;
}

bool map_paint(const Document *document, Map *map, Progress *progress, Error *error) {
    if (document->finished.pixels)
        return true;
    progress_enter(progress, STAGE_PAINT);
    Painting *painting = map_begin_painting(document, map, error);
    if (!painting)
        return false;
    while (!progress->cancelled && painting_step(painting, STROKES_BETWEEN_CHECKS)) {
    }
    if (painting_warning(painting))
        text_format(&progress->notes, "%s\n", painting_warning(painting));
    painting_free(painting);
    return progress_may_go_on(progress, error);
}

Map map_copy(const Map *map) {
    return (Map){canvas_copy(&map->canvas), terrain_copy(&map->terrain)};
}

void map_free(Map *map) {
    canvas_free(&map->canvas);
    terrain_free(&map->terrain);
}
