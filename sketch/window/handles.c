// Handles on the map for the settings that are places: points, angles, radii and regions. They are found from
// the settings' kinds and names, so a new painter gets them with no code here.
#include "sketch/window/app.h"

#include "walkers/painter.h"

#include <string.h>

enum { GRIP = 9, ARM = 56 };

// The handles of one section.
typedef struct {
    App *app;
    const Section *section;
    Header header;
    bool open; // its card is unfolded
    bool held;
} Grips;

static const void *field_of(const Section *section, const char *key, SettingKind kind) {
    const Setting *row = settings_find(section->table, key);
    return row && row->kind == kind ? (const char *)section->def + row->offset : NULL;
}

static void stroke_guide(const Grips *grips) {
    cairo_t *pen = grips->app->ui.pen;
    cairo_set_source_rgba(pen, 0, 0, 0, 0.6);
    cairo_set_line_width(pen, 3.5);
    cairo_stroke_preserve(pen);
    pen_set_colour(pen, COLOUR_ACCENT);
    cairo_set_line_width(pen, 1.5);
    cairo_stroke(pen);
}

static void draw_circle(const Grips *grips, Vec2 centre, double radius) {
    const App *app = grips->app;
    const Vec2 point = viewport_to_point(app, centre);
    if (!app->ui.pen)
        return;
    cairo_arc(app->ui.pen, point.x, point.y, fmin(radius * app->viewport.camera.zoom / app->ui_scale, 1e5), 0,
              2 * M_PI);
    stroke_guide(grips);
}

static void draw_ring(const Grips *grips, const Vec2 *corners, int32_t count) {
    cairo_t *pen = grips->app->ui.pen;
    if (!pen)
        return;
    for (int32_t i = 0; i < count; i++) {
        const Vec2 point = viewport_to_point(grips->app, corners[i]);
        cairo_line_to(pen, point.x, point.y);
    }
    cairo_close_path(pen);
    stroke_guide(grips);
}

// True when it has been dragged, with its new place in `metres`. A mere click changes nothing.
static bool run_grip(Grips *grips, const char *key, int32_t part, Vec2 *metres) {
    App *app = grips->app;
    Ui *ui = &app->ui;
    const Vec2 point = viewport_to_point(app, *metres);
    const Rect reach = {point.x - GRIP, point.y - GRIP, 2 * GRIP, 2 * GRIP};
    char *name = string_format("%s %s %d", grips->header.chars, key, part);
    const bool held = ui_holds(ui, name, reach), hot = held || ui_hovers(ui, reach);
    free(name);
    const double inset = hot ? 1 : part == 0 ? 2 : 4;
    ui_fill(ui, rect_inset(reach, inset, inset), GRIP, grips->open || hot ? COLOUR_ACCENT : COLOUR_PANEL);
    ui_outline(ui, rect_inset(reach, inset, inset), GRIP, 2,
               grips->open || hot ? COLOUR_ON_ACCENT : COLOUR_ACCENT);
    ui_hint(ui, reach, grips->header.chars, settings_find(grips->section->table, key)->help);
    grips->held |= held;
    if (!held || ui->pen)
        return false;
    panel_unfold(&app->panel, grips->section);
    if (ui->input.pressed)
        app->tools.last_pointer = ui->pointer;
    if (!app->gesture_has_step && vec2_distance(app->tools.last_pointer, ui->pointer) == 0)
        return false;
    const Vec2 to = viewport_to_metres(app, ui->pointer);
    *metres = (Vec2){round(to.x) + 0.0, round(to.y) + 0.0};
    return true;
}

// `value` is of the setting's own type.
static void wish(const Grips *grips, const char *key, const void *value) {
    Setting alone = *settings_find(grips->section->table, key);
    alone.offset = 0;
    Text text = {0};
    setting_print(&alone, value, &text);
    app_wish_set(grips->app, grips->header.chars, alone.name, text_string(&text));
    text_free(&text);
}

static void run_angle(Grips *grips, Vec2 centre) {
    const double *angle = field_of(grips->section, "angle", SETTING_NUMBER);
    if (!angle)
        return;
    const double length = ARM * grips->app->ui_scale / grips->app->viewport.camera.zoom;
    Vec2 arm[] = {centre,
                  vec2_along(centre, vec2_from_angle(isnan(*angle) ? M_PI / 4 : radians(*angle)), length)};
    draw_ring(grips, arm, 2);
    if (run_grip(grips, "angle", 1, &arm[1]))
        wish(grips, "angle", &(double){round(degrees(vec2_angle(vec2_sub(arm[1], centre)))) + 0.0});
}

