#include "sketch/poster/isolines.h"

// A cell's corners run anticlockwise from the south-west, and side k runs from corner k to the next.
static const int32_t corner_x[] = {0, 1, 1, 0}, corner_y[] = {0, 0, 1, 1};
static const int32_t beyond_x[] = {0, 1, 0, -1}, beyond_y[] = {-1, 0, 1, 0};

typedef struct {
    const HeightGrid *grid;
    double level;
    uint8_t *entered; // for each cell, a bit for each side that a line has come in by
    Paths *lines;
} March;

static double corner_rise(const March *march, int32_t x, int32_t y, int32_t corner) {
    return heights_row(march->grid, y + corner_y[corner % 4])[x + corner_x[corner % 4]] - march->level;
}

static Vec2 side_crossing(const March *march, int32_t x, int32_t y, int32_t side) {
    const double from = corner_rise(march, x, y, side),
                 share = from / (from - corner_rise(march, x, y, side + 1));
    return (Vec2){(x + lerp(corner_x[side], corner_x[(side + 1) % 4], share)) * march->grid->cell.x,
                  (y + lerp(corner_y[side], corner_y[(side + 1) % 4], share)) * march->grid->cell.y};
}

static bool is_new_entry(const March *march, int32_t x, int32_t y, int32_t side) {
    return x >= 0 && y >= 0 && x < march->grid->columns - 1 && y < march->grid->rows - 1 &&
           corner_rise(march, x, y, side) > 0 && corner_rise(march, x, y, side + 1) <= 0 &&
           !(march->entered[y * march->grid->columns + x] >> side & 1);
}

static void follow(March *march, int32_t x, int32_t y, int32_t side) {
    if (!is_new_entry(march, x, y, side))
        return;
    Path line = {0};
    array_push(&line, side_crossing(march, x, y, side));
    do {
        march->entered[y * march->grid->columns + x] |= (uint8_t)(1 << side);
        do
            side = (side + 1) % 4;
        while (corner_rise(march, x, y, side + 1) <= 0);
        array_push(&line, side_crossing(march, x, y, side));
        x += beyond_x[side];
        y += beyond_y[side];
        side = (side + 2) % 4;
    } while (is_new_entry(march, x, y, side));
    array_push(march->lines, line);
}

void isolines_trace(const HeightGrid *grid, double level, Paths *lines) {
    March march = {grid, level, NEW(uint8_t, grid->columns * grid->rows), lines};
    // Open lines are begun at the border. Every closed one then enters some cell from the south.
    for (int32_t x = 0; x < grid->columns - 1; x++) {
        follow(&march, x, 0, 0);
        follow(&march, x, grid->rows - 2, 2);
    }
    for (int32_t y = 0; y < grid->rows - 1; y++) {
        follow(&march, 0, y, 3);
        follow(&march, grid->columns - 2, y, 1);
    }
    for (int32_t y = 1; y < grid->rows - 1; y++) {
        const float *row = heights_row(grid, y);
        for (int32_t x = 0; x < grid->columns - 1; x++)
            if (row[x] > level && row[x + 1] <= level)
                follow(&march, x, y, 0);
    }
    free(march.entered);
}
