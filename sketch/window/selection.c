// Choosing buildings on the map, and giving them controls of their own from the tick that is shown.
#include "sketch/window/app.h"

#include "extrude/history/standing.h"

#include <stdio.h>

// A press that moves further than this, in points, is a drag.
enum { CLICK_POINTS = 4, MARK_COLOUR = 0x14E0C8 };

static bool is_empty(const LocalDef *chosen) {
    return chosen->where.kind == REGION_UNSET && chosen->buildings.count == 0;
}

bool selection_is_on(const App *app) {
    return app->timeline.selecting && app->tools.tool == TOOL_POINTER && app->viewport.view != VIEW_POSTER;
}

void selection_toggle(App *app) {
    Timeline *timeline = &app->timeline;
    timeline->selecting = !selection_is_on(app);
    timeline->chosen = (LocalDef){0};
    if (!timeline->selecting)
        return;
    timeline->playing = false;
    tools_choose(app, TOOL_POINTER);
    if (app->viewport.view < VIEW_PARCELS || app->viewport.view == VIEW_POSTER)
        app->viewport.view = VIEW_STYLES;
    app_say(app, "Click buildings, or drag a box round them");
}

static const Path *lot_of(const City *city, const Building *building) {
    return &city->parcels.items[building->parcel].shape.outline;
}

static bool is_chosen(const App *app, const City *city, const Building *building) {
    const Parcel *parcel = &city->parcels.items[building->parcel];
    return !is_empty(&app->timeline.chosen) &&
           local_covers(&app->timeline.chosen, parcel, city->blocks.items[parcel->block].district);
}

// To the decimetre, so that the recipe gets plain numbers.
static Vec2 rounded(Vec2 metres) {
    return (Vec2){round(metres.x * 10) / 10, round(metres.y * 10) / 10};
}

// True if the lot had a point in the list.
static bool drop_point(NumberList *points, const Path *lot) {
    for (int32_t i = 0; i < points->count; i += 2)
        if (ring_contains(lot, (Vec2){points->items[i], points->items[i + 1]})) {
            points->items[i + 1] = points->items[--points->count];
            points->items[i] = points->items[--points->count];
            return true;
        }
    return false;
}

static void click(App *app, Vec2 at) {
    const City *city = views_city(&app->views);
    NumberList *points = &app->timeline.chosen.buildings;
    for (int32_t i = 0; city && i < city->buildings.list.count; i++) {
        const Building *building = &city->buildings.list.items[i];
        if (!ring_contains(lot_of(city, building), at))
            continue;
        app_say(app, "A %s building of %d floors, at level %d, built in tick %d", building->style,
                building->floors, building->brief.development, building->born);
        if (drop_point(points, lot_of(city, building)))
            return;
        if (points->count == MOST_LIST_ITEMS) {
            app_say(app, "That is the most that can be clicked at a time; drag a box round more");
            return;
        }
        points->items[points->count++] = at.x;
        points->items[points->count++] = at.y;
        return;
    }
    if (city)
        app->timeline.chosen = (LocalDef){0};
}

void selection_follow_pointer(App *app) {
    Timeline *timeline = &app->timeline;
    const Vec2 at = rounded(viewport_to_metres(app, app->ui.pointer));
    if (app->ui.input.pressed) {
        timeline->pressed_at = at;
        timeline->boxing = false;
    }
    const Vec2 from = timeline->pressed_at;
    timeline->boxing |= vec2_distance(viewport_to_point(app, from), app->ui.pointer) > CLICK_POINTS &&
                        vec2_distance(from, at) > 0;
    const Box box = box_add((Box){from, from}, at);
    if (timeline->boxing)
        timeline->chosen.where = (Region){REGION_RECTANGLE, .point_count = 2, .points = {box.low, box.high}};
    else if (app->ui.input.released)
        click(app, at);
}

