// The bars above, beside and below the map.
#include "sketch/window/app.h"

#include "core/file.h"

#include <stdio.h>

enum { GAP = 6, SQUARE = 30, MOST_EXPORTS = 16 };

static const double SLOWEST = 20, FASTEST = 200000; // strokes a second

const char *const view_names[VIEW_COUNT + 1] = {"Map",    "Hills", "Graph",  "Parcels",
                                                "Styles", "Ages",  "Poster", NULL};

static Rect next_left(Rect *rest, double width) {
    const Rect rect = cut_left(rest, width);
    cut_left(rest, GAP);
    return rect;
}

static Rect next_right(Rect *rest, double width) {
    const Rect rect = cut_right(rest, width);
    cut_right(rest, GAP);
    return rect;
}

static void divide(const Ui *ui, Rect *rest) {
    ui_fill(ui, rect_centred(next_left(rest, 9), 1, rest->height - 8), 0, COLOUR_LINE);
}

static bool icon_button(Ui *ui, Rect rect, Button button) {
    button.bare = button.flat = true;
    return ui_button(ui, rect, button);
}

static void run_files(App *app, Rect *rest) {
    Ui *ui = &app->ui;
    const Editor *editor = &app->editor;
    if (ui_button(ui, next_left(rest, 92),
                  (Button){"Presets", "Start from another kind of town. The painted mask stays. (Ctrl+N)",
                           .icon = ICON_PRESETS}))
        app->dialog = DIALOG_PRESETS;
    if (icon_button(
            ui, next_left(rest, SQUARE),
            (Button){"Open",
                     "A recipe, a map PNG or any picture of streets. Dropping a file works too. (Ctrl+O)",
                     .icon = ICON_FOLDER}))
        browser_open(app, FILES_OPEN);
    if (icon_button(ui, next_left(rest, SQUARE),
                    (Button){"Save",
                             "Writes the recipe and its mask. (Ctrl+S, or Ctrl+Shift+S to choose the name)",
                             .icon = ICON_SAVE}))
        app_save(app, NULL);
    divide(ui, rest);
    if (icon_button(ui, next_left(rest, SQUARE),
                    (Button){"Undo", "Takes back a stroke, a setting or a seed. (Ctrl+Z)", .icon = ICON_UNDO,
                             .disabled = editor->at == 0}))
        app_undo(app);
    if (icon_button(ui, next_left(rest, SQUARE),
                    (Button){"Redo", "Puts back what was undone. (Ctrl+Shift+Z)", .icon = ICON_REDO,
                             .disabled = editor->at + 1 == editor->steps.count}))
        app_redo(app);
}

static void run_seed(App *app, Rect *rest) {
    Ui *ui = &app->ui;
    if (ui_button(ui, next_left(rest, 80),
                  (Button){"Reroll", "Another map from the same settings. (Space)", .icon = ICON_DICE}))
        app_reroll(app);
    if (icon_button(ui, cut_left(rest, 24),
                    (Button){"Earlier seed", "Back through the seeds tried. (Left)", .icon = ICON_LEFT,
                             .disabled = editor_seed_at(&app->editor, -1) < 0}))
        app_step_seed(app, -1);
    char seed[16];
    snprintf(seed, sizeof seed, "%d", recipe_map(&app->editor.document.recipe)->seed);
    const Rect field = rect_inset(cut_left(rest, 70), 0, 2);
    ui_hint(ui, field, "Seed", "Decides every random choice. Click to type one.");
    const char *typed = ui_field(ui, "seed", field, seed, ALIGN_CENTRE);
    if (typed)
        app_wish_set(app, "map", "seed", typed);
    if (icon_button(ui, next_left(rest, 24),
                    (Button){"Later seed", "Forward through the seeds tried. (Right)", .icon = ICON_RIGHT,
                             .disabled = editor_seed_at(&app->editor, 1) < 0}))
        app_step_seed(app, 1);
}

static void run_outputs(App *app, Rect *rest) {
    Ui *ui = &app->ui;
    if (ui_button(ui, next_right(rest, 116),
                  (Button){"Walk in 3D", "Opens this map as a city in a window of its own. (Enter)",
                           .icon = ICON_CUBE, .primary = true}))
        app_promote(app);
    const char *labels[MOST_EXPORTS + 1] = {0};
    for (int i = 0; i < MOST_EXPORTS && exports[i].label; i++)
        labels[i] = exports[i].label;
    const int32_t pick = ui_menu(
        ui, next_right(rest, 100),
        (Button){"Export", "Writes a new file, never over an old one. (E for the map)", .icon = ICON_EXPORT},
        labels, -1);
    if (pick >= 0)
        app_export(app, &exports[pick]);
    if (icon_button(ui, next_right(rest, SQUARE),
                    (Button){"Keys", "Lists the keys. (F1)", .icon = ICON_HELP}))
        app->dialog = DIALOG_KEYS;
}

