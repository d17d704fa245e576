#include "walkers/draft_ink.h"

#include "walkers/pixel_walk.h"

typedef enum { INK_NONE, INK_FRESH, INK_LEFT, INK_OTHER } Ink;

// A street's own ink is fresh until it has gone far enough to have come round in a loop. So is the
// first stretch of a child, which may fork off just ahead of it.
static bool is_fresh(const Draft *draft, const Tip *tip, const Stroke *stroke) {
    const double pixel = draft->place->canvas->scale, stretch = 4 * (fmax(draft->style.width, pixel) + pixel);
    if (stroke->street == tip->street)
        return tip->along - stroke->along <= stretch;
    return stroke->parent == tip->street && stroke->parent != 0 &&
           stroke->along - vec2_distance(stroke->from, stroke->to) <= stretch;
}

static inline Ink ink_at(const Draft *draft, const Tip *tip, int32_t column, int32_t row) {
    const Workplace *place = draft->place;
    if (!canvas_has(place->canvas, column, row) || !ink_has(place->ink, column, row))
        return INK_NONE;
    const int32_t owner = place->brush->owners[canvas_index(place->canvas, column, row)];
    if (owner <= place->first_stroke)
        return tip->leaving == LEAVING_ANY ? INK_LEFT : INK_OTHER;
    const Stroke *stroke = &place->brush->strokes.items[owner - 1];
    if (is_fresh(draft, tip, stroke))
        return INK_FRESH;
    const bool kin = stroke->street == tip->parent || stroke->litter == tip->litter;
    return tip->leaving >= (kin ? LEAVING_KIN : LEAVING_OWN) ? INK_LEFT : INK_OTHER;
}

// A pixel's margin is needed: a line that leaves at a small angle is in and out of the ink's jagged edge.
static bool has_left(const Draft *draft, const Tip *tip, int32_t column, int32_t row) {
    for (int32_t i = 0; i < 9; i++)
        if (ink_at(draft, tip, column + i % 3 - 1, row + i / 3 - 1) == INK_LEFT)
            return false;
    return true;
}

double draft_distance_to_street(const Draft *draft, Tip *tip, double length) {
    const Canvas *canvas = draft->place->canvas;
    PixelWalk walk = pixel_walk(canvas_to_px(canvas, tip->at),
                                canvas_to_px(canvas, vec2_along(tip->at, tip->heading, length)));
    do {
        if (ink_at(draft, tip, walk.column, walk.row) == INK_OTHER)
            return length * (walk.share + pixel_walk_exit(&walk)) / 2;
        if (tip->leaving && has_left(draft, tip, walk.column, walk.row))
            tip->leaving = LEAVING_NOTHING;
    } while (pixel_walk_next(&walk));
    return INFINITY;
}

double draft_depth_of_meeting(const Draft *draft, const Tip *tip, Vec2 entry) {
    const Canvas *canvas = draft->place->canvas;
    const double most = 2 * fmax(draft->obstacle.width, canvas->scale);
    Tip inside = *tip;
    inside.leaving = LEAVING_NOTHING;
    PixelWalk walk =
        pixel_walk(canvas_to_px(canvas, entry), canvas_to_px(canvas, vec2_along(entry, tip->heading, most)));
    while (ink_at(draft, &inside, walk.column, walk.row) == INK_OTHER)
        if (!pixel_walk_next(&walk))
            return most / 2;
    return most * walk.share / 2;
}

bool draft_is_leaving(const Draft *draft, const Tip *tip) {
    const Vec2 at_px = canvas_to_px(draft->place->canvas, tip->at);
    return ink_at(draft, tip, (int32_t)floor(at_px.x), (int32_t)floor(at_px.y)) == INK_LEFT;
}
