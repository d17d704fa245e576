#include "walkers/brush.h"

#include "walkers/pixel_walk.h"

#include <string.h>

// Longer strokes are painted in pieces, so that the box round a diagonal one stays small.
enum { MOST_PIECE_PX = 32, LANES = 4 };

typedef enum { MARK_OPEN, MARK_OTHER_STREET, MARK_REACHED } Mark;

// One piece of a stroke, and the box of pixels round it.
typedef struct {
    const Stroke *stroke;
    Vec2 from_px, to_px;
    int32_t left, top, columns, rows;
} Patch;

Brush brush_new(Canvas *canvas) {
    return (Brush){.canvas = canvas,
                   .ink = ink_map_new(canvas),
                   .tick = 1,
                   .owners = NEW(int32_t, canvas_area_px(canvas))};
}

void brush_free(Brush *brush) {
    ink_map_free(&brush->ink);
    free(brush->owners);
    array_free(&brush->strokes);
    array_free(&brush->cover);
    array_free(&brush->marks);
    array_free(&brush->front);
}

// Clamps with no branch, which lets the loop below use vector instructions.
static inline float within_unit(float value) {
    return 0.5F * (fabsf(value) - fabsf(value - 1) + 1);
}

// How much of each pixel the round-ended piece covers. Writes up to LANES bytes past the end.
static void find_cover(const Patch *patch, double radius_px, uint8_t *cover) {
    const Vec2 delta = vec2_sub(patch->to_px, patch->from_px);
    const float dx = (float)delta.x, dy = (float)delta.y;
    const float inverse = (float)(1 / fmax(vec2_dot(delta, delta), 1e-9)), outer = (float)radius_px + 0.5F;
    const float first_x = (float)(patch->left + 0.5 - patch->from_px.x);
    for (int32_t row = 0; row < patch->rows; row++, cover += patch->columns) {
        const float y = (float)(patch->top + row + 0.5 - patch->from_px.y);
        for (int32_t first = 0; first < patch->columns; first += LANES) {
            int32_t levels[LANES];
#pragma omp simd
            for (int32_t lane = 0; lane < LANES; lane++) {
                const float x = first_x + (float)(first + lane),
                            share = within_unit((x * dx + y * dy) * inverse);
                const float off_x = x - share * dx, off_y = y - share * dy;
                levels[lane] =
                    (int32_t)(within_unit(outer - sqrtf(off_x * off_x + off_y * off_y)) * 255 + 0.5F);
            }
            for (int32_t lane = 0; lane < LANES; lane++)
                cover[first + lane] = (uint8_t)levels[lane];
        }
    }
}

// Whether the piece touches another street.
static bool mark_other_streets(Brush *brush, const Patch *patch) {
    bool touches = false;
    for (int32_t row = 0, i = 0; row < patch->rows; row++) {
        size_t index = canvas_index(brush->canvas, patch->left, patch->top + row);
        for (int32_t column = 0; column < patch->columns; column++, index++, i++) {
            if (!brush->cover.items[i] || !ink_has(&brush->ink, patch->left + column, patch->top + row))
                continue;
            const int32_t owner = brush->owners[index];
            if (!owner || brush->strokes.items[owner - 1].street != patch->stroke->street) {
                brush->marks.items[i] = MARK_OTHER_STREET;
                touches = true;
            }
        }
    }
    return touches;
}

static inline void reach(Brush *brush, const Patch *patch, int32_t column, int32_t row) {
    if (column < 0 || row < 0 || column >= patch->columns || row >= patch->rows)
        return;
    const int32_t i = row * patch->columns + column;
    if (brush->cover.items[i] && brush->marks.items[i] == MARK_OPEN) {
        brush->marks.items[i] = MARK_REACHED;
        brush->front.items[brush->front.count++] = row << 16 | column;
    }
}

// Ink spreads from the centre line and never over another street, so no cap shows on that street's far side.
static void spread_from_centre_line(Brush *brush, const Patch *patch) {
    array_reserve(&brush->front, (int64_t)patch->columns * patch->rows);
    PixelWalk walk = pixel_walk(patch->from_px, patch->to_px);
    do
        reach(brush, patch, walk.column - patch->left, walk.row - patch->top);
    while (pixel_walk_next(&walk));
    while (brush->front.count > 0) {
        const int32_t packed = array_pop(&brush->front), column = packed & 0xFFFF, row = packed >> 16;
        reach(brush, patch, column - 1, row);
        reach(brush, patch, column + 1, row);
        reach(brush, patch, column, row - 1);
        reach(brush, patch, column, row + 1);
    }
}

