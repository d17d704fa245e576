// The strip under the map that plays, scrubs and branches a history. It is there only when there is one.
#include "sketch/window/app.h"

#include "core/clock.h"

#include <stdio.h>

enum { TIMELINE = 76, TICK_MS = 450, LEAST_NOTCH_GAP = 5, THUMB = 12 };

static const Sections *sections_of(const App *app) {
    return &app->editor.document.recipe.sections;
}

int32_t timeline_tick(const App *app) {
    return history_tick(sections_of(app));
}

static int32_t last_tick(const App *app) {
    return history_of(sections_of(app))->ticks;
}

void timeline_step(App *app, int32_t ticks) {
    app->timeline.playing = false;
    editor_show_tick(&app->editor, timeline_tick(app) + ticks);
}

void timeline_play(App *app) {
    Timeline *timeline = &app->timeline;
    timeline->playing ^= true;
    timeline->next_at_ms = clock_ms() + TICK_MS;
    if (timeline->playing && timeline_tick(app) == last_tick(app))
        editor_show_tick(&app->editor, 1);
}

// No tick is passed over: one that is slow to make holds up the next.
static bool shows_tick(const App *app) {
    const Views *views = &app->views;
    return runs_current(&app->runs) &&
           (app->viewport.view <= VIEW_HILLS || (views->project_key == views->wanted_key && !views->job));
}

void timeline_update(App *app) {
    Timeline *timeline = &app->timeline;
    if (!timeline_tick(app))
        *timeline = (Timeline){0};
    if (!timeline->playing || clock_ms() < timeline->next_at_ms || !shows_tick(app))
        return;
    editor_show_tick(&app->editor, timeline_tick(app) + 1);
    timeline->playing = timeline_tick(app) < last_tick(app);
    timeline->next_at_ms = clock_ms() + TICK_MS;
}

void timeline_open_card(App *app, const Header *header) {
    Panel *panel = &app->panel;
    panel->tab = TAB_CITY;
    panel->open[TAB_CITY] = *header;
    panel->chosen[TAB_CITY] = panel->seeks_open = true;
}

static void change_here(App *app) {
    Header header;
    Error error;
    snprintf(header.chars, sizeof header.chars, "tick.%d", timeline_tick(app));
    app->timeline.playing = false;
    if (!editor_add_named(&app->editor, header.chars, &error)) {
        app_alarm(app, error.message);
        return;
    }
    timeline_open_card(app, &header);
    app_say(app, "What you set in [%s] holds from this tick on", header.chars);
}

static double place_of(const App *app, Rect track, int32_t tick) {
    return round(track.x + THUMB / 2.0 + (track.width - THUMB) * (tick - 1) / max_int(last_tick(app) - 1, 1));
}

// A notch for each tick, and above the track a dot for each that the recipe steers.
static void draw_marks(const App *app, Rect track) {
    const int32_t last = last_tick(app);
    const double middle = rect_centre(track).y;
    for (int32_t tick = 1; tick <= last && track.width > last * LEAST_NOTCH_GAP; tick++)
        ui_fill(&app->ui, (Rect){place_of(app, track, tick), middle + 8, 1, tick % 5 ? 3 : 6}, 0,
                COLOUR_FAINT);
    const Sections *sections = sections_of(app);
    for (const Section *section = sections->items; section < sections->items + sections->count; section++) {
        const int32_t tick = section->table == &tick_table    ? tick_of_name(section->name)
                             : section->table == &local_table ? ((const LocalDef *)section->def)->tick
                                                              : 0;
        if (tick && tick <= last)
            ui_fill(&app->ui, (Rect){place_of(app, track, tick) - 2, middle - 13, 5, 5}, 3, COLOUR_ACCENT);
    }
}

static void run_track(App *app, Rect rect) {
    Ui *ui = &app->ui;
    const int32_t steps = last_tick(app) - 1;
    double thumb = (timeline_tick(app) - 1.0) / max_int(steps, 1);
    ui_hint(ui, rect, "Timeline", "Drag to any tick. A dot marks one at which something is changed.");
    draw_marks(app, rect);
    if (ui_slider(ui, "timeline", rect, &thumb, 1))
        timeline_step(app, 1 + (int32_t)lround(thumb * steps) - timeline_tick(app));
    app->timeline.scrubbing = ui->held == ui_id(ui, "timeline") && !ui->input.released;
}

static void run_transport(App *app, Rect rect) {
    Ui *ui = &app->ui;
    const int32_t tick = timeline_tick(app), last = last_tick(app);
    if (ui_button(ui, cut_left(&rect, 32),
                  (Button){"Play history", "Shows tick after tick, or pauses. (H)", .bare = true,
                           .icon = app->timeline.playing ? ICON_PAUSE : ICON_PLAY}))
        timeline_play(app);
    cut_left(&rect, 4);
    if (ui_button(ui, cut_left(&rect, 24),
                  (Button){"Tick before", "One tick back. (Comma)", .icon = ICON_LEFT, .bare = true,
                           .flat = true, .disabled = tick == 1}))
        timeline_step(app, -1);
    if (ui_button(ui, cut_left(&rect, 24),
                  (Button){"Tick after", "One tick on. (Full stop)", .icon = ICON_RIGHT, .bare = true,
                           .flat = true, .disabled = tick == last}))
        timeline_step(app, 1);
    char label[48];
    snprintf(label, sizeof label, "Tick %d of %d", tick, last);
    ui_text(ui, cut_right(&rect, 108), label, (Lettering){.bold = true, .align = ALIGN_RIGHT});
    run_track(app, rect_inset(rect, 6, 0));
}

void timeline_run(App *app, Rect rect) {
    Ui *ui = &app->ui;
    ui_fill(ui, rect, 0, COLOUR_PANEL);
    ui_fill(ui, cut_top(&rect, 1), 0, COLOUR_LINE);
    rect = rect_inset(rect, 10, 7);
    run_transport(app, cut_top(&rect, ROW));
    Rect row = cut_bottom(&rect, ROW - 2);
    if (ui_button(
            ui, cut_left(&row, 160),
            (Button){"Change from here",
                     "Branches the history: sets the streets, the style or the controls from this tick on.",
                     .icon = ICON_PLUS}))
        change_here(app);
    cut_left(&row, 12);
    selection_bar_run(app, row);
}

double timeline_height(const App *app) {
    return timeline_tick(app) ? TIMELINE : 0;
}
