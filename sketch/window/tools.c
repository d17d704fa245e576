// What the pointer does on the map: panning, and painting the mask.
#include "sketch/window/app.h"

// A click this near to a polygon's first or last corner closes it.
enum { CLOSING_POINTS = 8 };

const ToolKind tool_kinds[TOOL_COUNT] = {
    {"Pointer", "Drag the map to pan, and the wheel to zoom. Drag a handle to move a painter. (V)",
     ICON_POINTER, SDLK_v},
    {"Brush", "Paints the colour picked on the left. The streets grow round it when you let go. (B)",
     ICON_BRUSH, SDLK_b},
    {"Line", "Drag a straight stroke. Shift holds it to steps of 15 degrees. (L)", ICON_LINE, SDLK_l},
    {"Rectangle", "Drag an area, or in white a ring of street. (R)", ICON_RECTANGLE, SDLK_r},
    {"Polygon", "Click each corner, then the first again. Escape gives up. (P)", ICON_POLYGON, SDLK_p},
    {"Fill", "Floods a patch of the mask. With Shift it stops at the streets that you see. (G)", ICON_FILL,
     SDLK_g},
    {"Eraser", "Rubs out what was painted by hand, and streets that were kept. (X)", ICON_ERASER, SDLK_x},
};

int32_t paint_for_digit(int32_t digit) {
    static const int32_t paints[PAINT_COUNT] = {PAINT_STREET,    GROUND_WATER,  GROUND_PARK,
                                                GROUND_KEEP_OUT, GROUND_ORANGE, GROUND_YELLOW,
                                                GROUND_MAGENTA,  GROUND_VIOLET, GROUND_LAND};
    return paints[digit - 1];
}

uint32_t paint_colour(int32_t paint) {
    return paint == PAINT_STREET ? STREET_COLOUR : ground_colours[paint];
}

double *tools_width(Tools *tools) {
    return tools->paint == PAINT_STREET && tools->tool != TOOL_ERASER ? &tools->street_width
                                                                      : &tools->ground_width;
}

void tools_choose(App *app, Tool tool) {
    app->tools.tool = tool;
    app->tools.mark.points.count = 0;
    app->viewport.backdrop_key = 0;
}

void tools_choose_paint(App *app, int32_t paint) {
    app->tools.paint = paint;
    if (app->tools.tool == TOOL_POINTER || app->tools.tool == TOOL_ERASER)
        tools_choose(app, TOOL_BRUSH);
    app_say(app, "Painting %s", paint == PAINT_STREET ? "street" : ground_names[paint]);
}

static void pan(App *app) {
    const Vec2 moved =
        vec2_sub(viewport_to_metres(app, app->tools.last_pointer), viewport_to_metres(app, app->ui.pointer));
    app->viewport.camera.centre = vec2_add(app->viewport.camera.centre, moved);
    app->viewport.fitted &= vec2_length(moved) == 0;
}

static void begin_mark(Tools *tools, Vec2 at) {
    tools->mark.kind =
        tools->tool == TOOL_RECTANGLE || tools->tool == TOOL_POLYGON ? MARK_SHAPE : MARK_STROKE;
    tools->mark.colour = paint_colour(tools->tool == TOOL_ERASER ? GROUND_LAND : tools->paint);
    tools->mark.width = *tools_width(tools);
    tools->mark.points.count = tools->points_shown = 0;
    array_push(&tools->mark.points, at);
}

// The mark stays on show in the backdrop until the streets have grown round it.
static void finish_mark(App *app) {
    Tools *tools = &app->tools;
    const uint64_t before = editor_step(&app->editor)->number;
    mark_apply(editor_canvas(&app->editor), &tools->mark);
    editor_commit_paint(&app->editor);
    if (editor_step(&app->editor)->number == before)
        app->viewport.backdrop_key = 0;
    else if (app->viewport.backdrop.pixels)
        viewport_add_mark(app, &tools->mark,
                          tools->tool == TOOL_BRUSH || tools->tool == TOOL_ERASER
                              ? max_int(tools->points_shown - 1, 0)
                              : 0);
    tools->mark.points.count = 0;
}

static Vec2 held_to_angle(Vec2 from, Vec2 to) {
    const double step = radians(15);
    return vec2_along(from, vec2_from_angle(round(vec2_angle(vec2_sub(to, from)) / step) * step),
                      vec2_distance(from, to));
}

static void drag_mark(App *app, Vec2 at) {
    Path *points = &app->tools.mark.points;
    const Vec2 first = points->items[0];
    if (app->tools.tool == TOOL_LINE || app->tools.tool == TOOL_RECTANGLE)
        points->count = 1;
    if (app->tools.tool == TOOL_RECTANGLE) {
        array_push(points, (Vec2){at.x, first.y});
        array_push(points, at);
        array_push(points, (Vec2){first.x, at.y});
    } else if (vec2_distance(at, array_last(points)) > 0) {
        array_push(points,
                   app->tools.tool == TOOL_LINE && app->ui.input.shift ? held_to_angle(first, at) : at);
    }
    if (app->ui.input.released)
        finish_mark(app);
}

