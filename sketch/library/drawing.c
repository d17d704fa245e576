// The user's own rules and drawing, and the ground.
#include "sketch/library/library.h"

#include <string.h>

static double ask(const UserRule *user, const WalkerMoment *moment) {
    const CitySketchWalker walker = {
        moment->painter, moment->at.x,   moment->at.y,  degrees(vec2_angle(moment->heading)),
        moment->level,   moment->walked, moment->chance};
    const double angle = user->rule(&walker, user->data);
    return isfinite(angle) ? radians(remainder(angle, 360)) : 0;
}

static double ask_turn(const WalkerMoment *moment, void *city) {
    return ask(&((CitySketch *)city)->turn, moment);
}

static double ask_divide(const WalkerMoment *moment, void *city) {
    return ask(&((CitySketch *)city)->divide, moment);
}

static void adopt_rules(CitySketch *city) {
    library_forget(city, true);
    city->habits =
        (WalkerHabits){city->turn.rule ? ask_turn : NULL, city->divide.rule ? ask_divide : NULL, city};
}

void citysketch_on_turn(CitySketch *city, CitySketchRule *rule, void *data) {
    city->turn = (UserRule){rule, data};
    adopt_rules(city);
}

void citysketch_on_divide(CitySketch *city, CitySketchRule *rule, void *data) {
    city->divide = (UserRule){rule, data};
    adopt_rules(city);
}

cairo_t *citysketch_draw_mask(CitySketch *city) {
    library_forget(city, true);
    city->mask_drawn = !city->document.finished.pixels;
    return canvas_pen(document_canvas(&city->document));
}

cairo_t *citysketch_draw_map(CitySketch *city) {
    Document *document = &city->document;
    if (!document->finished.pixels) {
        const Project *project = library_run(city, STAGE_PAINT);
        if (!project)
            return NULL;
        document->finished = canvas_copy(&project->map.canvas);
        document->retouched = city->map_drawn = true;
    }
    library_forget(city, false);
    return canvas_pen(&document->finished);
}

bool citysketch_pen_colour(cairo_t *pen, const char *name) {
    Ground ground = 0;
    while (ground < GROUND_COUNT && !names_match(name, ground_names[ground]))
        ground++;
    if (ground == GROUND_COUNT && !names_match(name, "street"))
        return false;
    pen_set_paint(pen, ground == GROUND_COUNT ? STREET_COLOUR : ground_colours[ground]);
    return true;
}

bool citysketch_heightmap(CitySketch *city, int columns, int rows, float *heights) {
    if (columns < 2 || rows < 2)
        return fail(&city->error, "a heightmap has at least 2 columns and 2 rows, not %d and %d", columns,
                    rows);
    const Project *project = library_run(city, STAGE_PAINT);
    if (!project)
        return false;
    Terrain terrain =
        terrain_copy(project->reached > STAGE_PAINT ? &project->city.terrain : &project->map.terrain);
    if (project->reached == STAGE_PAINT)
        terrain_carve_water(&terrain, &project->map.canvas);
    const Vec2 size = canvas_size(&project->map.canvas);
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++)
            *heights++ = (float)heights_at(&terrain.ground, (Vec2){size.x * column / (columns - 1),
                                                                   size.y * (rows - 1 - row) / (rows - 1)});
    terrain_free(&terrain);
    return true;
}
