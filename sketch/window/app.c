#include "sketch/window/app.h"

#include "core/clock.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { TOP_BAR = 48, VIEW_BAR = 40, STATUS = 28, TOOL_RAIL = 48, PANEL = 352, HINT = 84 };
enum { FRAME_MS = 16, AUTOSAVE_AFTER_MS = 400 };

void app_say(App *app, const char *format, ...) {
    char line[sizeof(Error)];
    va_list values;
    va_start(values, format);
    vsnprintf(line, sizeof line, format, values);
    va_end(values);
    text_free(&app->message);
    text_add_bytes(&app->message, line, strcspn(line, "\n"));
}

void app_alarm(App *app, const char *message) {
    text_free(&app->alarm);
    text_add(&app->alarm, message);
}

bool app_open(App *app, const DocumentDef *source, void (*wake)(void), Error *error) {
    *app = (App){.ui_scale = 1,
                 .viewport = {.fitted = true},
                 .tools = {.paint = GROUND_WATER, .ground_width = 50, .street_width = 10},
                 .thumbnails = {.wake = wake}};
    Text notes = {0};
    const bool opened = editor_open(&app->editor, source, &notes, error);
    app_say(app, "%s",
            notes.length ? notes.chars : "Space rerolls, B paints, Enter walks in 3D, F1 lists the keys");
    text_free(&notes);
    if (!opened)
        return false;
    app->watch = watch_new();
    runs_begin(&app->runs, wake);
    views_begin(&app->views, wake);
    if (desk_find_abandoned(&app->abandoned))
        app->dialog = DIALOG_RECOVER;
    Error trouble;
    if (!errands_begin(&app->errands, wake, &trouble))
        app_alarm(app, trouble.message);
    return true;
}

void app_free(App *app) {
    if (app->watch) {
        runs_end(&app->runs);
        views_end(&app->views);
        errands_end(&app->errands, &app->editor, app->quitting);
        thumbnails_end(&app->thumbnails);
    }
    watch_free(app->watch);
    editor_free(&app->editor);
    ui_free(&app->ui);
    browser_free(&app->browser);
    desk_close(&app->abandoned, false);
    canvas_free(&app->viewport.backdrop);
    array_free(&app->tools.mark.points);
    free(app->waiting_path);
    text_free(&app->message);
    text_free(&app->alarm);
    text_free(&app->broken);
}

static void run_parts(App *app) {
    Ui *ui = &app->ui;
    Rect rest = ui->screen;
    const Rect top_bar = cut_top(&rest, TOP_BAR), status = cut_bottom(&rest, STATUS);
    Rect panel = cut_right(&rest, PANEL);
    const Rect hint = cut_bottom(&panel, HINT), tool_rail = cut_left(&rest, TOOL_RAIL),
               view_bar = cut_top(&rest, VIEW_BAR);
    const Rect timeline = cut_bottom(&rest, timeline_height(app));
    const bool covered = app->dialog != DIALOG_NONE;
    ui->blocked = covered;
    viewport_place(app, rest);
    top_bar_run(app, top_bar);
    view_bar_run(app, view_bar);
    tool_rail_run(app, tool_rail);
    panel_run(app, panel);
    viewport_run(app);
    if (timeline.height > 0 && timeline_tick(app))
        timeline_run(app, timeline);
    status_run(app, status);
    panel_hint_draw(app, hint);
    keys_run(app);
    ui->blocked = false;
    // The input that opened a dialog is not the dialog's.
    if (covered)
        dialog_run(app);
}

void app_pass(App *app, cairo_t *pen, Input input) {
    for (bool again = true; again; input = (Input){0}) {
        ui_begin(&app->ui, pen, input);
        run_parts(app);
        again = ui_end(&app->ui);
        app_grant_wish(app);
    }
    app->gesture_has_step &= app->ui.held != 0;
}

static void follow_editor(App *app) {
    const Step *step = editor_step(&app->editor);
    if (step->number == app->seen_step)
        return;
    app->seen_step = step->number;
    editor_watch(&app->editor, app->watch);
    if (app->autosave_at_ms == 0)
        app->autosave_at_ms = clock_ms() + AUTOSAVE_AFTER_MS;
}

static void follow_errands(App *app) {
    for (News news; errands_news(&app->errands, &app->editor, &news);) {
        app_say(app, "%s", news.failed ? "" : news.text);
        if (news.failed)
            app_alarm(app, news.text);
    }
    if (app->autosave_at_ms > 0 && clock_ms() < app->autosave_at_ms)
        return;
    app->autosave_at_ms = app->ui.held && app->autosave_at_ms > 0 ? clock_ms() + AUTOSAVE_AFTER_MS : 0;
    if (!app->ui.held)
        errands_autosave(&app->errands, &app->editor);
}

// A poster that has just arrived moves the camera to fit its sheet, and must then be drawn again.
static void follow_views(App *app) {
    const Viewport *viewport = &app->viewport;
    uint64_t version;
    do {
        version = app->views.version;
        viewport_place(app, viewport->rect);
        views_update(&app->views, &app->editor, &app->runs,
                     &(ViewWish){viewport->view, viewport->camera, COLOUR_BACKDROP,
                                 .dragging = app->gesture_has_step || app->timeline.scrubbing,
                                 .tick = timeline_tick(app)});
    } while (version != app->views.version);
}

int32_t app_update(App *app) {
    timeline_update(app);
    follow_editor(app);
    runs_update(&app->runs, &app->editor, app->gesture_has_step);
    follow_views(app);
    follow_errands(app);
    if (runs_is_growing(&app->runs) && !app->runs.paused)
        return FRAME_MS;
    if (app->timeline.playing)
        return (int32_t)fmax(app->timeline.next_at_ms - clock_ms() + 1, 4 * FRAME_MS);
    return app->autosave_at_ms > 0 ? (int32_t)fmax(app->autosave_at_ms - clock_ms() + 1, 0) : -1;
}