static bool is_near(const App *app, Vec2 metres) {
    return vec2_distance(viewport_to_point(app, metres), app->ui.pointer) < CLOSING_POINTS;
}

static void click_polygon(App *app, Vec2 at) {
    Path *points = &app->tools.mark.points;
    if (points->count == 0)
        begin_mark(&app->tools, at);
    else if (!is_near(app, points->items[0]) && !is_near(app, array_last(points)))
        array_push(points, at);
    else if (points->count >= 3)
        finish_mark(app);
}

static void fill(App *app, Vec2 at) {
    Canvas *canvas = editor_canvas(&app->editor);
    const Run *run = runs_current(&app->runs);
    const bool by_sight = app->ui.input.shift && run && run->key == editor_key(&app->editor, STAGE_PAINT);
    flood_fill(canvas, by_sight ? runs_picture(&app->runs, timeline_tick(app)) : canvas, at,
               paint_colour(app->tools.paint));
    editor_commit_paint(&app->editor);
}

static void use_tool(App *app) {
    Tools *tools = &app->tools;
    const Vec2 at = viewport_to_metres(app, app->ui.pointer);
    const bool pressed = app->ui.input.pressed;
    if (selection_is_on(app)) {
        selection_follow_pointer(app);
    } else if (tools->tool == TOOL_POINTER) {
        if (!pressed)
            pan(app);
    } else if (tools->tool == TOOL_POLYGON || tools->tool == TOOL_FILL) {
        if (pressed)
            (tools->tool == TOOL_FILL ? fill : click_polygon)(app, at);
    } else if (pressed) {
        begin_mark(tools, at);
    } else if (tools->mark.points.count > 0) {
        drag_mark(app, at);
    }
}

// Light on dark, so that it shows on any colour.
static void stroke_outline(cairo_t *pen) {
    cairo_set_source_rgba(pen, 0, 0, 0, 0.8);
    cairo_set_line_width(pen, 3);
    cairo_stroke_preserve(pen);
    cairo_set_source_rgb(pen, 1, 1, 1);
    cairo_set_line_width(pen, 1);
    cairo_stroke(pen);
}

static void draw_corners(const App *app, cairo_t *pen) {
    const Path *points = &app->tools.mark.points;
    for (int32_t i = 0; i < points->count; i++) {
        const Vec2 point = viewport_to_point(app, points->items[i]);
        cairo_line_to(pen, point.x, point.y);
    }
    cairo_line_to(pen, app->ui.pointer.x, app->ui.pointer.y);
    const Vec2 first = viewport_to_point(app, points->items[0]);
    cairo_new_sub_path(pen);
    cairo_arc(pen, first.x, first.y, CLOSING_POINTS - 2, 0, 2 * M_PI);
    stroke_outline(pen);
}

static void draw_tool(App *app, cairo_t *pen) {
    Tools *tools = &app->tools;
    const double points_to_a_metre = app->viewport.camera.zoom / app->ui_scale;
    if (tools->tool != TOOL_BRUSH && tools->tool != TOOL_ERASER && tools->mark.points.count > 0) {
        const Vec2 origin = viewport_to_point(app, (Vec2){0, 0});
        cairo_save(pen);
        cairo_translate(pen, origin.x, origin.y);
        cairo_scale(pen, points_to_a_metre, -points_to_a_metre);
        mark_draw(pen, &tools->mark, 0);
        cairo_restore(pen);
    }
    if (tools->tool == TOOL_POLYGON && tools->mark.points.count > 0)
        draw_corners(app, pen);
    if ((tools->tool == TOOL_BRUSH || tools->tool == TOOL_ERASER || tools->tool == TOOL_LINE) &&
        ui_hovers(&app->ui, app->viewport.rect)) {
        cairo_arc(pen, app->ui.pointer.x, app->ui.pointer.y,
                  fmax(*tools_width(tools) * points_to_a_metre / 2, 2), 0, 2 * M_PI);
        stroke_outline(pen);
    }
}

void tools_run(App *app) {
    Ui *ui = &app->ui;
    Tools *tools = &app->tools;
    if (ui->pen) {
        draw_tool(app, ui->pen);
        return;
    }
    if (tools->panning)
        pan(app);
    tools->panning = ui->input.right_pressed ? ui_hovers(ui, app->viewport.rect)
                                             : tools->panning && !ui->input.right_released;
    if (ui_holds(ui, "map", app->viewport.rect))
        use_tool(app);
    tools->last_pointer = ui->pointer;
    if (tools->tool == TOOL_POLYGON && tools->mark.points.count >= 3 && ui_key(ui, SDLK_RETURN))
        finish_mark(app);
}
