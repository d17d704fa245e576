#include "extrude/terrain/spread.h"

#include <string.h>

enum { FAR_ROW = 1 << 20 };

// For each sample, the row of the nearest mark in its own column, or a row far off the grid.
static int32_t *nearest_rows(const HeightGrid *grid, const uint8_t *marks) {
    const int32_t columns = grid->columns;
    int32_t *found = NEW(int32_t, relief_count(grid));
    for (int32_t column = 0; column < columns; column++)
        found[column] = marks[column] ? 0 : -FAR_ROW;
    for (int32_t row = 1; row < grid->rows; row++)
#pragma omp simd
        for (int32_t i = row * columns; i < (row + 1) * columns; i++) {
            const int32_t below = found[i - columns];
            found[i] = marks[i] ? row : below;
        }
    for (int32_t row = grid->rows - 2; row >= 0; row--)
#pragma omp simd
        for (int32_t i = row * columns; i < (row + 1) * columns; i++) {
            const int32_t own = found[i], above = found[i + columns];
            found[i] = above - row < row - own ? above : own;
        }
    return found;
}

// One column's nearest mark, and the column from which it is the nearest of all.
typedef struct {
    int32_t column, row;
    float from;
    int32_t weight; // its squared distance from the row's first sample
} Rival;

// The lower envelope of the columns' parabolas, after Felzenszwalb and Huttenlocher.
static void settle_row(const HeightGrid *grid, int32_t row, Rival *rivals, int32_t *found, float *distances) {
    int32_t count = 0;
    for (int32_t column = 0; column < grid->columns; column++) {
        if (found[column] < 0)
            continue;
        const int32_t rise = found[column] - row;
        Rival rival = {column, found[column], -INFINITY, column * column + rise * rise};
        for (; count > 0; count--) {
            const Rival *last = &rivals[count - 1];
            rival.from = (float)(rival.weight - last->weight) / (float)(2 * (column - last->column));
            if (rival.from > last->from)
                break;
        }
        rivals[count++] = rival;
    }
    const float cell = (float)relief_cell(grid);
    for (int32_t column = 0, i = 0; column < grid->columns; column++) {
        while (i + 1 < count && rivals[i + 1].from < (float)column)
            i++;
        const int32_t run = rivals[i].column - column, rise = rivals[i].row - row;
        found[column] = rivals[i].row * grid->columns + rivals[i].column;
        if (distances)
            distances[column] = cell * sqrtf((float)(run * run + rise * rise));
    }
}

int32_t *spread_nearest(const HeightGrid *grid, const uint8_t *marks, float *distances) {
    if (!marks[0] && memcmp(marks, marks + 1, relief_count(grid) - 1) == 0)
        return NULL;
    int32_t *found = nearest_rows(grid, marks);
#pragma omp parallel if (grid->rows > 256)
    {
        Rival *rivals = NEW(Rival, grid->columns);
#pragma omp for
        for (int32_t row = 0; row < grid->rows; row++) {
            const size_t start = (size_t)row * (size_t)grid->columns;
            settle_row(grid, row, rivals, found + start, distances ? distances + start : NULL);
        }
        free(rivals);
    }
    return found;
}

// Each coarse sample is the mean of the marked ones among its four, and is marked if any of them is.
static void gather(const HeightGrid *fine, const uint8_t *marks, HeightGrid *coarse, uint8_t *counts) {
    for (int32_t row = 0, i = 0; row < fine->rows; row++)
        for (int32_t column = 0; column < fine->columns; column++, i++)
            if (marks[i]) {
                const int32_t parent = row / 2 * coarse->columns + column / 2;
                coarse->samples[parent] +=
                    (fine->samples[i] - coarse->samples[parent]) / (float)++counts[parent];
            }
}

// The coarse sample on the other side of a fine one from its own parent.
static inline int32_t other_parent(int32_t fine, int32_t coarse_count) {
    return clamp_int(fine / 2 + (fine % 2 ? 1 : -1), 0, coarse_count - 1);
}

static void scatter(const HeightGrid *coarse, HeightGrid *fine, const uint8_t *marks) {
#pragma omp parallel for if (fine->rows > 256)
    for (int32_t row = 0; row < fine->rows; row++) {
        const float *near = heights_row(coarse, row / 2),
                    *far = heights_row(coarse, other_parent(row, coarse->rows));
        for (int32_t column = 0, i = row * fine->columns; column < fine->columns; column++, i++) {
            const int32_t own = column / 2, other = other_parent(column, coarse->columns);
            const float a = near[own] + (far[own] - near[own]) / 4,
                        b = near[other] + (far[other] - near[other]) / 4;
            fine->samples[i] = marks[i] ? fine->samples[i] : a + (b - a) / 4;
        }
    }
}

// Moves every unmarked sample of one colour of a chessboard to the mean of its neighbours.
static void relax(HeightGrid *grid, const uint8_t *marks, int32_t colour) {
#pragma omp parallel for if (grid->rows > 256)
    for (int32_t row = 0; row < grid->rows; row++) {
        const float *south = heights_row(grid, max_int(row - 1, 0));
        const float *north = heights_row(grid, min_int(row + 1, grid->rows - 1));
        float *here = heights_row(grid, row);
        for (int32_t x = (row + colour) % 2; x < grid->columns; x += 2)
            if (!marks[row * grid->columns + x])
                here[x] = ((south[x] + north[x]) +
                           (here[max_int(x - 1, 0)] + here[min_int(x + 1, grid->columns - 1)])) /
                          4;
    }
}

// Solved on ever coarser grids first, where a few rounds reach far and cost little.
void spread_smoothly(HeightGrid *grid, const uint8_t *marks) {
    if (relief_count(grid) == 1)
        return;
    HeightGrid coarse = {.columns = (grid->columns + 1) / 2, .rows = (grid->rows + 1) / 2};
    coarse.samples = NEW(float, relief_count(&coarse));
    uint8_t *counts = NEW(uint8_t, relief_count(&coarse));
    gather(grid, marks, &coarse, counts);
    spread_smoothly(&coarse, counts);
    scatter(&coarse, grid, marks);
    const int32_t rounds = relief_count(grid) > 100000 ? 1 : 6;
    for (int32_t half_round = 0; half_round < 2 * rounds; half_round++)
        relax(grid, marks, half_round % 2);
    free(counts);
    heights_free(&coarse);
}