// The greater ink wins, so that strokes which overlap leave no beads on a street's edge.
static inline void put_ink(Brush *brush, int32_t column, int32_t row, uint8_t ink, bool bridge) {
    const size_t index = canvas_index(brush->canvas, column, row);
    uint32_t *pixel = &brush->canvas->pixels[index];
    const uint32_t colour = *pixel;
    const uint8_t before = pixel_ink(colour);
    if (ink <= before)
        return;
    if ((*pixel & 0xFFFFFF) == before * 0x010101U) {
        *pixel = ink * 0x010101U;
    } else {
        const Ground ground = pixel_ground(*pixel);
        if (!ground_is_buildable(ground) && !(bridge && ground == GROUND_WATER))
            return;
        *pixel = pixel_mix(ground, ink);
    }
    if (before < STREET_INK && ink >= STREET_INK) {
        brush->owners[index] = brush->painted;
        ink_add(&brush->ink, column, row);
    }
    if (brush->inkings)
        array_push(brush->inkings, (Inking){(uint32_t)index, colour, brush->tick});
}

// Every row of a stroke misses the cache, so all are sent for while its cover is worked out.
static inline __attribute__((always_inline)) void prefetch_rows(const Brush *brush, const Patch *patch) {
    for (int32_t row = 0; row < patch->rows; row++) {
        const size_t first = canvas_index(brush->canvas, patch->left, patch->top + row),
                     last = first + (size_t)patch->columns - 1;
        __builtin_prefetch(&brush->canvas->pixels[first], 1);
        __builtin_prefetch(&brush->canvas->pixels[last], 1);
        __builtin_prefetch(&brush->owners[first], 1);
    }
}

static void paint_piece(Brush *brush, const Stroke *stroke, Vec2 from_px, Vec2 to_px) {
    const Canvas *canvas = brush->canvas;
    const double radius_px = fmax(stroke->width / canvas->scale, 1) / 2;
    const Box box = box_grow(box_add((Box){from_px, from_px}, to_px), radius_px);
    Patch patch = {.stroke = stroke,
                   .from_px = from_px,
                   .to_px = to_px,
                   .left = (int32_t)clamp(box.low.x, 0, canvas->width_px),
                   .top = (int32_t)clamp(box.low.y, 0, canvas->height_px)};
    patch.columns = (int32_t)clamp(box.high.x + 1, 0, canvas->width_px) - patch.left;
    patch.rows = (int32_t)clamp(box.high.y + 1, 0, canvas->height_px) - patch.top;
    const int32_t area = patch.columns * patch.rows;
    if (area == 0)
        return;
    array_reserve(&brush->cover, area + LANES);
    array_reserve(&brush->marks, area);
    memset(brush->marks.items, MARK_OPEN, (size_t)area);
    prefetch_rows(brush, &patch);
    find_cover(&patch, radius_px, brush->cover.items);
    const bool touches = mark_other_streets(brush, &patch);
    if (touches)
        spread_from_centre_line(brush, &patch);
    for (int32_t row = 0, i = 0; row < patch.rows; row++)
        for (int32_t column = 0; column < patch.columns; column++, i++)
            if (brush->cover.items[i] && (!touches || brush->marks.items[i] != MARK_OPEN))
                put_ink(brush, patch.left + column, patch.top + row, brush->cover.items[i], stroke->bridge);
}

// An end beyond the map is drawn farther out, or the corner of its cap would show.
static Vec2 end_px(const Canvas *canvas, Vec2 end, Vec2 other, double width) {
    const bool on_map = box_contains((Box){{0, 0}, canvas_size(canvas)}, end);
    return canvas_to_px(canvas, on_map ? end : vec2_along(end, vec2_unit(vec2_sub(end, other)), width));
}

bool brush_paint_next(Brush *brush) {
    if (brush->painted == brush->strokes.count)
        return false;
    const Stroke *stroke = &brush->strokes.items[brush->painted++];
    const Vec2 from_px = end_px(brush->canvas, stroke->from, stroke->to, stroke->width);
    const Vec2 to_px = end_px(brush->canvas, stroke->to, stroke->from, stroke->width);
    const double piece_px = fmax(MOST_PIECE_PX, 2 * stroke->width / brush->canvas->scale);
    const int32_t pieces = 1 + (int32_t)(vec2_distance(from_px, to_px) / piece_px);
    for (int32_t i = 0; i < pieces; i++)
        paint_piece(brush, stroke, vec2_lerp(from_px, to_px, (double)i / pieces),
                    i + 1 == pieces ? to_px : vec2_lerp(from_px, to_px, (i + 1.0) / pieces));
    return true;
}
