// The keyboard, and the list of keys that F1 shows.
#include "sketch/window/app.h"

enum { KEY_ROW = 24, KEY_COLUMN = 150, STROKES_IN_A_STRIDE = 50 };

static void follow_control_key(App *app, SDL_Keycode key, bool shift) {
    if (key == SDLK_z || key == SDLK_y)
        (shift || key == SDLK_y ? app_redo : app_undo)(app);
    else if (key == SDLK_s && !shift)
        app_save(app, NULL);
    else if (key == SDLK_s || key == SDLK_o)
        browser_open(app, key == SDLK_s ? FILES_SAVE : FILES_OPEN);
    else if (key == SDLK_n)
        app->dialog = DIALOG_PRESETS;
    else if (key == SDLK_k)
        app_keep_streets(app);
    else if (key == SDLK_q || key == SDLK_w)
        app_quit(app);
}

static void follow_paint_key(App *app, SDL_Keycode key) {
    double *width = tools_width(&app->tools);
    for (Tool tool = 0; tool < TOOL_COUNT; tool++)
        if (key == tool_kinds[tool].key)
            tools_choose(app, tool);
    if (key >= SDLK_1 && key <= SDLK_9)
        tools_choose_paint(app, paint_for_digit(key - SDLK_0));
    else if (key == SDLK_0)
        tools_choose_paint(app, GROUND_LAND);
    else if (key == SDLK_LEFTBRACKET || key == SDLK_RIGHTBRACKET)
        *width = clamp(key == SDLK_LEFTBRACKET ? floor(*width / 1.25) : ceil(*width * 1.25), THINNEST_BRUSH,
                       THICKEST_BRUSH);
}

static void follow_view_key(App *app, SDL_Keycode key, bool shift) {
    Viewport *viewport = &app->viewport;
    if (key == SDLK_TAB)
        viewport->view = (viewport->view + (shift ? VIEW_COUNT - 1 : 1)) % VIEW_COUNT;
    else if (key == SDLK_f || key == SDLK_HOME)
        viewport->fitted = true;
    else if (key == SDLK_EQUALS || key == SDLK_PLUS || key == SDLK_MINUS)
        viewport_zoom(app, rect_centre(viewport->rect), key == SDLK_MINUS ? 1 / 1.5 : 1.5);
    else if (key == SDLK_t)
        viewport->shows_field ^= true;
    else if (key == SDLK_k)
        runs_play(&app->runs);
    else if (key == SDLK_PERIOD)
        runs_step(&app->runs, shift ? STROKES_IN_A_STRIDE : 1);
    else if (key == SDLK_i)
        runs_set_instant(&app->runs, !app->runs.instant);
}

// True if it was the history's. While the streets are being painted, the full stop is theirs.
static bool follow_history_key(App *app, SDL_Keycode key) {
    if (!timeline_tick(app))
        return false;
    if (key == SDLK_COMMA || (key == SDLK_PERIOD && !runs_is_growing(&app->runs)))
        timeline_step(app, key == SDLK_COMMA ? -1 : 1);
    else if (key == SDLK_h)
        timeline_play(app);
    else if (key == SDLK_s)
        selection_toggle(app);
    else
        return false;
    return true;
}

static void follow_escape(App *app) {
    if (app->alarm.length)
        text_free(&app->alarm);
    else if (selection_is_on(app))
        selection_toggle(app);
    else
        tools_choose(app, app->tools.mark.points.count > 0 ? app->tools.tool : TOOL_POINTER);
}

void keys_run(App *app) {
    const Input input = app->ui.input;
    // A change in the middle of a drag would be swallowed by the drag's own undo step.
    if (!input.key || (app->ui.held && input.key != SDLK_ESCAPE) || !ui_key(&app->ui, input.key))
        return;
    app_grant_wish(app); // what was being typed
    if (input.control)
        follow_control_key(app, input.key, input.shift);
    else if (input.key == SDLK_SPACE)
        app_reroll(app);
    else if (input.key == SDLK_LEFT || input.key == SDLK_RIGHT)
        app_step_seed(app, input.key == SDLK_LEFT ? -1 : 1);
    else if (input.key == SDLK_e)
        app_export(app, exports);
    else if (input.key == SDLK_RETURN)
        app_promote(app);
    else if (input.key == SDLK_F1)
        app->dialog = DIALOG_KEYS;
    else if (input.key == SDLK_ESCAPE)
        follow_escape(app);
    if (input.control || follow_history_key(app, input.key))
        return;
    follow_paint_key(app, input.key);
    follow_view_key(app, input.key, input.shift);
}

// A line with no meaning is a heading.
static const struct {
    const char *keys, *meaning;
} columns[][20] = {
    {{"Sketch", NULL},
     {"Space", "Reroll"},
     {"Left, Right", "Seeds tried before"},
     {"Enter", "Walk in 3D"},
     {"E", "Export the map as a PNG"},
     {"Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"},
     {"Ctrl+S, Ctrl+Shift+S", "Save, save as"},
     {"Ctrl+O", "Open a file"},
     {"Ctrl+N", "Presets"},
     {"Ctrl+K", "Keep these streets"},
     {"Ctrl+Q", "Quit"},
     {"Growth", NULL},
     {"K", "Pause, go on, or replay"},
     {"Full stop", "One stroke; fifty with Shift"},
     {"I", "Instant mode"}},
    {{"Paint", NULL},
     {"B, X", "Brush, eraser"},
     {"L, R, P, G", "Line, rectangle, polygon, fill"},
     {"1, 2, 3, 4", "Street, water, park, keep out"},
     {"5 to 8, 9", "Districts, plain land"},
     {"[ and ]", "Brush size"},
     {"V, Escape", "Back to the pointer"},
     {"View", NULL},
     {"Wheel, + and −", "Zoom"},
     {"Right button", "Pan"},
     {"F", "Fit the map"},
     {"Tab, Shift+Tab", "Next view, last view"},
     {"T", "Tensor field"},
     {"F1", "This list"},
     {"History", NULL},
     {"H, comma, full stop", "Play, tick before, tick after"},
     {"S", "Select buildings"}},
};

void keys_dialog_run(App *app) {
    Ui *ui = &app->ui;
    Rect rest = dialog_frame(app, "Keys", 760, 518);
    const double width = rest.width / COUNT_OF(columns);
    for (int i = 0; i < COUNT_OF(columns); i++) {
        Rect column = cut_left(&rest, width);
        for (int k = 0; columns[i][k].keys; k++) {
            const bool heading = !columns[i][k].meaning;
            cut_top(&column, heading && k > 0 ? 12 : 0);
            Rect row = cut_top(&column, KEY_ROW);
            ui_text(ui, cut_left(&row, KEY_COLUMN), columns[i][k].keys,
                    (Lettering){.colour = heading ? COLOUR_ACCENT : COLOUR_TEXT, .bold = heading});
            ui_text(ui, row, heading ? "" : columns[i][k].meaning, (Lettering){.colour = COLOUR_DIM});
        }
    }
    if (ui_key(ui, SDLK_F1))
        app->dialog = DIALOG_NONE;
}
