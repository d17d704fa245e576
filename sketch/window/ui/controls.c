// Buttons, switches, sliders and scrolling.
#include "sketch/window/ui/ui.h"

enum { THUMB = 12, WHEEL_POINTS = 56, ENDLESS = 1 << 20 };

static void draw_button(const Ui *ui, Rect rect, const Button *button, bool hot) {
    const uint32_t ink = button->disabled       ? COLOUR_FAINT
                         : button->primary      ? COLOUR_ON_ACCENT
                         : button->chosen       ? COLOUR_ACCENT
                         : button->flat && !hot ? COLOUR_DIM
                                                : COLOUR_TEXT;
    if (button->primary)
        ui_fill(ui, rect, CORNER, hot ? 0xFFBE5C : COLOUR_ACCENT);
    else if (hot || button->chosen || !button->flat)
        ui_fill(ui, rect, CORNER, hot ? COLOUR_HOVER : COLOUR_RAISED);
    if (button->bare) {
        icon_draw(ui->pen, button->icon, rect_centre(rect), ink);
        return;
    }
    rect = rect_inset(rect, button->icon || button->drops ? 8 : 2, 0);
    if (button->icon)
        icon_draw(ui->pen, button->icon, rect_centre(cut_left(&rect, 16)), ink);
    if (button->drops)
        icon_draw(ui->pen, ICON_DOWN, rect_centre(cut_right(&rect, 12)), button->primary ? ink : COLOUR_DIM);
    cut_left(&rect, button->icon ? 6 : 0);
    ui_text(ui, rect, button->name,
            (Lettering){.colour = ink,
                        .bold = button->primary,
                        .align = button->icon || button->drops ? ALIGN_LEFT : ALIGN_CENTRE});
}

bool ui_button(Ui *ui, Rect rect, Button button) {
    ui_hint(ui, rect, button.name, button.help);
    if (ui->pen)
        draw_button(ui, rect, &button,
                    !button.disabled && ui_hovers(ui, rect) &&
                        (!ui->held || ui->held == ui_id(ui, button.name)));
    return !button.disabled && ui_clicked(ui, button.name, rect);
}

bool ui_switch(Ui *ui, const char *name, Rect rect, bool on) {
    Rect track = rect_centred(rect, 28, 16);
    ui_fill(ui, track, 8, on ? COLOUR_ACCENT : COLOUR_HOVER);
    ui_fill(ui, rect_inset(on ? cut_right(&track, 16) : cut_left(&track, 16), 2, 2), 6,
            on ? COLOUR_ON_ACCENT : COLOUR_DIM);
    return ui_clicked(ui, name, rect);
}

// Of two thumbs that lie together, the side on which the press lands picks one.
static int nearest_thumb(const double *thumbs, int count, double at) {
    return count == 2 && at > (thumbs[0] + thumbs[1]) / 2;
}

bool ui_slider(Ui *ui, const char *name, Rect rect, double *thumbs, int count) {
    const Rect track = rect_centred(rect, rect.width - THUMB, 4);
    const bool held = ui_holds(ui, name, rect);
    if (held && !ui->pen) {
        const double at = clamp((ui->pointer.x - track.x) / track.width, 0, 1);
        ui->held_part = ui->input.pressed ? nearest_thumb(thumbs, count, at) : ui->held_part;
        thumbs[ui->held_part] = at;
        if (count == 2 && thumbs[0] > thumbs[1])
            thumbs[!ui->held_part] = at;
    }
    const double from = count == 2 ? thumbs[0] : 0;
    ui_fill(ui, track, 2, COLOUR_HOVER);
    ui_fill(
        ui,
        (Rect){track.x + from * track.width, track.y, (thumbs[count - 1] - from) * track.width, track.height},
        2, COLOUR_ACCENT);
    for (int i = 0; i < count; i++)
        ui_fill(
            ui,
            rect_centred((Rect){track.x + thumbs[i] * track.width, track.y, 0, track.height}, THUMB, THUMB),
            THUMB, held || ui_hovers(ui, rect) ? 0xFFFFFF : 0xC9CDD4);
    return held && !ui->pen;
}

static void run_scroll_bar(Ui *ui, Rect rect, Scroll *scroll) {
    const Rect bar = cut_right(&rect, 10);
    const double length = fmax(30, bar.height * bar.height / scroll->content),
                 hidden = scroll->content - bar.height;
    if (ui_holds(ui, "scroll bar", bar))
        scroll->offset =
            round(hidden * clamp((ui->pointer.y - bar.y - length / 2) / (bar.height - length), 0, 1));
    ui_fill(ui, (Rect){bar.x + 3, bar.y + (bar.height - length) * scroll->offset / hidden, 4, length}, 2,
            ui_hovers(ui, bar) ? COLOUR_DIM : COLOUR_FAINT);
}

Rect ui_begin_scroll(Ui *ui, Rect rect, Scroll *scroll) {
    if (ui_hovers(ui, rect))
        scroll->offset -= round(ui->input.wheel * WHEEL_POINTS);
    scroll->offset = clamp(scroll->offset, 0, fmax(0, scroll->content - rect.height));
    if (scroll->content > rect.height)
        run_scroll_bar(ui, rect, scroll);
    ui->clip = rect;
    if (ui->pen) {
        cairo_save(ui->pen);
        cairo_rectangle(ui->pen, rect.x, rect.y, rect.width, rect.height);
        cairo_clip(ui->pen);
    }
    return (Rect){rect.x, rect.y - scroll->offset, rect.width, ENDLESS};
}

void ui_end_scroll(Ui *ui, Scroll *scroll, Rect left_over) {
    scroll->content = ENDLESS - left_over.height;
    ui->clip = ui->screen;
    if (ui->pen)
        cairo_restore(ui->pen);
}
