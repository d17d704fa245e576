// Which pixels of a canvas are street, one bit each in tiles of 8 by 8. It says nothing that the pixels do
// not, but it fits in the processor's cache, and a ray passes an empty tile in one step.
#pragma once

#include "core/canvas.h"

// Ink from this level up is a street. An antialiased line of one pixel has no gap at this level.
enum { STREET_INK = 64 };

typedef struct {
    const Canvas *canvas;
    double scale; // the canvas's
    int32_t tile_columns;
    uint64_t *tiles;
    bool has_colour; // some ground is not plain land
} InkMap;

InkMap ink_map_new(const Canvas *canvas);
void ink_map_free(InkMap *ink);

// These three take a pixel that is on the canvas.
static inline uint64_t *ink_tile(const InkMap *ink, int32_t column, int32_t row) {
    return &ink->tiles[(row >> 3) * ink->tile_columns + (column >> 3)];
}

static inline bool ink_has(const InkMap *ink, int32_t column, int32_t row) {
    return *ink_tile(ink, column, row) >> ((row & 7) * 8 + (column & 7)) & 1;
}

static inline void ink_add(InkMap *ink, int32_t column, int32_t row) {
    *ink_tile(ink, column, row) |= UINT64_C(1) << ((row & 7) * 8 + (column & 7));
}

// Goes a pixel's length at a time along a unit `direction`, in the canvas's axes. Returns the first step,
// from 0 to `steps`, that is on a street or (for the second) off one; -1 if none is before the canvas ends.
int32_t ink_first_street(const InkMap *ink, Vec2 from_px, Vec2 direction, int32_t steps);
int32_t ink_first_ground(const InkMap *ink, Vec2 from_px, Vec2 direction, int32_t steps);
