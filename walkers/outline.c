#include "walkers/outline.h"

#include "walkers/ground_contours.h"
#include "walkers/route.h"

static const Setting rows[] = {
    PAINTER_PLACE_ROWS,
    {SETTING(OutlineDef, around, REGION), .initial = "water",
     .help = "The shape or the ground that the street runs round."},
    {SETTING(OutlineDef, width, NUMBER), .initial = "10", .unit = "m", .min = 0.1, .max = 100,
     .usual_max = 30, .help = "The street's width."},
    {SETTING(OutlineDef, offset, NUMBER), .initial = "auto", .unset = "auto", .unit = "m", .min = -2000,
     .max = 2000, .usual_min = -50, .usual_max = 150,
     .help = "How far outside a ground it runs; auto is on a district's edge, and just clear of water, parks "
             "and keep-out."},
    {SETTING(OutlineDef, spacing, NUMBER), .initial = "15", .unit = "m", .max = 2000, .usual_max = 120,
     .help = "The street is left out where another runs alongside within this gap."},
    PAINTER_RULE_ROWS("end"),
};

const SettingsTable outline_table = {
    TABLE("outline", OutlineDef, rows), .named = true,
    .help = "A street round a shape or a ground: a ring road, a park drive or a quay."};

typedef struct {
    const OutlineDef *def;
    Paths lines; // yet to be laid
    Route route;
    Draft draft;
} Outline;

// The last point repeats the first.
static Path line_round_shape(const Region *shape) {
    const int32_t sides = (int32_t)clamp(shape->radius / 1.5, 24, 4000);
    Path line = {0};
    if (shape->kind == REGION_RECTANGLE)
        line = polygon_from_box((Box){shape->points[0], shape->points[1]}).outline;
    for (int32_t i = 0; shape->kind == REGION_CIRCLE && i < sides; i++)
        array_push(&line, vec2_along(shape->points[0], vec2_from_angle(2 * M_PI * i / sides), shape->radius));
    for (int32_t i = 0; shape->kind == REGION_POLYGON && i < shape->point_count; i++)
        array_push(&line, shape->points[i]);
    if (line.count > 0)
        array_push(&line, line.items[0]);
    return line;
}

static void *begin(const void *settings, const Workplace *place) {
    const OutlineDef *def = settings;
    Outline *outline = NEW(Outline, 1);
    *outline = (Outline){.def = def, .draft = {.place = place}};
    if (def->around.kind == REGION_GROUND && !place->ink->has_colour)
        return outline;
    if (def->around.kind == REGION_GROUND) {
        const double clear =
            ground_is_buildable(def->around.ground) ? 0 : def->width / 2 + fmax(12, 4 * place->canvas->scale);
        outline->lines =
            ground_contours(place->canvas, def->around.ground, isnan(def->offset) ? clear : def->offset);
    } else {
        const Path line = line_round_shape(&def->around);
        array_push(&outline->lines, line);
    }
    return outline;
}

static bool advance(void *painter) {
    Outline *outline = painter;
    const OutlineDef *def = outline->def;
    if (route_advance(&outline->route, &outline->draft))
        return true;
    if (outline->lines.count == 0)
        return false;
    route_free(&outline->route);
    route_begin(&outline->route,
                &(StreetStyle){.width = def->width,
                               .spacing = def->spacing,
                               .reach = 2 * def->spacing,
                               .bend = M_PI_2,
                               .dead_end = 6 * def->width,
                               .bridges = true},
                false);
    outline->route.points = array_pop(&outline->lines);
    return true;
}

static void end(void *painter) {
    Outline *outline = painter;
    paths_free(&outline->lines);
    route_free(&outline->route);
    draft_free(&outline->draft);
    free(outline);
}

const PainterKind outline_kind = {.table = &outline_table, .begin = begin, .advance = advance, .end = end};