// Its grip is at the bottom, clear of an angle's, which is usually towards the east.
static bool run_radius(Grips *grips, const char *key, Vec2 centre, double *radius) {
    Vec2 rim = {centre.x, centre.y - *radius};
    draw_circle(grips, centre, *radius);
    if (!run_grip(grips, key, 1, &rim))
        return false;
    *radius = fmax(round(vec2_distance(rim, centre)), 1);
    return true;
}

static void run_region(Grips *grips, const Setting *row) {
    Region region = *(const Region *)field_of(grips->section, row->name, SETTING_REGION);
    const Vec2 *points = region.points;
    bool moved = region.kind == REGION_CIRCLE && run_radius(grips, row->name, points[0], &region.radius);
    if (region.kind == REGION_RECTANGLE)
        draw_ring(grips,
                  (Vec2[]){points[0], {points[1].x, points[0].y}, points[1], {points[0].x, points[1].y}}, 4);
    if (region.kind == REGION_POLYGON)
        draw_ring(grips, points, region.point_count);
    for (int32_t i = 0; i < region.point_count; i++)
        moved |= run_grip(grips, row->name, 2 + i, &region.points[i]);
    if (moved)
        wish(grips, row->name, &region);
}

// Where a point that is left to the program lies; NAN when that is not known beforehand.
static Vec2 place_of(const Grips *grips, const Setting *row) {
    const Vec2 point = *(const Vec2 *)field_of(grips->section, row->name, SETTING_POINT);
    if (!isnan(point.x) || strcmp(row->unset, "centre") != 0)
        return point;
    Canvas outline = viewport_map_outline(grips->app);
    if (table_stage(grips->section->table) != STAGE_PAINT ||
        !field_of(grips->section, "region", SETTING_REGION))
        return vec2_scale(canvas_size(&outline), 0.5);
    const Run *run = grips->app->runs.shown;
    const Workplace place = workplace_new(
        &(PaintingDef){.canvas = (Canvas *)&run->map.canvas, .heights = &run->map.terrain.ground},
        grips->section, NULL);
    return workplace_point(&place, point);
}

static bool is_chosen(const Section *section, const char *key, const char *choice) {
    const int32_t *index = field_of(section, key, SETTING_CHOICE);
    return !index || strcmp(settings_find(section->table, key)->choices[*index], choice) == 0;
}

static void run_point(Grips *grips, const Setting *row) {
    Vec2 point = place_of(grips, row);
    if (isnan(point.x) || !is_chosen(grips->section, "start", "point"))
        return;
    const double *radius = field_of(grips->section, "radius", SETTING_NUMBER);
    double new_radius = radius ? *radius : 0;
    if (radius && run_radius(grips, "radius", point, &new_radius))
        wish(grips, "radius", &new_radius);
    if ((grips->open || radius) && is_chosen(grips->section, "kind", "grid"))
        run_angle(grips, point);
    if (run_grip(grips, row->name, 0, &point))
        wish(grips, row->name, &point);
}

static bool run_section(App *app, const Section *section) {
    const bool *enabled = field_of(section, "enabled", SETTING_SWITCH);
    Grips grips = {app, section, section_header(section), .open = panel_is_unfolded(app, section)};
    for (const Setting *row = section->table->rows;
         row < section->table->rows + section->table->row_count && (!enabled || *enabled); row++)
        if (row->kind == SETTING_POINT && row->unit && strcmp(row->unit, "m") == 0)
            run_point(&grips, row);
        else if (row->kind == SETTING_REGION && grips.open)
            run_region(&grips, row);
    return grips.held;
}

bool handles_run(App *app) {
    const Sections *sections = &app->editor.document.recipe.sections;
    if (!app->runs.shown || app->editor.document.finished.pixels || app->viewport.view == VIEW_POSTER)
        return false;
    bool held = false;
    app->ui.clip = app->viewport.rect;
    // Where handles lie together, the unfolded card's is drawn last and asked first.
    for (int pass = 0; pass < 2; pass++)
        for (const Section *section = sections->items; section < sections->items + sections->count; section++)
            if (panel_lists(&app->panel, section) &&
                panel_is_unfolded(app, section) == (pass == (app->ui.pen != NULL)))
                held |= run_section(app, section);
    app->ui.clip = app->ui.screen;
    return held;
}
