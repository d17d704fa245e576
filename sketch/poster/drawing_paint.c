// Puts a Drawing on a Cairo surface.
#include "sketch/poster/drawing.h"

// Marks to one Cairo path. SVG readers refuse very long ones.
enum { BATCH_MARKS = 2048 };
static const double CLOUD_BULGE = 0.5, MITRE_LIMIT = 4;

Box pen_clip_box(cairo_t *pen) {
    Box box;
    cairo_clip_extents(pen, &box.low.x, &box.low.y, &box.high.x, &box.high.y);
    return box;
}

void pen_clip_to(cairo_t *pen, Box box) {
    const cairo_antialias_t antialias = cairo_get_antialias(pen);
    cairo_set_antialias(pen, CAIRO_ANTIALIAS_NONE);
    cairo_new_path(pen);
    cairo_rectangle(pen, box.low.x, box.low.y, box.high.x - box.low.x, box.high.y - box.low.y);
    cairo_clip(pen);
    cairo_set_antialias(pen, antialias);
}

static Vec2 point_at(Dot dot) {
    return (Vec2){dot.x, dot.y};
}

static void trace_bulge(cairo_t *pen, Vec2 from, Vec2 to) {
    const Vec2 out = vec2_scale(vec2_left(vec2_sub(from, to)), CLOUD_BULGE);
    const Vec2 first = vec2_add(vec2_lerp(from, to, 0.1), out),
               second = vec2_add(vec2_lerp(from, to, 0.9), out);
    cairo_curve_to(pen, first.x, first.y, second.x, second.y, to.x, to.y);
}

static void trace_mark(cairo_t *pen, const Mark *mark, const Dot *dots) {
    if (mark->kind == MARK_DISC) {
        const Vec2 centre = vec2_lerp(point_at(dots[0]), point_at(dots[1]), 0.5);
        cairo_new_sub_path(pen);
        cairo_arc(pen, centre.x, centre.y, dots[1].x - centre.x, 0, 2 * M_PI);
    } else if (mark->kind == MARK_CLOUD) {
        cairo_move_to(pen, dots[0].x, dots[0].y);
        for (int32_t i = 0; i < mark->count; i++)
            trace_bulge(pen, point_at(dots[i]), point_at(dots[(i + 1) % mark->count]));
    } else {
        cairo_move_to(pen, dots[0].x, dots[0].y);
        for (int32_t i = 1; i < mark->count; i++)
            cairo_line_to(pen, dots[i].x, dots[i].y);
    }
    if (mark->kind != MARK_LINE)
        cairo_close_path(pen);
}

void pen_set_tint(cairo_t *pen, uint32_t colour, double opacity) {
    cairo_set_source_rgba(pen, (colour >> 16 & 255) / 255.0, (colour >> 8 & 255) / 255.0,
                          (colour & 255) / 255.0, opacity);
}

static void paint_path(cairo_t *pen, const Layer *layer, double width) {
    if (!cairo_has_current_point(pen))
        return;
    if (layer->fill != UNSET_COLOUR) {
        pen_set_tint(pen, layer->fill, layer->opacity);
        cairo_fill_preserve(pen);
    }
    if (layer->line != UNSET_COLOUR) {
        pen_set_tint(pen, layer->line, layer->opacity);
        cairo_set_line_width(pen, width);
        cairo_stroke_preserve(pen);
    }
    cairo_new_path(pen);
}

// Batches end at the same marks whatever is in sight, so that bands agree where translucent marks overlap.
static void paint_marks(cairo_t *pen, const Layer *layer, Box sight) {
    cairo_set_line_cap(pen, layer->flat_ends ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(pen, layer->sharp ? CAIRO_LINE_JOIN_MITER : CAIRO_LINE_JOIN_ROUND);
    cairo_set_dash(pen, (double[]){layer->dash, layer->gap}, layer->gap > 0 ? 2 : 0, 0);
    const Mark *marks = layer->marks.items;
    int32_t first = 0;
    for (int32_t i = 0; i < layer->marks.count; i++) {
        if (marks[i].width != marks[first].width ||
            (i - first >= BATCH_MARKS && marks[i].kind != MARK_HOLE)) {
            paint_path(pen, layer, marks[first].width);
            first = i;
        }
        if (box_overlaps(sight, (Box){point_at(marks[i].low), point_at(marks[i].high)}))
            trace_mark(pen, &marks[i], layer->dots.items + marks[i].first);
    }
    paint_path(pen, layer, marks[first].width);
}

// The surface is made anew each time, since threads may not share one.
static void paint_wash(cairo_t *pen, const Image *wash, Box box) {
    cairo_surface_t *surface =
        cairo_image_surface_create_for_data((unsigned char *)wash->pixels, CAIRO_FORMAT_ARGB32,
                                            wash->width_px, wash->height_px, 4 * wash->width_px);
    cairo_save(pen);
    cairo_translate(pen, box.low.x, box.low.y);
    cairo_scale(pen, (box.high.x - box.low.x) / (wash->width_px - 1),
                (box.high.y - box.low.y) / (wash->height_px - 1));
    cairo_set_source_surface(pen, surface, -0.5, -0.5);
    cairo_pattern_set_filter(cairo_get_source(pen), CAIRO_FILTER_BILINEAR);
    cairo_paint(pen);
    cairo_restore(pen);
    cairo_surface_destroy(surface);
}

static void paint_layer(cairo_t *pen, const Layer *layer, Box sight) {
    if (layer->wash.pixels)
        paint_wash(pen, &layer->wash, layer->wash_box);
    if (layer->marks.count > 0)
        paint_marks(pen, layer, sight);
}

void drawing_paint(const Drawing *drawing, cairo_t *pen) {
    const Box sight = pen_clip_box(pen);
    Layer *const *layers = drawing->layers.items;
    for (int32_t i = 0; i < drawing->layers.count;) {
        const bool on_map = layers[i]->on_map;
        cairo_save(pen);
        cairo_new_path(pen);
        cairo_set_fill_rule(pen, CAIRO_FILL_RULE_WINDING);
        cairo_set_miter_limit(pen, MITRE_LIMIT);
        if (on_map)
            pen_clip_to(pen, drawing->map);
        for (; i < drawing->layers.count && layers[i]->on_map == on_map; i++)
            paint_layer(pen, layers[i], sight);
        cairo_restore(pen);
    }
}
