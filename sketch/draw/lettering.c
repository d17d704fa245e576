#include "sketch/draw/lettering.h"

#include "core/canvas.h"

#include <pango/pangocairo.h>

static PangoLayout *lay_out(cairo_t *pen, const char *text, const Lettering *style) {
    static const PangoAlignment alignments[] = {PANGO_ALIGN_LEFT, PANGO_ALIGN_CENTER, PANGO_ALIGN_RIGHT};
    PangoLayout *layout = pango_cairo_create_layout(pen);
    PangoFontDescription *font = pango_font_description_new();
    pango_font_description_set_family_static(font, "Inter,Noto Sans,DejaVu Sans,sans-serif");
    pango_font_description_set_absolute_size(font, style->size * PANGO_SCALE);
    pango_font_description_set_weight(font, style->bold ? PANGO_WEIGHT_SEMIBOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    if (style->width > 0) {
        pango_layout_set_width(layout, (int)(style->width * PANGO_SCALE));
        pango_layout_set_alignment(layout, alignments[style->align]);
        pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
        pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
        pango_layout_set_height(layout, style->wraps ? (int)(style->height * PANGO_SCALE) : -1);
    }
    // File names need not be UTF-8.
    char *valid = g_utf8_make_valid(text, -1);
    pango_layout_set_text(layout, valid, -1);
    g_free(valid);
    return layout;
}

static Vec2 size_of(PangoLayout *layout) {
    int width, height;
    pango_layout_get_pixel_size(layout, &width, &height);
    return (Vec2){width, height};
}

static void show_and_free(cairo_t *pen, PangoLayout *layout, Vec2 top_left, uint32_t colour) {
    pen_set_colour(pen, colour);
    cairo_move_to(pen, round(top_left.x), round(top_left.y));
    pango_cairo_show_layout(pen, layout);
    cairo_new_path(pen);
    g_object_unref(layout);
}

Vec2 lettering_size(cairo_t *pen, const char *text, const Lettering *style) {
    PangoLayout *layout = lay_out(pen, text, style);
    const Vec2 size = size_of(layout);
    g_object_unref(layout);
    return size;
}

void lettering_draw(cairo_t *pen, const char *text, Vec2 top_left, const Lettering *style) {
    show_and_free(pen, lay_out(pen, text, style), top_left, style->colour);
}

double lettering_draw_line(cairo_t *pen, const char *text, Vec2 middle_left, const Lettering *style) {
    PangoLayout *layout = lay_out(pen, text, style);
    const Vec2 size = size_of(layout);
    show_and_free(pen, layout, (Vec2){middle_left.x, middle_left.y - size.y / 2}, style->colour);
    return size.x;
}
