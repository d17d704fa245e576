// Operations on whole height grids.
#pragma once

#include "core/heights.h"
#include "core/settings.h"

static inline size_t relief_count(const HeightGrid *grid) {
    return (size_t)grid->columns * (size_t)grid->rows;
}

// In metres.
static inline Vec2 relief_size(const HeightGrid *grid) {
    return (Vec2){grid->cell.x * (grid->columns - 1), grid->cell.y * (grid->rows - 1)};
}

// The mean side of a cell, which is square but for rounding.
static inline double relief_cell(const HeightGrid *grid) {
    return (grid->cell.x + grid->cell.y) / 2;
}

static inline Vec2 relief_position(const HeightGrid *grid, int32_t sample) {
    const int32_t row = sample / grid->columns;
    return (Vec2){(sample - row * grid->columns) * grid->cell.x, row * grid->cell.y};
}

// The sample nearest to a position, which may lie beyond the map.
int32_t relief_sample_at(const HeightGrid *grid, Vec2 position);

// The samples beside and diagonal to one, as far as they are on the grid. Returns how many.
int32_t relief_neighbours(const HeightGrid *grid, int32_t sample, int32_t neighbours[8]);

// Level at 0, with cells of about `cell` metres.
HeightGrid relief_new(Vec2 size, double cell);

// Level at 0, with the same samples as `other`.
HeightGrid relief_like(const HeightGrid *other);

Range relief_range(const HeightGrid *grid);

// Moves and stretches the heights so that `from` becomes `to`. An empty `from` becomes `to.low`.
void relief_remap(HeightGrid *grid, Range from, Range to);

// Averages squares of 2 * radius + 1 samples, at a cost that does not grow with the radius. The border's
// heights run on beyond it.
void relief_blur(HeightGrid *grid, int32_t radius, int32_t repeat);

// Fills `to` from `from`, corner to corner: by Catmull-Rom curves, averaged first where `to` is much coarser.
void relief_resample(const HeightGrid *from, HeightGrid *to);