void top_bar_run(App *app, Rect rect) {
    Ui *ui = &app->ui;
    ui_fill(ui, rect, 0, COLOUR_PANEL);
    ui_fill(ui, cut_bottom(&rect, 1), 0, COLOUR_LINE);
    Rect rest = rect_centred(rect, rect.width - 18, SQUARE);
    run_files(app, &rest);
    divide(ui, &rest);
    run_seed(app, &rest);
    run_outputs(app, &rest);
    divide(ui, &rest);
    cut_left(&rest, 4);
    cut_left(&rest, 8 + ui_text(ui, rest, path_file_name(editor_home(&app->editor)->source),
                                (Lettering){.bold = true}));
    if (!editor_step(&app->editor)->kept)
        ui_text(ui, rest, "unsaved", (Lettering){.size = SMALL_TEXT_SIZE, .colour = COLOUR_DIM});
}

// A slider on which equal steps multiply the value by equal factors.
static void ratio_slider(Ui *ui, const char *name, Rect rect, double *value, Range range) {
    double thumb = clamp(log(*value / range.low) / log(range.high / range.low), 0, 1);
    if (ui_slider(ui, name, rect, &thumb, 1))
        *value = round(range.low * pow(range.high / range.low, thumb));
}

static void run_growth(App *app, Rect *rest) {
    Ui *ui = &app->ui;
    Runs *runs = &app->runs;
    if (ui_button(ui, next_right(rest, 60),
                  (Button){"Instant", "Shows each new map finished, with no growing. (I)", .flat = true,
                           .chosen = runs->instant}))
        runs_set_instant(runs, !runs->instant);
    const Rect speed = next_right(rest, 76);
    ui_hint(ui, speed, "Speed", "How fast the streets grow.");
    ratio_slider(ui, "speed", speed, &runs->speed, (Range){SLOWEST, FASTEST});
    if (icon_button(ui, cut_right(rest, 28),
                    (Button){"Step", "Pauses, and paints one more stroke. (Full stop; with Shift, fifty)",
                             .icon = ICON_STEP}))
        runs_step(runs, 1);
    const bool playing = runs_is_growing(runs) && !runs->paused;
    if (icon_button(ui, next_right(rest, 28),
                    (Button){"Grow", "Pauses the growth, goes on, or shows it again. (K)",
                             .icon = playing ? ICON_PAUSE : ICON_PLAY}))
        runs_play(runs);
}

static void run_brush_width(App *app, Rect *rest) {
    Ui *ui = &app->ui;
    double *width = tools_width(&app->tools);
    char label[32];
    snprintf(label, sizeof label, "%.0f m", *width);
    Rect group = next_left(rest, fmin(rest->width, 200));
    ui_hint(ui, group, "Brush size", "The width of a stroke on the ground. ([ and ])");
    ui_text(ui, cut_left(&group, 34), "Size", (Lettering){.colour = COLOUR_DIM});
    ui_text(ui, cut_right(&group, 42), label, (Lettering){.size = SMALL_TEXT_SIZE, .align = ALIGN_RIGHT});
    ratio_slider(ui, "brush", group, width, (Range){THINNEST_BRUSH, THICKEST_BRUSH});
}

static void run_views(App *app, Rect *rest, bool roomy) {
    static const char *const helps[VIEW_COUNT] = {
        "The raw pixels, as they are exported. (Tab for the next view)",
        "The raw map, with its hills shaded.",
        "The streets and junctions traced from the pixels.",
        "Blocks, parcels and footprints.",
        "Buildings coloured by style.",
        "Buildings coloured by when they were built.",
        "The map as it would be printed."};
    Ui *ui = &app->ui;
    View *view = &app->viewport.view;
    for (View other = 0; roomy && other < VIEW_COUNT; other++)
        if (ui_button(ui, cut_left(rest, other == VIEW_PARCELS ? 60 : 53),
                      (Button){view_names[other], helps[other], .flat = true, .chosen = other == *view}))
            *view = other;
    const int32_t pick =
        roomy ? -1
              : ui_menu(ui, cut_left(rest, 90), (Button){view_names[*view], .help = helps[*view]}, view_names,
                        (int32_t)*view);
    *view = pick >= 0 ? (View)pick : *view;
}

