// The map on screen, with its legend and whatever has gone wrong.
#include "sketch/window/app.h"

#include "core/random.h"

enum { BANNER_WIDTH = 720, BANNER_HEIGHT = 58, LEGEND_ROW = 20 };

static const double ZOOM_FOR_A_NOTCH = 1.25;

static Vec2 to_px(const App *app, Vec2 point) {
    return vec2_scale(vec2_sub(point, (Vec2){app->viewport.rect.x, app->viewport.rect.y}), app->ui_scale);
}

Vec2 viewport_to_metres(const App *app, Vec2 point) {
    return map_camera_to_metres(&app->viewport.camera, to_px(app, point));
}

Vec2 viewport_to_point(const App *app, Vec2 metres) {
    return vec2_along((Vec2){app->viewport.rect.x, app->viewport.rect.y},
                      map_camera_to_px(&app->viewport.camera, metres), 1 / app->ui_scale);
}

Canvas viewport_map_outline(const App *app) {
    const MapDef *map =
        recipe_map(app->runs.shown ? &app->runs.shown->document.recipe : &app->editor.document.recipe);
    return (Canvas){map->size.width, map->size.height, .scale = map->scale};
}

void viewport_place(App *app, Rect rect) {
    Viewport *viewport = &app->viewport;
    viewport->rect = rect;
    viewport->camera.size_px = (Size){(int32_t)fmax(ceil(rect.width * app->ui_scale), 1),
                                      (int32_t)fmax(ceil(rect.height * app->ui_scale), 1)};
    const Canvas outline = viewport_map_outline(app);
    const Box sheet = app->views.layer.sheet;
    if (viewport->fitted)
        map_camera_fit(&viewport->camera, viewport->view == VIEW_POSTER && sheet.high.x > 0
                                              ? sheet
                                              : (Box){.high = canvas_size(&outline)});
}

void viewport_zoom(App *app, Vec2 point, double factor) {
    const Canvas outline = viewport_map_outline(app);
    map_camera_zoom(&app->viewport.camera, to_px(app, point), factor, &outline);
    app->viewport.fitted = false;
}

// A layer made for another camera is moved into place, to stand in until the right one is ready.
static void lay_over(cairo_t *pen, const Layer *layer, const MapCamera *camera) {
    const Vec2 corner = map_camera_to_px(camera, map_camera_to_metres(&layer->camera, (Vec2){0, 0}));
    const double ratio = camera->zoom / layer->camera.zoom;
    cairo_save(pen);
    cairo_translate(pen, round(corner.x), round(corner.y));
    cairo_scale(pen, ratio, ratio);
    pen_paint_pixels(pen, &layer->picture, CAIRO_FILTER_FAST);
    cairo_restore(pen);
}

static const Layer *layer_shown(const App *app) {
    const Layer *layer = &app->views.layer;
    return layer->picture.pixels && layer->view == app->viewport.view && !runs_is_growing(&app->runs) ? layer
                                                                                                      : NULL;
}

static void draw_backdrop(App *app, cairo_t *pen) {
    Viewport *viewport = &app->viewport;
    const Layer *layer = layer_shown(app);
    if (!app->runs.shown) {
        pen_set_colour(pen, COLOUR_BACKDROP);
        cairo_paint(pen);
    } else if (!layer || map_camera_key(&layer->camera) != map_camera_key(&viewport->camera)) {
        map_camera_sample(&viewport->camera, runs_picture(&app->runs, timeline_tick(app)), COLOUR_BACKDROP,
                          &viewport->backdrop);
        cairo_surface_mark_dirty(cairo_get_target(pen));
    }
    if (layer)
        lay_over(pen, layer, &viewport->camera);
    if (viewport->shows_field)
        field_draw(app, pen);
    app->tools.points_shown = 0;
}

void viewport_add_mark(App *app, const Mark *mark, int32_t first) {
    const Canvas outline = viewport_map_outline(app);
    cairo_t *pen = canvas_pen(&app->viewport.backdrop);
    cairo_identity_matrix(pen);
    map_camera_apply(&app->viewport.camera, pen);
    cairo_rectangle(pen, 0, 0, canvas_size(&outline).x, canvas_size(&outline).y);
    cairo_clip(pen);
    mark_draw(pen, mark, first);
    cairo_destroy(pen);
}

