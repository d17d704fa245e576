// Passes, the pointer, and plain drawing.
#include "sketch/window/ui/ui.h"

#include "core/canvas.h"
#include "core/random.h"
#include "sketch/window/ui/menu.h"

void ui_begin(Ui *ui, cairo_t *pen, Input input) {
    ui->pen = pen;
    ui->input = input;
    ui->scope = 0;
    ui->clip = ui->screen;
    ui->blocked = false;
    ui->field.seen = false;
    text_free(&ui->hint_title);
    text_free(&ui->hint);
}

bool ui_end(Ui *ui) {
    if (!ui->field.seen)
        ui->field.id = 0;
    const bool picked = menu_run(ui);
    if (ui->input.released)
        ui->held = 0;
    return picked;
}

void ui_free(Ui *ui) {
    text_free(&ui->field.text);
    text_free(&ui->hint_title);
    text_free(&ui->hint);
    array_free(&ui->menu.items);
}

uint64_t ui_id(const Ui *ui, const char *name) {
    return key_named(ui->scope, name) | 1;
}

bool ui_hovers(const Ui *ui, Rect rect) {
    return !ui->blocked && !ui->menu.id && rect_has(rect, ui->pointer) && rect_has(ui->clip, ui->pointer);
}

bool ui_holds(Ui *ui, const char *name, Rect rect) {
    if (ui->input.pressed && !ui->held && ui_hovers(ui, rect))
        ui->held = ui_id(ui, name);
    return ui->held && ui->held == ui_id(ui, name);
}

bool ui_clicked(Ui *ui, const char *name, Rect rect) {
    return ui_holds(ui, name, rect) && ui->input.released && ui_hovers(ui, rect);
}

void ui_hint(Ui *ui, Rect rect, const char *title, const char *text) {
    if (!ui->pen || !text || ui->hint.length || !ui_hovers(ui, rect))
        return;
    text_add(&ui->hint_title, title);
    text_add(&ui->hint, text);
}

bool ui_key(Ui *ui, SDL_Keycode key) {
    if (ui->blocked || ui->menu.id || ui->input.key != key)
        return false;
    ui->input.key = SDLK_UNKNOWN;
    return true;
}

static bool shows(const Ui *ui, Rect rect) {
    return ui->pen && rect.width > 0 && rect.y < ui->clip.y + ui->clip.height &&
           rect.y + rect.height > ui->clip.y;
}

static void add_rounded(cairo_t *pen, Rect rect, double corner) {
    const double radius = fmin(corner, fmin(rect.width, rect.height) / 2);
    const double right = rect.x + rect.width - radius, bottom = rect.y + rect.height - radius;
    if (radius <= 0) {
        cairo_rectangle(pen, rect.x, rect.y, rect.width, rect.height);
        return;
    }
    cairo_new_sub_path(pen);
    cairo_arc(pen, right, bottom, radius, 0, M_PI / 2);
    cairo_arc(pen, rect.x + radius, bottom, radius, M_PI / 2, M_PI);
    cairo_arc(pen, rect.x + radius, rect.y + radius, radius, M_PI, 3 * M_PI / 2);
    cairo_arc(pen, right, rect.y + radius, radius, 3 * M_PI / 2, 2 * M_PI);
    cairo_close_path(pen);
}

void ui_fill(const Ui *ui, Rect rect, double corner, uint32_t colour) {
    if (!shows(ui, rect))
        return;
    add_rounded(ui->pen, rect, corner);
    pen_set_colour(ui->pen, colour);
    cairo_fill(ui->pen);
}

void ui_outline(const Ui *ui, Rect rect, double corner, double width, uint32_t colour) {
    if (!shows(ui, rect))
        return;
    add_rounded(ui->pen, rect_inset(rect, width / 2, width / 2), corner);
    pen_set_colour(ui->pen, colour);
    cairo_set_line_width(ui->pen, width);
    cairo_stroke(ui->pen);
}

static Lettering completed(Lettering style, Rect rect) {
    style.size = style.size > 0 ? style.size : TEXT_SIZE;
    style.colour = style.colour ? style.colour : COLOUR_TEXT;
    style.width = rect.width;
    return style;
}

double ui_text(const Ui *ui, Rect rect, const char *text, Lettering style) {
    style = completed(style, rect);
    return shows(ui, rect) ? lettering_draw_line(ui->pen, text, (Vec2){rect.x, rect_centre(rect).y}, &style)
                           : 0;
}

void ui_paragraph(const Ui *ui, Rect rect, const char *text, Lettering style) {
    style = completed(style, rect);
    style.wraps = true;
    style.height = rect.height;
    if (shows(ui, rect))
        lettering_draw(ui->pen, text, (Vec2){rect.x, rect.y}, &style);
}

void ui_card(const Ui *ui, Rect rect) {
    for (int spread = 9; ui->pen && spread > 0; spread -= 3) {
        add_rounded(ui->pen,
                    rect_inset((Rect){rect.x, rect.y + 2, rect.width, rect.height}, -spread, -spread),
                    8 + spread);
        cairo_set_source_rgba(ui->pen, 0, 0, 0, 0.13);
        cairo_fill(ui->pen);
    }
    ui_fill(ui, rect, 8, COLOUR_PANEL);
    ui_outline(ui, rect, 8, 1, COLOUR_HOVER);
}