void view_bar_run(App *app, Rect rect) {
    Ui *ui = &app->ui;
    ui_fill(ui, rect, 0, COLOUR_PANEL);
    ui_fill(ui, cut_bottom(&rect, 1), 0, COLOUR_LINE);
    Rect rest = rect_centred(rect, rect.width - 16, ROW);
    run_views(app, &rest, rest.width >= 850);
    divide(ui, &rest);
    if (icon_button(ui, next_right(&rest, 28),
                    (Button){"Fit", "Shows the whole map. The wheel zooms, and the right button pans. (F)",
                             .icon = ICON_FIT}))
        app->viewport.fitted = true;
    run_growth(app, &rest);
    if (app->tools.tool == TOOL_POINTER) {
        if (ui_button(ui, cut_left(&rest, 50),
                      (Button){"Field", "Shows the directions of the tensor field. (T)", .flat = true,
                               .chosen = app->viewport.shows_field}))
            app->viewport.shows_field ^= true;
    } else if (app->tools.tool != TOOL_FILL) {
        run_brush_width(app, &rest);
    }
}

static void run_swatch(App *app, Rect rect, int32_t digit) {
    static const char *const helps[PAINT_COUNT] = {
        [GROUND_LAND] = "Plain land, free to build on.",
        [GROUND_WATER] = "Lakes, rivers and sea. Main streets bridge it.",
        [GROUND_PARK] = "Grass and trees.",
        [GROUND_KEEP_OUT] = "No streets and no buildings.",
        [PAINT_STREET] = "A street by hand; over water, a bridge."};
    Ui *ui = &app->ui;
    const int32_t paint = paint_for_digit(digit);
    const char *name = paint == PAINT_STREET ? "street" : ground_names[paint];
    ui_hint(ui, rect, name,
            helps[paint] ? helps[paint] : "A district: painters and building rules can be tied to it.");
    if (ui_clicked(ui, name, rect))
        tools_choose_paint(app, paint);
    const Rect chip = rect_centred(rect, 26, 22);
    ui_fill(ui, chip, 4, paint_colour(paint));
    ui_outline(ui, chip, 4, 1, ui_hovers(ui, rect) ? COLOUR_TEXT : COLOUR_HOVER);
    if (paint == app->tools.paint)
        ui_outline(ui, rect_inset(chip, -4, -4), 7, 2, COLOUR_ACCENT);
    ui_text(ui, chip, (char[]){(char)('0' + digit), '\0'},
            (Lettering){.size = 11,
                        .colour = paint == PAINT_STREET ? COLOUR_PANEL : 0xFFFFFF,
                        .align = ALIGN_CENTRE});
}

void tool_rail_run(App *app, Rect rect) {
    Ui *ui = &app->ui;
    ui_fill(ui, rect, 0, COLOUR_PANEL);
    ui_fill(ui, cut_right(&rect, 1), 0, COLOUR_LINE);
    Rect rest = rect_inset(rect, 6, 4);
    for (Tool tool = 0; tool < TOOL_COUNT; tool++) {
        const ToolKind *kind = &tool_kinds[tool];
        if (icon_button(
                ui, rect_inset(cut_top(&rest, 34), 0, 1),
                (Button){kind->name, kind->help, .icon = kind->icon, .chosen = tool == app->tools.tool}))
            tools_choose(app, tool);
    }
    ui_fill(ui, rect_centred(cut_top(&rest, 15), 24, 1), 0, COLOUR_LINE);
    for (int32_t digit = 1; digit <= PAINT_COUNT; digit++)
        run_swatch(app, cut_top(&rest, 30), digit);
}

static void describe_progress(const App *app, Text *text) {
    const Run *run = runs_current(&app->runs);
    const City *city = views_city(&app->views);
    if (city)
        text_format(text, "%d streets  ·  %d blocks  ·  %d parcels  ·  %d buildings  ·  ",
                    city->graph.streets.count, city->blocks.count, city->parcels.count,
                    city->buildings.list.count);
    if (run)
        text_format(text, "map %.0f ms", run->spent_ms);
    if (run && city)
        text_format(text, ", city %.0f ms", app->views.project_ms);
    if (!run && !app->runs.error.message[0])
        text_add(text, !runs_is_growing(&app->runs) ? "painting…" : app->runs.paused ? "paused" : "growing…");
}

void status_run(App *app, Rect rect) {
    const Ui *ui = &app->ui;
    if (!ui->pen)
        return;
    ui_fill(ui, rect, 0, COLOUR_PANEL);
    ui_fill(ui, cut_top(&rect, 1), 0, COLOUR_LINE);
    rect = rect_inset(rect, 12, 0);
    Text progress = {0};
    describe_progress(app, &progress);
    const Lettering style = {.size = SMALL_TEXT_SIZE, .colour = COLOUR_DIM, .align = ALIGN_RIGHT};
    cut_right(&rect, 24 + ui_text(ui, rect, text_string(&progress), style));
    text_free(&progress);
    ui_text(ui, rect, text_string(&app->message), (Lettering){.size = SMALL_TEXT_SIZE});
}
