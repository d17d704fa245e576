// The frame of every dialog, and those that ask a question.
#include "sketch/window/app.h"

#include <stdio.h>

Rect dialog_frame(App *app, const char *title, double width, double height) {
    Ui *ui = &app->ui;
    if (ui->pen) {
        cairo_set_source_rgba(ui->pen, 0, 0, 0, 0.55);
        cairo_paint(ui->pen);
    }
    const Rect card =
        rect_centred(ui->screen, fmin(width, ui->screen.width - 40), fmin(height, ui->screen.height - 40));
    ui_card(ui, card);
    Rect rest = rect_inset(card, 22, 16), top = cut_top(&rest, 30);
    if (ui_button(ui, cut_right(&top, 30),
                  (Button){"Close", .icon = ICON_CROSS, .bare = true, .flat = true}) ||
        ui_key(ui, SDLK_ESCAPE))
        app->dialog = DIALOG_NONE;
    ui_text(ui, top, title, (Lettering){.size = 16, .bold = true});
    cut_top(&rest, 10);
    return rest;
}

static bool answer(Ui *ui, Rect *row, Button button, SDL_Keycode key) {
    const bool clicked = ui_button(ui, cut_right(row, 110), button);
    cut_right(row, 8);
    return ui_key(ui, key) || (button.primary && ui_key(ui, SDLK_RETURN)) || clicked;
}

static void run_unsaved(App *app) {
    Ui *ui = &app->ui;
    Rect rest = dialog_frame(
        app, app->waiting_path ? "Save before opening another?" : "Save before quitting?", 470, 170);
    Rect row = cut_bottom(&rest, 32);
    ui_paragraph(ui, rest, "This sketch has changes that are in no file yet.",
                 (Lettering){.colour = COLOUR_DIM});
    if (answer(ui, &row, (Button){"Save (S)", .primary = true}, SDLK_s)) {
        app->dialog = DIALOG_NONE;
        if (app_save(app, NULL) && app_finish_exports(app))
            app_go_on(app);
    }
    if (answer(ui, &row, (Button){.name = "Discard (D)"}, SDLK_d))
        app_go_on(app);
    if (answer(ui, &row, (Button){.name = "Cancel"}, SDLK_c))
        app->dialog = DIALOG_NONE;
}

// The old autosave becomes this window's own, so that there is no moment without one.
static void recover(App *app) {
    char *old = desk_path(&app->abandoned, AUTOSAVE_NAME),
         *own = desk_path(&app->errands.desk, AUTOSAVE_NAME);
    Error error;
    const bool recovered = editor_recover(&app->editor, old, &error);
    app_alarm(app, recovered ? "" : error.message);
    if (recovered) {
        desk_close(&app->abandoned, rename(old, own) == 0);
        app_say(app, "Recovered. Ctrl+S saves it");
    }
    free(old);
    free(own);
}

static void run_recover(App *app) {
    Ui *ui = &app->ui;
    Rect rest = dialog_frame(app, "Recover unsaved work?", 470, 180);
    Rect row = cut_bottom(&rest, 32);
    ui_paragraph(ui, rest,
                 "citysketch stopped before the last sketch was saved. Its settings and painting were kept.",
                 (Lettering){.colour = COLOUR_DIM});
    const bool wanted = answer(ui, &row, (Button){"Recover (R)", .primary = true}, SDLK_r);
    const bool discarded = answer(ui, &row, (Button){.name = "Discard (D)"}, SDLK_d);
    if (answer(ui, &row, (Button){.name = "Not now"}, SDLK_n) || wanted || discarded)
        app->dialog = DIALOG_NONE;
    if (wanted)
        recover(app);
    if (app->dialog == DIALOG_NONE)
        desk_close(&app->abandoned, discarded);
}

void dialog_run(App *app) {
    static void (*const dialogs[])(App *) = {[DIALOG_KEYS] = keys_dialog_run,
                                             [DIALOG_PRESETS] = gallery_run,
                                             [DIALOG_FILES] = browser_run,
                                             [DIALOG_UNSAVED] = run_unsaved,
                                             [DIALOG_RECOVER] = run_recover};
    app->ui.scope = app->dialog;
    if (app->dialog != DIALOG_NONE)
        dialogs[app->dialog](app);
}
