// The map: pixels in the colours of palette.h, which are all that one stage tells the next.
// Rows run from the top, as in a picture; metres run from the bottom-left corner, y north.
#pragma once

#include "core/geometry.h"
#include "core/palette.h"

#include <cairo.h>

enum { MOST_SIDE_PX = 16384 };

typedef struct {
    int32_t width_px, height_px;
    double scale;     // metres to a pixel
    uint32_t *pixels; // Cairo's RGB24 with no row padding; the top byte means nothing
} Canvas;

// All land.
Canvas canvas_new(int32_t width_px, int32_t height_px, double scale);
Canvas canvas_copy(const Canvas *canvas);
void canvas_free(Canvas *canvas);

// A Cairo context that draws into the pixels in metres, in street white with round caps and joins.
// Strokes show in `pixels` at once. Release it with cairo_destroy() before the canvas.
cairo_t *canvas_pen(Canvas *canvas);
void pen_set_colour(cairo_t *pen, uint32_t colour);

// For a colour of the palette. A ground gets hard edges, since a blend of two would read as a third.
void pen_set_paint(cairo_t *pen, uint32_t colour);
void pen_add_path(cairo_t *pen, const Path *path);
void pen_add_polygon(cairo_t *pen, const Polygon *polygon);

static inline size_t canvas_area_px(const Canvas *canvas) {
    return (size_t)canvas->width_px * (size_t)canvas->height_px;
}

// In metres.
static inline Vec2 canvas_size(const Canvas *canvas) {
    return (Vec2){canvas->width_px * canvas->scale, canvas->height_px * canvas->scale};
}

static inline bool canvas_has(const Canvas *canvas, int32_t column, int32_t row) {
    return column >= 0 && row >= 0 && column < canvas->width_px && row < canvas->height_px;
}

static inline size_t canvas_index(const Canvas *canvas, int32_t column, int32_t row) {
    return (size_t)row * (size_t)canvas->width_px + (size_t)column;
}

// Pixel (column, row) covers [column, column + 1) by [row, row + 1).
static inline Vec2 canvas_to_px(const Canvas *canvas, Vec2 metres) {
    return (Vec2){metres.x / canvas->scale, canvas->height_px - metres.y / canvas->scale};
}

static inline Vec2 canvas_to_metres(const Canvas *canvas, Vec2 point_px) {
    return (Vec2){point_px.x * canvas->scale, (canvas->height_px - point_px.y) * canvas->scale};
}

// The pixel at a position in metres, or the nearest one on the border.
static inline uint32_t canvas_pixel_at(const Canvas *canvas, Vec2 metres) {
    const Vec2 point_px = canvas_to_px(canvas, metres);
    const int32_t column = (int32_t)clamp(point_px.x, 0, canvas->width_px - 1);
    const int32_t row = (int32_t)clamp(point_px.y, 0, canvas->height_px - 1);
    return canvas->pixels[canvas_index(canvas, column, row)] & 0xFFFFFF;
}