// A freehand stroke is added to the backdrop as it goes, so that a long one costs no more than a short one.
static void refresh_backdrop(App *app) {
    Viewport *viewport = &app->viewport;
    Tools *tools = &app->tools;
    const Size size = viewport->camera.size_px;
    if (viewport->backdrop.width_px != size.width || viewport->backdrop.height_px != size.height) {
        canvas_free(&viewport->backdrop);
        viewport->backdrop = canvas_new(size.width, size.height, 1);
    }
    const uint64_t parts[] = {app->runs.version, layer_shown(app) ? app->views.version : 0, viewport->view,
                              (uint64_t)timeline_tick(app),
                              viewport->shows_field ? editor_step(&app->editor)->number : 0};
    uint64_t key = map_camera_key(&viewport->camera);
    for (int i = 0; i < COUNT_OF(parts); i++)
        key = key_with(key, parts[i]);
    cairo_t *pen = canvas_pen(&viewport->backdrop);
    cairo_identity_matrix(pen);
    if (key != viewport->backdrop_key)
        draw_backdrop(app, pen);
    viewport->backdrop_key = key;
    cairo_destroy(pen);
    if ((tools->tool == TOOL_BRUSH || tools->tool == TOOL_ERASER) &&
        tools->points_shown < tools->mark.points.count)
        viewport_add_mark(app, &tools->mark, max_int(tools->points_shown - 1, 0));
    tools->points_shown = tools->mark.points.count;
}

static void draw_map(App *app) {
    cairo_t *pen = app->ui.pen;
    refresh_backdrop(app);
    cairo_save(pen);
    cairo_identity_matrix(pen);
    cairo_translate(pen, round(app->viewport.rect.x * app->ui_scale),
                    round(app->viewport.rect.y * app->ui_scale));
    pen_paint_pixels(pen, &app->viewport.backdrop, CAIRO_FILTER_FAST);
    cairo_restore(pen);
}

static void draw_legend(const Ui *ui, Rect within, const Legend *legend) {
    within = rect_inset(within, 12, 12);
    Rect card = cut_bottom(&within, legend->count * LEGEND_ROW + 12);
    card.width = 112;
    ui_fill(ui, card, CORNER, COLOUR_PANEL);
    card = rect_inset(card, 8, 6);
    for (int32_t i = 0; i < legend->count; i++) {
        Rect row = cut_top(&card, LEGEND_ROW);
        ui_fill(ui, rect_centred(cut_left(&row, 14), 11, 11), 2, legend->items[i].colour);
        ui_text(ui, rect_inset(row, 6, 0), legend->items[i].name, (Lettering){.size = SMALL_TEXT_SIZE});
    }
}

// The most pressing, or "".
static const char *trouble(const App *app) {
    const Run *run = runs_current(&app->runs);
    const bool no_city = app->views.project_key == app->views.wanted_key && app->views.error.message[0];
    return app->alarm.length                          ? app->alarm.chars
           : app->broken.length                       ? app->broken.chars
           : app->runs.error.message[0]               ? app->runs.error.message
           : run && run->warning                      ? run->warning
           : no_city && !app->tools.mark.points.count ? app->views.error.message
                                                      : "";
}

static Rect banner_place(const App *app) {
    Rect within = rect_inset(app->viewport.rect, 16, 12);
    return rect_centred(cut_top(&within, BANNER_HEIGHT), fmin(BANNER_WIDTH, within.width), BANNER_HEIGHT);
}

static void run_banner(App *app) {
    Ui *ui = &app->ui;
    Rect rect = banner_place(app);
    ui_card(ui, rect);
    ui_outline(ui, rect, 8, 1, COLOUR_ALARM);
    rect = rect_inset(rect, 12, 5);
    const Rect cross = rect_centred(cut_right(&rect, 26), 24, 24);
    if (ui->pen) {
        const double height = lettering_size(ui->pen, trouble(app),
                                             &(Lettering){.size = SMALL_TEXT_SIZE,
                                                          .width = rect.width,
                                                          .wraps = true,
                                                          .height = rect.height})
                                  .y;
        ui_paragraph(ui, rect_centred(rect, rect.width, height), trouble(app),
                     (Lettering){.size = SMALL_TEXT_SIZE, .colour = COLOUR_ALARM});
    }
    if (app->alarm.length &&
        ui_button(ui, cross, (Button){"Dismiss", .icon = ICON_CROSS, .bare = true, .flat = true}))
        text_free(&app->alarm);
}

static void follow_pointer(App *app) {
    Ui *ui = &app->ui;
    if (ui->input.wheel != 0 && ui_hovers(ui, app->viewport.rect))
        viewport_zoom(app, ui->pointer, pow(ZOOM_FOR_A_NOTCH, ui->input.wheel));
    if (*trouble(app))
        run_banner(app);
    if (app->tools.tool != TOOL_POINTER || selection_is_on(app) || !handles_run(app))
        tools_run(app);
}

void viewport_run(App *app) {
    Ui *ui = &app->ui;
    const Rect rect = app->viewport.rect;
    if (!ui->pen) {
        follow_pointer(app);
        return;
    }
    cairo_save(ui->pen);
    cairo_rectangle(ui->pen, rect.x, rect.y, rect.width, rect.height);
    cairo_clip(ui->pen);
    draw_map(app);
    if (selection_is_on(app))
        selection_draw(app, ui->pen);
    else if (app->tools.tool == TOOL_POINTER)
        handles_run(app);
    tools_run(app);
    if (layer_shown(app) && layer_shown(app)->legend.count > 0)
        draw_legend(ui, rect, &layer_shown(app)->legend);
    if (*trouble(app))
        run_banner(app);
    cairo_restore(ui->pen);
}
