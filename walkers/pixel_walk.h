// Visits every pixel that a segment crosses. Each shares a side with the one before, so the walk cannot slip
// between two pixels of a diagonal line:
//
//     PixelWalk walk = pixel_walk(from_px, to_px);
//     do
//         look_at(walk.column, walk.row);
//     while (pixel_walk_next(&walk));
#pragma once

#include "core/vec2.h"

#include <stdbool.h>
#include <stdlib.h>

typedef struct {
    int32_t column, row;
    double share; // of the segment, where it enters this pixel
    int32_t column_step, row_step, columns_left, rows_left;
    Vec2 next, stride; // shares at which the next column and row begin, and between one and the next
} PixelWalk;

static inline PixelWalk pixel_walk(Vec2 from_px, Vec2 to_px) {
    const Vec2 delta = vec2_sub(to_px, from_px);
    PixelWalk walk = {.column = (int32_t)floor(from_px.x),
                      .row = (int32_t)floor(from_px.y),
                      .column_step = delta.x < 0 ? -1 : 1,
                      .row_step = delta.y < 0 ? -1 : 1,
                      .stride = {1 / fmax(fabs(delta.x), 1e-12), 1 / fmax(fabs(delta.y), 1e-12)}};
    walk.columns_left = abs((int32_t)floor(to_px.x) - walk.column);
    walk.rows_left = abs((int32_t)floor(to_px.y) - walk.row);
    walk.next.x = (delta.x < 0 ? from_px.x - walk.column : walk.column + 1 - from_px.x) * walk.stride.x;
    walk.next.y = (delta.y < 0 ? from_px.y - walk.row : walk.row + 1 - from_px.y) * walk.stride.y;
    return walk;
}

static inline bool pixel_walk_next(PixelWalk *walk) {
    if (walk->columns_left > 0 && (walk->rows_left == 0 || walk->next.x < walk->next.y)) {
        walk->share = walk->next.x;
        walk->next.x += walk->stride.x;
        walk->column += walk->column_step;
        walk->columns_left--;
    } else if (walk->rows_left > 0) {
        walk->share = walk->next.y;
        walk->next.y += walk->stride.y;
        walk->row += walk->row_step;
        walk->rows_left--;
    } else {
        return false;
    }
    return true;
}

// The share at which the segment leaves the present pixel.
static inline double pixel_walk_exit(const PixelWalk *walk) {
    const double by_column = walk->columns_left > 0 ? walk->next.x : 1;
    const double by_row = walk->rows_left > 0 ? walk->next.y : 1;
    return by_column < by_row ? by_column : by_row;
}
