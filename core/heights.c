#include "core/heights.h"

#include "core/memory.h"

HeightGrid heights_new(int32_t columns, int32_t rows, Vec2 size) {
    return (HeightGrid){.columns = columns,
                        .rows = rows,
                        .cell = {size.x / (columns - 1), size.y / (rows - 1)},
                        .samples = NEW(float, (size_t)columns *(size_t)rows)};
}

HeightGrid heights_copy(const HeightGrid *grid) {
    HeightGrid copy = *grid;
    if (grid->samples)
        copy.samples = memory_copy(grid->samples, (size_t)grid->columns * (size_t)grid->rows, sizeof(float));
    return copy;
}

void heights_free(HeightGrid *grid) {
    free(grid->samples);
    *grid = (HeightGrid){0};
}

double heights_at(const HeightGrid *grid, Vec2 position) {
    if (!grid->samples)
        return 0;
    const double x = clamp(position.x / grid->cell.x, 0, grid->columns - 1);
    const double y = clamp(position.y / grid->cell.y, 0, grid->rows - 1);
    const int32_t column = min_int((int32_t)x, grid->columns - 2), row = min_int((int32_t)y, grid->rows - 2);
    const float *south = heights_row(grid, row) + column, *north = south + grid->columns;
    return lerp(lerp(south[0], south[1], x - column), lerp(north[0], north[1], x - column), y - row);
}

static double rise_across(const HeightGrid *grid, Vec2 position, Vec2 step) {
    return heights_at(grid, vec2_along(position, step, 0.5)) -
           heights_at(grid, vec2_along(position, step, -0.5));
}

Vec2 heights_slope(const HeightGrid *grid, Vec2 position) {
    if (!grid->samples)
        return (Vec2){0};
    return (Vec2){rise_across(grid, position, (Vec2){grid->cell.x, 0}) / grid->cell.x,
                  rise_across(grid, position, (Vec2){0, grid->cell.y}) / grid->cell.y};
}
