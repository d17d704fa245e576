#include "extrude/terrain/relief.h"

#include <string.h>

enum { STRIP_COLUMNS = 256 };

int32_t relief_sample_at(const HeightGrid *grid, Vec2 position) {
    const int32_t column = (int32_t)clamp(position.x / grid->cell.x + 0.5, 0, grid->columns - 1);
    return (int32_t)clamp(position.y / grid->cell.y + 0.5, 0, grid->rows - 1) * grid->columns + column;
}

int32_t relief_neighbours(const HeightGrid *grid, int32_t sample, int32_t neighbours[8]) {
    const int32_t row = sample / grid->columns, column = sample % grid->columns;
    int32_t count = 0;
    for (int32_t y = max_int(row - 1, 0); y <= min_int(row + 1, grid->rows - 1); y++)
        for (int32_t x = max_int(column - 1, 0); x <= min_int(column + 1, grid->columns - 1); x++)
            if (x != column || y != row)
                neighbours[count++] = y * grid->columns + x;
    return count;
}

HeightGrid relief_new(Vec2 size, double cell) {
    return heights_new(max_int((int32_t)lround(size.x / cell), 1) + 1,
                       max_int((int32_t)lround(size.y / cell), 1) + 1, size);
}

HeightGrid relief_like(const HeightGrid *other) {
    HeightGrid grid = *other;
    grid.samples = NEW(float, relief_count(other));
    return grid;
}

Range relief_range(const HeightGrid *grid) {
    if (!grid->samples)
        return (Range){0};
    const float *samples = grid->samples;
    const size_t count = relief_count(grid);
    float low = samples[0], high = samples[0];
#pragma omp simd reduction(min : low) reduction(max : high)
    for (size_t i = 0; i < count; i++) {
        low = samples[i] < low ? samples[i] : low;
        high = samples[i] > high ? samples[i] : high;
    }
    return (Range){low, high};
}

void relief_remap(HeightGrid *grid, Range from, Range to) {
    const double stretch = from.high > from.low ? (to.high - to.low) / (from.high - from.low) : 0;
    float *samples = grid->samples;
    const size_t count = relief_count(grid);
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        samples[i] = (float)(to.low + (samples[i] - from.low) * stretch);
}

static void blur_row(const float *from, float *to, int32_t count, int32_t radius) {
    const double share = 1.0 / (2 * radius + 1);
    double sum = 0;
    for (int32_t i = -radius; i <= radius; i++)
        sum += from[clamp_int(i, 0, count - 1)];
    for (int32_t i = 0; i < count; i++) {
        to[i] = (float)(sum * share);
        sum += (double)from[min_int(i + radius + 1, count - 1)] - from[max_int(i - radius, 0)];
    }
}

// Down a strip of columns at once, so that memory is read along its rows.
static void blur_strip(const HeightGrid *from, HeightGrid *to, int32_t first, int32_t radius) {
    const int32_t count = min_int(STRIP_COLUMNS, from->columns - first), last_row = from->rows - 1;
    const double share = 1.0 / (2 * radius + 1);
    double sums[STRIP_COLUMNS] = {0};
    for (int32_t row = -radius; row <= radius; row++)
        for (int32_t i = 0; i < count; i++)
            sums[i] += heights_row(from, clamp_int(row, 0, last_row))[first + i];
    for (int32_t row = 0; row <= last_row; row++) {
        const float *entering = heights_row(from, min_int(row + radius + 1, last_row)) + first;
        const float *leaving = heights_row(from, max_int(row - radius, 0)) + first;
        float *out = heights_row(to, row) + first;
#pragma omp simd
        for (int32_t i = 0; i < count; i++) {
            out[i] = (float)(sums[i] * share);
            sums[i] += (double)entering[i] - leaving[i];
        }
    }
}

void relief_blur(HeightGrid *grid, int32_t radius, int32_t repeat) {
    if (radius < 1 || repeat < 1)
        return;
    HeightGrid across = relief_like(grid);
    for (int32_t pass = 0; pass < repeat; pass++) {
#pragma omp parallel for
        for (int32_t row = 0; row < grid->rows; row++)
            blur_row(heights_row(grid, row), heights_row(&across, row), grid->columns, radius);
#pragma omp parallel for
        for (int32_t first = 0; first < grid->columns; first += STRIP_COLUMNS)
            blur_strip(&across, grid, first, radius);
    }
    heights_free(&across);
}

// The four samples that a point between two of them is made from.
typedef struct {
    int32_t at[4];
    float weight[4];
} Taps;

static Taps taps_for(int32_t index, int32_t to_count, int32_t from_count) {
    const double place = (double)index * (from_count - 1) / (to_count - 1);
    const int32_t before = min_int((int32_t)place, from_count - 2);
    const float t = (float)(place - before);
    Taps taps = {.weight = {((2 - t) * t - 1) * t / 2, ((3 * t - 5) * t * t + 2) / 2,
                            ((4 - 3 * t) * t + 1) * t / 2, (t - 1) * t * t / 2}};
    for (int32_t i = 0; i < 4; i++)
        taps.at[i] = clamp_int(before - 1 + i, 0, from_count - 1);
    // Beyond the border the last slope runs on, so that a ramp stays straight to its end.
    if (before == 0) {
        taps.weight[2] -= taps.weight[0];
        taps.weight[0] *= 2;
    }
    if (before == from_count - 2) {
        taps.weight[1] -= taps.weight[3];
        taps.weight[3] *= 2;
    }
    return taps;
}

// Taken as steps from one sample, so that level ground stays exactly level.
static inline float weigh(const Taps *taps, float a, float b, float c, float d) {
    return b + ((a - b) * taps->weight[0] + (c - b) * taps->weight[2] + (d - b) * taps->weight[3]);
}

static void interpolate(const HeightGrid *from, HeightGrid *to) {
    Taps *across = NEW(Taps, to->columns);
    for (int32_t column = 0; column < to->columns; column++)
        across[column] = taps_for(column, to->columns, from->columns);
#pragma omp parallel
    {
        float *line = NEW(float, from->columns);
#pragma omp for
        for (int32_t row = 0; row < to->rows; row++) {
            const Taps up = taps_for(row, to->rows, from->rows);
            const float *a = heights_row(from, up.at[0]), *b = heights_row(from, up.at[1]);
            const float *c = heights_row(from, up.at[2]), *d = heights_row(from, up.at[3]);
#pragma omp simd
            for (int32_t i = 0; i < from->columns; i++)
                line[i] = weigh(&up, a[i], b[i], c[i], d[i]);
            float *out = heights_row(to, row);
            for (int32_t column = 0; column < to->columns; column++) {
                const int32_t *at = across[column].at;
                out[column] = weigh(&across[column], line[at[0]], line[at[1]], line[at[2]], line[at[3]]);
            }
        }
        free(line);
    }
    free(across);
}

void relief_resample(const HeightGrid *from, HeightGrid *to) {
    const int32_t radius =
        min_int((from->columns - 1) / (to->columns - 1), (from->rows - 1) / (to->rows - 1)) / 3;
    if (from->columns == to->columns && from->rows == to->rows) {
        memcpy(to->samples, from->samples, relief_count(from) * sizeof *from->samples);
    } else if (radius < 1) {
        interpolate(from, to);
    } else {
        HeightGrid averaged = heights_copy(from);
        relief_blur(&averaged, radius, 1);
        interpolate(&averaged, to);
        heights_free(&averaged);
    }
}
