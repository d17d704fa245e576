#include "extrude/scene/window/overlay.h"

#include <pango/pangocairo.h>
#include <string.h>

static const double TEXT_PX = 14, PADDING_PX = 10, COLUMN_PX = 150;

cairo_t *overlay_begin(Overlay *overlay, Size size_px) {
    overlay->size_px = size_px;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, size_px.width, size_px.height);
    cairo_t *pen = cairo_create(surface);
    cairo_surface_destroy(surface);
    return pen;
}

void overlay_end(Overlay *overlay, cairo_t *pen) {
    cairo_surface_t *surface = cairo_get_target(pen);
    cairo_surface_flush(surface);
    glDeleteTextures(1, &overlay->texture);
    overlay->texture = texture_begin(UNIT_SCRATCH, GL_TEXTURE_2D, GL_NEAREST, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, overlay->size_px.width, overlay->size_px.height, 0, GL_BGRA,
                 GL_UNSIGNED_INT_8_8_8_8_REV, cairo_image_surface_get_data(surface));
    if (!overlay->array)
        glGenVertexArrays(1, &overlay->array);
    cairo_destroy(pen);
}

static void embolden_first_column(PangoLayout *layout, const char *text) {
    PangoAttrList *list = pango_attr_list_new();
    for (size_t line = 0, length; text[line]; line += length + (text[line + length] != '\0')) {
        length = strcspn(text + line, "\n");
        const size_t first = strcspn(text + line, "\t\n");
        if (first == length)
            continue;
        PangoAttribute *bold = pango_attr_weight_new(PANGO_WEIGHT_BOLD);
        bold->start_index = (guint)line;
        bold->end_index = (guint)(line + first);
        pango_attr_list_insert(list, bold);
    }
    pango_layout_set_attributes(layout, list);
    pango_attr_list_unref(list);
}

static PangoLayout *lay_out(const char *text, double zoom, double width_px) {
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    PangoLayout *layout = pango_layout_new(context);
    PangoFontDescription *font = pango_font_description_from_string("DejaVu Sans, Sans");
    PangoTabArray *tabs =
        pango_tab_array_new_with_positions(1, TRUE, PANGO_TAB_LEFT, (int)(COLUMN_PX * zoom));
    char *valid = g_utf8_make_valid(text, -1); // file names may be in any encoding
    pango_font_description_set_absolute_size(font, TEXT_PX * zoom * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_tabs(layout, tabs);
    pango_layout_set_width(layout, (int)(fmax(width_px, 50) * PANGO_SCALE));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_spacing(layout, (int)(3 * zoom * PANGO_SCALE));
    pango_layout_set_text(layout, valid, -1);
    embolden_first_column(layout, valid);
    g_free(valid);
    pango_tab_array_free(tabs);
    pango_font_description_free(font);
    g_object_unref(context);
    return layout;
}

void overlay_write(Overlay *overlay, const char *text, double zoom, int32_t most_width_px) {
    const int32_t padding = (int32_t)(PADDING_PX * zoom);
    PangoLayout *layout = lay_out(text, zoom, most_width_px - 2 * padding);
    int width, height;
    pango_layout_get_pixel_size(layout, &width, &height);
    cairo_t *pen = overlay_begin(overlay, (Size){width + 2 * padding, height + 2 * padding});
    cairo_set_source_rgba(pen, 0.08, 0.09, 0.11, 0.82);
    cairo_paint(pen);
    cairo_set_source_rgb(pen, 0.97, 0.95, 0.9);
    cairo_move_to(pen, padding, padding);
    pango_cairo_show_layout(pen, layout);
    g_object_unref(layout);
    overlay_end(overlay, pen);
}

void overlay_draw(const Overlay *overlay, Programs *programs, Vec2 corner_px, Size window_px) {
    if (!overlay->texture)
        return;
    const double left = floor(corner_px.x), top = floor(corner_px.y);
    const Vec2 unit = {2.0 / window_px.width, 2.0 / window_px.height};
    glUniform4f(programs_use(programs, SHADER_OVERLAY, 0).placement, (float)(left * unit.x - 1),
                (float)(1 - top * unit.y), (float)((left + overlay->size_px.width) * unit.x - 1),
                (float)(1 - (top + overlay->size_px.height) * unit.y));
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_CULL_FACE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glActiveTexture(GL_TEXTURE0 + UNIT_SCRATCH);
    glBindTexture(GL_TEXTURE_2D, overlay->texture);
    glBindVertexArray(overlay->array);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

void overlay_free(Overlay *overlay) {
    glDeleteTextures(1, &overlay->texture);
    glDeleteVertexArrays(1, &overlay->array);
    *overlay = (Overlay){0};
}
