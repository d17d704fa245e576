// The tensor painters' fields, as crosses over the map.
#include "sketch/window/app.h"

#include "walkers/field.h"
#include "walkers/tensor.h"

enum { SPACING = 26, MAJOR_ARM = 10, MINOR_ARM = 5 }; // points

static void add_cross(cairo_t *pen, Vec2 centre, Vec2 major, double scale) {
    const Vec2 arms[] = {vec2_scale((Vec2){major.x, -major.y}, MAJOR_ARM * scale),
                         vec2_scale((Vec2){major.y, major.x}, MINOR_ARM * scale)};
    for (int i = 0; i < COUNT_OF(arms); i++) {
        cairo_move_to(pen, centre.x - arms[i].x, centre.y - arms[i].y);
        cairo_line_to(pen, centre.x + arms[i].x, centre.y + arms[i].y);
    }
}

static void draw_field(const App *app, cairo_t *pen, const Workplace *place) {
    const MapCamera *camera = &app->viewport.camera;
    const int32_t step_px = (int32_t)(SPACING * app->ui_scale);
    Field field = field_new(place);
    for (int32_t y = step_px / 2; y < camera->size_px.height; y += step_px)
        for (int32_t x = step_px / 2; x < camera->size_px.width; x += step_px) {
            const Vec2 position = map_camera_to_metres(camera, (Vec2){x, y});
            if (!workplace_contains(place, position))
                continue;
            add_cross(pen, (Vec2){x, y}, field_major(&field, position), app->ui_scale);
            cairo_stroke(pen);
        }
    field_free(&field);
}

void field_draw(const App *app, cairo_t *pen) {
    Run *run = app->runs.shown;
    if (!run)
        return;
    const Recipe *recipe = &app->editor.document.recipe;
    const PaintingDef painting = {.canvas = &run->map.canvas,
                                  .heights = &run->map.terrain.ground,
                                  .sections = &recipe->sections,
                                  .seed = (uint64_t)recipe_map(recipe)->seed};
    bool dimmed = false;
    for (const Section *section = recipe->sections.items;
         section < recipe->sections.items + recipe->sections.count; section++) {
        if (section->table != &tensor_table || !((const PainterRules *)section->def)->enabled)
            continue;
        if (!dimmed) {
            cairo_set_source_rgba(pen, 0, 0, 0, 0.6);
            cairo_paint(pen);
            dimmed = true;
        }
        pen_set_colour(pen, 0x5CD6FF);
        cairo_set_line_width(pen, 1.5 * app->ui_scale);
        const Workplace place = workplace_new(&painting, section, NULL);
        draw_field(app, pen, &place);
    }
}
