// The street ink of a canvas. In this folder lengths are pixels and y runs down, unless metres are named.
#pragma once

#include "core/canvas.h"
#include "vectorize/tracing/bits.h"

enum { INK_MARGIN = 3 };

typedef struct {
    int32_t width, height;
    ptrdiff_t stride;
    uint8_t *levels; // coverage, with a blank margin all round
    Bits mask;       // what counts as street: half covered, or the crest of a line too thin for that
    bool may_have_water;
} Ink;

Ink ink_read(const Canvas *canvas);
void ink_free(Ink *ink);

// Removes patches of ink, and fills holes in it, of at most so many pixels.
void ink_clean(Ink *ink, int32_t speck_area, int32_t pinhole_area);

// Adds a stroke with round ends.
void ink_draw(Ink *ink, Vec2 from, Vec2 to, double radius);

// The distance to the nearest bare ground or the border.
double ink_clearance(const Ink *ink, Pixel pixel);

// Whether the whole segment is on ink, give or take half a pixel.
bool ink_covers(const Ink *ink, Vec2 from, Vec2 to);

// How far the ink goes on from `from`, up to `most`.
double ink_reach(const Ink *ink, Vec2 from, Vec2 direction, double most);

static inline Vec2 pixel_centre(Pixel pixel) {
    return (Vec2){pixel.x + 0.5, pixel.y + 0.5};
}

static inline uint8_t *ink_level(const Ink *ink, int32_t x, int32_t y) {
    return ink->levels + (y + INK_MARGIN) * ink->stride + x + INK_MARGIN;
}

// Negative outside the picture.
static inline double ink_border_distance(const Ink *ink, Vec2 at) {
    const double x = at.x < ink->width - at.x ? at.x : ink->width - at.x;
    const double y = at.y < ink->height - at.y ? at.y : ink->height - at.y;
    return x < y ? x : y;
}

// Coverage from 0 to 1, interpolated, at a point less than two pixels outside the picture.
static inline double ink_near(const Ink *ink, Vec2 at) {
    const double x = at.x + (INK_MARGIN - 0.5), y = at.y + (INK_MARGIN - 0.5);
    const int32_t column = (int32_t)x, row = (int32_t)y;
    const uint8_t *top = ink->levels + row * ink->stride + column, *bottom = top + ink->stride;
    if ((top[0] & top[1] & bottom[0] & bottom[1]) == 255)
        return 1;
    return lerp(lerp(top[0], top[1], x - column), lerp(bottom[0], bottom[1], x - column), y - row) *
           (1.0 / 255);
}

// The same, anywhere.
static inline double ink_at(const Ink *ink, Vec2 at) {
    return ink_border_distance(ink, at) > -1 ? ink_near(ink, at) : 0;
}

static inline bool ink_masks(const Ink *ink, Vec2 at) {
    return ink_border_distance(ink, at) > 0 && bits_get(&ink->mask, (int32_t)at.x, (int32_t)at.y);
}
