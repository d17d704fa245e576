// The ink hides what is under it, so a bridge is known by the water on both its sides. A quay has it on one.
#include "vectorize/tracing/network.h"

typedef struct {
    double from, to; // along the stroke
} Stretch;
typedef ARRAY(Stretch) Stretches;

// The first ground that shows beyond the kerb.
static Ground ground_beside(const Canvas *canvas, Vec2 at, Vec2 outward, double width, double reach) {
    for (int32_t i = 0; i <= reach; i++) {
        const Vec2 point = vec2_along(at, outward, width / 2 + 0.75 + i);
        if (point.x < 0 || point.y < 0 || !canvas_has(canvas, (int32_t)point.x, (int32_t)point.y))
            break;
        const uint32_t pixel = canvas->pixels[canvas_index(canvas, (int32_t)point.x, (int32_t)point.y)];
        if (pixel_ink(pixel) < 128)
            return pixel_ground(pixel);
    }
    return GROUND_HIDDEN;
}

// Lists where there is water on one side. The mouth of a side street counts as what was seen before it, or at
// the start as what is seen after it. False when no ground shows at all.
static bool find_water(const Canvas *canvas, const Stroke *stroke, double side, double reach,
                       Stretches *water) {
    bool seen = false, wet = false;
    double along = 0;
    for (int32_t i = 1; i < stroke->line.count; i++) {
        const Vec2 from = stroke->line.items[i - 1], to = stroke->line.items[i];
        const Vec2 outward = vec2_scale(vec2_left(vec2_unit(vec2_sub(to, from))), side);
        const double length = vec2_distance(from, to);
        const int32_t steps = (int32_t)length + 1;
        for (int32_t step = 0; step < steps; step++) {
            const Vec2 at = vec2_lerp(from, to, (step + 0.5) / steps);
            const Ground ground = ground_beside(canvas, at, outward, stroke->width, reach);
            if (ground == GROUND_WATER && !wet)
                array_push(water, (Stretch){.from = seen ? along + length * step / steps : 0});
            if (ground != GROUND_HIDDEN) {
                seen = true;
                wet = ground == GROUND_WATER;
            }
            if (wet)
                array_last(water).to = along + length * (step + 1) / steps;
        }
        along += length;
    }
    return seen;
}

// On a slanting crossing the two sides meet the shore at different places, and the middle does so between
// them.
static bool span_between(Stretch left, Stretch right, double width, Stretch *span) {
    const double from = fmax(left.from, right.from), to = fmin(left.to, right.to),
                 slant = 1.5 * (width + 1.5);
    const double from_shift = fabs(left.from - right.from) / 2, to_shift = fabs(left.to - right.to) / 2;
    *span = (Stretch){from - (from_shift < slant ? from_shift : 0), to + (to_shift < slant ? to_shift : 0)};
    return span->to - span->from >= 1.5 && (to > from || fabs(from_shift - to_shift) < 2);
}

static void add_parts(const Stroke *stroke, const Stretches *left, const Stretches *right, Strokes *parts) {
    PathCursor cursor = path_cursor(&stroke->line);
    const double length = path_length(&stroke->line), least_land = stroke->width / 2 + 1;
    for (int32_t i = 0, j = 0; i < left->count && j < right->count;) {
        Stretch span;
        if (span_between(left->items[i], right->items[j], stroke->width, &span)) {
            if (span.from - cursor.distance > least_land)
                array_push(parts, (Stroke){path_cursor_take(&cursor, span.from, 1), stroke->width, false});
            const double to = length - span.to > least_land ? span.to : INFINITY;
            array_push(parts, (Stroke){path_cursor_take(&cursor, to, 0.5), stroke->width, true});
        }
        if (left->items[i].to < right->items[j].to)
            i++;
        else
            j++;
    }
    array_push(parts, (Stroke){path_cursor_take(&cursor, INFINITY, 0), stroke->width, false});
}

void find_bridges(const Canvas *canvas, Strokes *strokes) {
    Strokes parts = {0};
    Stretches sides[2] = {0};
    for (int32_t i = 0; i < strokes->count; i++) {
        const Stroke *stroke = &strokes->items[i];
        sides[0].count = sides[1].count = 0;
        for (int side = 0; side < 2 && (side == 0 || sides[0].count > 0); side++)
            if (!find_water(canvas, stroke, side ? -1 : 1, 2 + stroke->width / 4, &sides[side]))
                find_water(canvas, stroke, side ? -1 : 1, 4 + 3 * stroke->width, &sides[side]);
        add_parts(stroke, &sides[0], &sides[1], &parts);
    }
    array_free(&sides[0]);
    array_free(&sides[1]);
    strokes_free(strokes);
    *strokes = parts;
}
