// Puts set labels on a Cairo surface.
#include "core/canvas.h"
#include "sketch/poster/drawing.h"
#include "sketch/poster/label.h"
#include "sketch/poster/lines.h"

#include <string.h>

static const double HALO_OPACITY = 0.88;

// Brings the pen to the frame in which the label was shaped, turned to the spine at `middle` along the text.
static void move_to_spine(const Label *label, double middle, cairo_t *pen) {
    const double scale = label->size / SHAPING_SIZE, reach = label->size / 2;
    const double along = (path_length(&label->spine) - label_width(label)) / 2 + middle * scale;
    const Vec2 at = path_point_at(&label->spine, along, NULL);
    const Vec2 heading = vec2_sub(path_point_at(&label->spine, along + reach, NULL),
                                  path_point_at(&label->spine, along - reach, NULL));
    cairo_translate(pen, at.x, at.y);
    cairo_rotate(pen, vec2_angle(heading));
    cairo_scale(pen, scale, -scale);
    cairo_translate(pen, -middle, label->rise * SHAPING_SIZE);
}

static void lay_piece(const Label *label, const Cluster *piece, bool as_text, cairo_t *pen) {
    const cairo_glyph_t *glyphs = label->glyphs.items + piece->first_glyph;
    cairo_save(pen);
    move_to_spine(label, piece->left + piece->width / 2, pen);
    cairo_set_scaled_font(pen, piece->font);
    if (as_text)
        cairo_show_text_glyphs(pen, label->text + piece->first_byte, piece->byte_count, glyphs,
                               piece->glyph_count,
                               &(cairo_text_cluster_t){piece->byte_count, piece->glyph_count}, 1, 0);
    else
        cairo_glyph_path(pen, glyphs, piece->glyph_count);
    cairo_restore(pen);
}

// In a PDF the first glyphs stand for the whole text, so that it is found as typed despite curves, capitals
// and spacing. Readers reverse what runs from right to left, so there each cluster stands for itself.
void label_lay_glyphs(const Label *label, bool as_text, cairo_t *pen) {
    const Cluster *clusters = label->clusters.items;
    bool whole = true;
    for (int32_t i = 0; i < label->clusters.count; i++)
        whole &= !clusters[i].right_to_left;
    const bool joined = whole && label->spine.count == 2;
    int32_t unsaid = (int32_t)strlen(label->text);
    for (int32_t i = 0; i < label->clusters.count;) {
        Cluster piece = clusters[i++];
        for (; joined && i < label->clusters.count && clusters[i].font == piece.font; i++) {
            piece.glyph_count += clusters[i].glyph_count;
            piece.width += clusters[i].width;
        }
        if (piece.glyph_count == 0)
            continue;
        if (whole) {
            piece.first_byte = 0;
            piece.byte_count = unsaid;
            unsaid = 0;
        }
        lay_piece(label, &piece, as_text, pen);
    }
}

static void paint_backing(const Label *label, cairo_t *pen) {
    enum { RINGS = 7 };
    if (label->halo == UNSET_COLOUR || label->look->backing <= 0)
        return;
    const double trim = fmax(path_length(&label->spine) - label_width(label), 0) / 2 + 0.35 * label->size;
    Path band = line_trim(&label->spine, trim, trim);
    pen_add_path(pen, &band);
    array_free(&band);
    pen_set_tint(pen, label->halo, 1 - pow(1 - fmin(label->look->backing, 0.99), 1.0 / RINGS));
    for (int ring = 0; ring < RINGS; ring++) {
        cairo_set_line_width(pen, 2 * label->size * lerp(0.36, label_reach(label), ring / (RINGS - 1.0)));
        cairo_stroke_preserve(pen);
    }
    cairo_new_path(pen);
}

static void paint_halo(const Label *label, cairo_t *pen) {
    if (label->halo == UNSET_COLOUR || label->look->halo_width <= 0)
        return;
    cairo_append_path(pen, label->outline);
    pen_set_tint(pen, label->halo, HALO_OPACITY);
    cairo_set_line_width(pen, 2 * label->look->halo_width * label->size);
    cairo_stroke(pen);
}

static void paint_letters(const Label *label, LetterMode mode, cairo_t *pen) {
    pen_set_colour(pen, label->colour);
    if (mode == LETTERS_AS_TEXT) {
        label_lay_glyphs(label, true, pen);
    } else if (mode == LETTERS_AS_SHAPES || !label->heading) {
        cairo_append_path(pen, label->outline);
        cairo_fill(pen);
    }
}

void labels_paint(const Labels *labels, LetterMode mode, cairo_t *pen) {
    const Box sight = pen_clip_box(pen);
    cairo_save(pen);
    cairo_new_path(pen);
    cairo_set_line_join(pen, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(pen, CAIRO_LINE_CAP_ROUND);
    for (int32_t i = 0; i < labels->count; i++)
        if (box_overlaps(sight, labels->items[i].box)) {
            paint_backing(&labels->items[i], pen);
            paint_halo(&labels->items[i], pen);
        }
    for (int32_t i = 0; i < labels->count; i++)
        if (box_overlaps(sight, labels->items[i].box))
            paint_letters(&labels->items[i], mode, pen);
    cairo_restore(pen);
}
