// Heights in metres on a grid whose corner samples lie on the map's corners. Row 0 is the south edge.
// A zeroed HeightGrid is flat ground at height 0.
#pragma once

#include "core/vec2.h"

#include <stddef.h>

typedef struct {
    int32_t columns, rows; // samples, at least 2 each way
    Vec2 cell;             // metres between samples
    float *samples;
} HeightGrid;

// Level at 0, over `size` metres.
HeightGrid heights_new(int32_t columns, int32_t rows, Vec2 size);
HeightGrid heights_copy(const HeightGrid *grid);
void heights_free(HeightGrid *grid);

static inline float *heights_row(const HeightGrid *grid, int32_t row) {
    return grid->samples + (size_t)row * (size_t)grid->columns;
}

// Bilinear. Beyond the map, the border's height runs on.
double heights_at(const HeightGrid *grid, Vec2 position);

// Points uphill; its length is the grade, as rise over run.
Vec2 heights_slope(const HeightGrid *grid, Vec2 position);
