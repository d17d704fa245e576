// The preset picker.
#include "sketch/window/app.h"

#include "sketch/recipe/presets.h"

#include <string.h>

enum { PICTURE = 148, CELL_WIDTH = 164, CELL_HEIGHT = 182, MOST_COLUMNS = 7, FRAME = 56 };

static void draw_thumbnail(App *app, Rect rect, int32_t index) {
    cairo_t *pen = app->ui.pen;
    const Canvas *picture = thumbnail_of(&app->thumbnails, index, (int32_t)round(PICTURE * app->ui_scale));
    ui_fill(&app->ui, rect, 0, COLOUR_WELL);
    if (!picture || !pen)
        return;
    cairo_save(pen);
    cairo_translate(pen, rect.x, rect.y);
    cairo_scale(pen, rect.width / picture->width_px, rect.height / picture->height_px);
    pen_paint_pixels(pen, picture, CAIRO_FILTER_GOOD);
    cairo_restore(pen);
}

static void choose(App *app, const Preset *preset) {
    Error error;
    app_alarm(app, editor_open_preset(&app->editor, preset->name, &error) ? "" : error.message);
    app_say(app, "%s", preset->description);
    text_free(&app->broken);
    app->dialog = DIALOG_NONE;
    app->viewport.fitted = true;
    app->panel = (Panel){.tab = app->panel.tab};
}

static void run_cell(App *app, Rect cell, int32_t index, const Preset *preset) {
    Ui *ui = &app->ui;
    const bool current = strcmp(editor_home(&app->editor)->source, preset->name) == 0;
    if (ui_hovers(ui, cell))
        ui_fill(ui, cell, CORNER, COLOUR_HOVER);
    ui_hint(ui, cell, preset->name, preset->description);
    Rect rest = rect_inset(cell, (CELL_WIDTH - PICTURE) / 2.0, 6);
    draw_thumbnail(app, cut_top(&rest, PICTURE), index);
    cut_top(&rest, 4);
    ui_text(ui, rest, preset->name,
            (Lettering){.colour = current ? COLOUR_ACCENT : COLOUR_TEXT, .align = ALIGN_CENTRE});
    if (ui_clicked(ui, preset->name, cell))
        choose(app, preset);
}

void gallery_run(App *app) {
    Ui *ui = &app->ui;
    const int32_t columns =
        clamp_int((int32_t)((ui->screen.width - 40 - FRAME) / CELL_WIDTH), 1, MOST_COLUMNS);
    Rect rest = dialog_frame(app, "Presets", columns * CELL_WIDTH + FRAME,
                             fmax(app->dialog_scroll.content, 3 * CELL_HEIGHT) + 104);
    const Rect caption = cut_bottom(&rest, 24);
    cut_bottom(&rest, 8);
    Rect content = ui_begin_scroll(ui, rest, &app->dialog_scroll), row = {0};
    Preset preset;
    for (int32_t i = 0; preset_at(i, &preset); i++) {
        if (i % columns == 0)
            row = cut_top(&content, CELL_HEIGHT);
        run_cell(app, cut_left(&row, CELL_WIDTH), i, &preset);
    }
    ui_end_scroll(ui, &app->dialog_scroll, content);
    ui_text(ui, rect_inset(caption, 8, 0),
            ui->hint.length ? ui->hint.chars : "What you have painted stays, and Ctrl+Z comes back.",
            (Lettering){.colour = COLOUR_DIM});
}
