// The quick operations on grids, against the plain way of doing each.
#include "tests/support/check.h"

#include "core/random.h"
#include "extrude/terrain/spread.h"

static HeightGrid random_grid(int32_t columns, int32_t rows) {
    HeightGrid grid = heights_new(columns, rows, (Vec2){2 * (columns - 1), 2 * (rows - 1)});
    Random random = random_stream((uint64_t)columns);
    for (size_t i = 0; i < relief_count(&grid); i++)
        grid.samples[i] = (float)random_between(&random, 10, 20);
    return grid;
}

static double mean_about(const HeightGrid *grid, int32_t column, int32_t row, int32_t radius) {
    double sum = 0;
    for (int32_t y = row - radius; y <= row + radius; y++)
        for (int32_t x = column - radius; x <= column + radius; x++)
            sum += heights_row(grid, clamp_int(y, 0, grid->rows - 1))[clamp_int(x, 0, grid->columns - 1)];
    return sum / pow(2 * radius + 1, 2);
}

TEST(a_blur_is_the_mean_of_a_square_even_one_wider_than_the_grid) {
    HeightGrid grid = random_grid(270, 9);
    for (int32_t radius = 0; radius <= 12; radius += 3) {
        HeightGrid blurred = heights_copy(&grid);
        relief_blur(&blurred, radius, 1);
        for (int32_t i = 0; i < grid.columns * grid.rows; i++)
            assert_near(blurred.samples[i], mean_about(&grid, i % grid.columns, i / grid.columns, radius),
                        1e-4);
        heights_free(&blurred);
    }
    heights_free(&grid);
}

TEST(a_ramp_stays_straight_when_it_is_enlarged) {
    HeightGrid from = heights_new(4, 2, (Vec2){30, 10}), to = heights_new(41, 23, (Vec2){30, 10});
    for (int32_t i = 0; i < 8; i++)
        from.samples[i] = (float)vec2_dot(relief_position(&from, i), (Vec2){1, -2});
    relief_resample(&from, &to);
    for (int32_t i = 0; i < to.columns * to.rows; i++)
        assert_near(to.samples[i], vec2_dot(relief_position(&to, i), (Vec2){1, -2}), 1e-4);
    heights_free(&from);
    heights_free(&to);
}

TEST(every_sample_finds_its_nearest_mark_and_is_spread_between_them) {
    enum { COLUMNS = 61, ROWS = 37, COUNT = COLUMNS * ROWS };
    HeightGrid grid = random_grid(COLUMNS, ROWS);
    uint8_t marks[COUNT] = {0};
    float distances[COUNT];
    assert_null(spread_nearest(&grid, marks, distances));
    for (int32_t i = 0; i < COUNT; i++)
        marks[i] = grid.samples[i] > 19.9;
    int32_t *nearest = spread_nearest(&grid, marks, distances);
    spread_smoothly(&grid, marks);
    for (int32_t i = 0; i < COUNT; i++) {
        double least = INFINITY;
        for (int32_t j = 0; j < COUNT; j++)
            if (marks[j])
                least = fmin(least, vec2_distance(relief_position(&grid, i), relief_position(&grid, j)));
        assert_true(marks[nearest[i]]);
        assert_near(distances[i], least, 1e-4);
        assert_between(grid.samples[i], 19.9, 20);
    }
    free(nearest);
    heights_free(&grid);
}

TEST_MAIN(RUN(a_blur_is_the_mean_of_a_square_even_one_wider_than_the_grid),
          RUN(a_ramp_stays_straight_when_it_is_enlarged),
          RUN(every_sample_finds_its_nearest_mark_and_is_spread_between_them))
