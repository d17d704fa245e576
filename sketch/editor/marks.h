// Marks made by hand on a mask. Positions are metres.
#pragma once

#include "core/canvas.h"

typedef enum { MARK_STROKE, MARK_SHAPE } MarkKind;

typedef struct {
    MarkKind kind; // a line through the points, or the area that they enclose
    Path points;
    uint32_t colour; // of the palette
    double width;    // of a stroke
} Mark;

// From the point at `first` on, with a pen that draws in metres. A shape in street white is drawn as a ring
// of street, which is what a wall or a square round a market wants.
void mark_draw(cairo_t *pen, const Mark *mark, int32_t first);
void mark_apply(Canvas *canvas, const Mark *mark);

// Fills the patch of one ground round `start`, up to any street. The patch is found in `guide`, which has the
// canvas's size and may be the canvas itself.
void flood_fill(Canvas *canvas, const Canvas *guide, Vec2 start, uint32_t colour);