static void add_ring(const App *app, cairo_t *pen, const Path *ring) {
    cairo_new_sub_path(pen);
    for (int32_t i = 0; i < ring->count; i++) {
        const Vec2 point = viewport_to_point(app, ring->items[i]);
        cairo_line_to(pen, point.x, point.y);
    }
    cairo_close_path(pen);
}

void selection_draw(const App *app, cairo_t *pen) {
    const City *city = views_city(&app->views);
    const Region *where = &app->timeline.chosen.where;
    for (int32_t i = 0; city && i < city->buildings.list.count; i++)
        if (is_chosen(app, city, &city->buildings.list.items[i]))
            add_ring(app, pen, &city->buildings.list.items[i].footprint.outline);
    pen_set_colour(pen, MARK_COLOUR);
    cairo_fill_preserve(pen);
    if (where->kind == REGION_RECTANGLE) {
        Polygon box = polygon_from_box((Box){where->points[0], where->points[1]});
        add_ring(app, pen, &box.outline);
        polygon_free(&box);
    }
    pen_set_colour(pen, COLOUR_BACKDROP);
    cairo_set_line_width(pen, 1);
    cairo_stroke(pen);
}

static bool write_row(Editor *editor, const Header *header, const char *key, const LocalDef *def,
                      Error *error) {
    Text value = {0};
    setting_print(settings_find(&local_table, key), def, &value);
    const bool written = editor_set(editor, header->chars, key, text_string(&value), true, error);
    text_free(&value);
    return written;
}

// One undo step: a new [local.N] with that control at 1.
static void give_control(App *app, const char *control) {
    Editor *editor = &app->editor;
    LocalDef def = app->timeline.chosen;
    def.tick = timeline_tick(app);
    Header header;
    Error error;
    if (!editor_add_section(editor, &local_table, &header, &error) ||
        !write_row(editor, &header, "tick", &def, &error) ||
        (def.where.kind && !write_row(editor, &header, "where", &def, &error)) ||
        (def.buildings.count && !write_row(editor, &header, "buildings", &def, &error)) ||
        !editor_set(editor, header.chars, control, "1", true, &error)) {
        app_alarm(app, error.message);
        return;
    }
    app->timeline.chosen = (LocalDef){0};
    timeline_open_card(app, &header);
    app_say(app, "Added [%s]: %s, from tick %d until each building changes", header.chars, control, def.tick);
}

static void draw_count(const App *app, Rect rect) {
    const City *city = views_city(&app->views);
    int32_t count = 0;
    for (int32_t i = 0; app->ui.pen && city && i < city->buildings.list.count; i++)
        count += is_chosen(app, city, &city->buildings.list.items[i]);
    char label[32];
    snprintf(label, sizeof label, "%d selected", count);
    ui_text(&app->ui, rect, count ? label : "", (Lettering){.size = SMALL_TEXT_SIZE, .colour = COLOUR_DIM});
}

void selection_bar_run(App *app, Rect rect) {
    static const struct {
        const char *name, *key, *help;
    } controls[] = {{"Preserve", "preserve", "Keeps the selected buildings as they are, from this tick on."},
                    {"Develop", "develop", "Gives each selected building another level, from this tick."},
                    {"Demolish", "demolish", "Replaces the selected buildings, from this tick."}};
    Ui *ui = &app->ui;
    if (ui_button(ui, cut_left(&rect, 84),
                  (Button){"Select", "Click buildings, or drag a box round them. The right button pans. (S)",
                           .icon = ICON_POINTER, .chosen = selection_is_on(app)}))
        selection_toggle(app);
    const bool idle = !selection_is_on(app) || is_empty(&app->timeline.chosen);
    for (int i = 0; i < COUNT_OF(controls); i++) {
        cut_left(&rect, 4);
        if (ui_button(ui, cut_left(&rect, 72),
                      (Button){controls[i].name, controls[i].help, .disabled = idle}))
            give_control(app, controls[i].key);
    }
    if (!idle)
        draw_count(app, rect_inset(rect, 10, 0));
}
