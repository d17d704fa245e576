#include "sketch/editor/marks.h"

// Faint enough that a fill cannot slip through an antialiased hairline.
enum { LEAST_WALL_INK = 96 };

void mark_draw(cairo_t *pen, const Mark *mark, int32_t first) {
    if (first >= mark->points.count)
        return;
    const Vec2 *points = mark->points.items;
    cairo_move_to(pen, points[first].x, points[first].y);
    for (int32_t i = first; i < mark->points.count; i++)
        cairo_line_to(pen, points[i].x, points[i].y);
    if (mark->kind == MARK_SHAPE)
        cairo_close_path(pen);
    pen_set_colour(pen, mark->colour);
    cairo_set_line_width(pen, mark->width);
    cairo_set_line_cap(pen, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(pen, CAIRO_LINE_JOIN_ROUND);
    if (mark->kind == MARK_SHAPE && mark->colour != STREET_COLOUR)
        cairo_fill(pen);
    else
        cairo_stroke(pen);
}

void mark_apply(Canvas *canvas, const Mark *mark) {
    cairo_t *pen = canvas_pen(canvas);
    pen_set_paint(pen, mark->colour);
    Mark unbroken = *mark;
    unbroken.width = fmax(mark->width, 1.5 * canvas->scale);
    mark_draw(pen, &unbroken, 0);
    cairo_destroy(pen);
}

// GROUND_HIDDEN for street.
static Ground patch_kind(uint32_t pixel) {
    return pixel_ink(pixel) >= LEAST_WALL_INK ? GROUND_HIDDEN : pixel_ground(pixel);
}

// A ground goes under the faint edge of the streets round it.
static uint32_t filled_pixel(uint32_t pixel, uint32_t colour, Ground patch) {
    return colour == STREET_COLOUR || patch == GROUND_HIDDEN
               ? colour
               : pixel_mix(pixel_ground(colour), pixel_ink(pixel));
}

void flood_fill(Canvas *canvas, const Canvas *guide, Vec2 start, uint32_t colour) {
    const Vec2 start_px = canvas_to_px(canvas, start);
    if (start_px.x < 0 || start_px.y < 0 || start_px.x >= canvas->width_px || start_px.y >= canvas->height_px)
        return;
    bool *seen = NEW(bool, canvas_area_px(canvas));
    Indices waiting = {0};
    array_push(&waiting, (int32_t)canvas_index(canvas, (int32_t)start_px.x, (int32_t)start_px.y));
    const Ground patch = patch_kind(guide->pixels[waiting.items[0]]);
    seen[waiting.items[0]] = true;
    while (waiting.count > 0) {
        const int32_t at = array_pop(&waiting), column = at % canvas->width_px, row = at / canvas->width_px;
        canvas->pixels[at] = filled_pixel(canvas->pixels[at], colour, patch);
        static const int32_t steps[][2] = {{0, 1}, {0, -1}, {1, 0}, {-1, 0}};
        for (int i = 0; i < COUNT_OF(steps); i++) {
            const int32_t next = at + steps[i][0] + steps[i][1] * canvas->width_px;
            if (canvas_has(canvas, column + steps[i][0], row + steps[i][1]) && !seen[next] &&
                patch_kind(guide->pixels[next]) == patch) {
                seen[next] = true;
                array_push(&waiting, next);
            }
        }
    }
    array_free(&waiting);
    free(seen);
}
