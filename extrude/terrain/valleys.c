// The survey and the mouths. Routes are in valley_route.c.
#include "extrude/terrain/valleys.h"

#include "core/noise.h"
#include "core/random.h"
#include "extrude/terrain/spread.h"

enum { SURVEY_CELLS = 112 }; // along the side of a square map

static void measure_clearance(Valleys *valleys) {
    int32_t *nearest = spread_nearest(&valleys->heights, valleys->taken, valleys->clearance.samples);
    for (size_t i = 0; !nearest && i < relief_count(&valleys->heights); i++)
        valleys->clearance.samples[i] = 1e7F;
    free(nearest);
}

// Water counts as ground at its surface. Any of it in a cell takes the cell, so that no stream is missed, and
// a cell is as low as its lowest part, so that no narrow valley is.
static void survey(Valleys *valleys, const Waters *waters) {
    const HeightGrid *fine = &waters->terrain->ground;
    for (int32_t i = 0; i < valleys->heights.columns * valleys->heights.rows; i++) {
        const int32_t under = relief_sample_at(fine, relief_position(&valleys->heights, i));
        valleys->heights.samples[i] =
            (waters->wetness[under] ? &waters->terrain->water_level : fine)->samples[under];
        valleys->openness.samples[i] = waters->wetness[under] ? 1 : 0;
    }
    for (int32_t row = 0, i = 0; row < fine->rows; row++)
        for (int32_t column = 0; column < fine->columns; column++, i++) {
            const int32_t cell =
                relief_sample_at(&valleys->heights, (Vec2){column * fine->cell.x, row * fine->cell.y});
            if (waters->wetness[i])
                valleys->taken[cell] = 1;
            else if (fine->samples[i] < valleys->heights.samples[cell])
                valleys->heights.samples[cell] = fine->samples[i];
        }
}

static double usual_grade(const HeightGrid *heights) {
    double total = 0;
    for (int32_t i = 0; i < heights->columns * heights->rows; i++)
        total += vec2_length(heights_slope(heights, relief_position(heights, i)));
    return fmax(total / (double)relief_count(heights), 0.002);
}

// A river keeps off ridges, and does not run along the map's edge or the coast. A little noise gives even a
// plain somewhere to go.
static void set_tolls(Valleys *valleys, uint64_t key) {
    enum { RADIUS = 6 };
    const HeightGrid *heights = &valleys->heights;
    const Vec2 size = relief_size(heights);
    const double side = fmin(size.x, size.y),
                 usual_rise = valleys->usual_grade * RADIUS * relief_cell(heights);
    HeightGrid around = heights_copy(heights);
    relief_blur(&around, RADIUS, 2);
    HeightGrid coastal = heights_copy(&valleys->openness);
    relief_blur(&coastal, RADIUS, 2);
    for (int32_t i = 0; i < heights->columns * heights->rows; i++) {
        const Vec2 at = relief_position(heights, i);
        const double ridge = (heights->samples[i] - around.samples[i]) / usual_rise;
        const double to_edge = fmin(fmin(at.x, size.x - at.x), fmin(at.y, size.y - at.y)) / side;
        valleys->toll.samples[i] =
            (float)(exp(clamp(5 * ridge, -1.5, 3) + 1.5 * noise_fractal(key, at, side / 3, 2)) *
                    (1 + 4 * smoothstep(0.3, 0, to_edge) + 40 * smoothstep(0.1, 0, to_edge) +
                     60 * coastal.samples[i]));
    }
    heights_free(&around);
    heights_free(&coastal);
}

Valleys valleys_new(const Waters *waters, double width, uint64_t key) {
    const HeightGrid *ground = &waters->terrain->ground;
    const Vec2 size = relief_size(ground);
    Valleys valleys = {.heights =
                           relief_new(size, fmax(sqrt(size.x * size.y) / SURVEY_CELLS, relief_cell(ground)))};
    valleys.toll = relief_like(&valleys.heights);
    valleys.openness = relief_like(&valleys.heights);
    valleys.clearance = relief_like(&valleys.heights);
    valleys.taken = NEW(uint8_t, relief_count(&valleys.heights));
    survey(&valleys, waters);
    relief_blur(&valleys.openness, (int32_t)clamp(2 * width / relief_cell(&valleys.heights), 3, 30), 1);
    valleys.usual_grade = usual_grade(&valleys.heights);
    set_tolls(&valleys, key);
    measure_clearance(&valleys);
    return valleys;
}

void valleys_free(Valleys *valleys) {
    heights_free(&valleys->heights);
    heights_free(&valleys->toll);
    heights_free(&valleys->openness);
    heights_free(&valleys->clearance);
    free(valleys->taken);
}

void valleys_take(Valleys *valleys, const Path *line) {
    for (int32_t i = 0; i < line->count; i++)
        if (!valleys->taken[relief_sample_at(&valleys->heights, line->items[i])])
            valleys->taken[relief_sample_at(&valleys->heights, line->items[i])] = 2;
    measure_clearance(valleys);
}

typedef struct {
    Mouth mouth;
    double cost;
    int32_t order;
} Candidate;

static int by_cost(const void *a, const void *b) {
    const Candidate *first = a, *second = b;
    return first->cost != second->cost ? (first->cost > second->cost) - (first->cost < second->cost)
                                       : first->order - second->order;
}

// Zero where the sample is no mouth. A coast is the rim of water wide enough to take the river.
static Vec2 inland_from(const Valleys *valleys, int32_t sample, bool *is_coast) {
    const HeightGrid *grid = &valleys->heights;
    const int32_t column = sample % grid->columns, row = sample / grid->columns;
    int32_t neighbours[8];
    *is_coast = false;
    if (valleys->taken[sample] == 1 && valleys->openness.samples[sample] > 0.3)
        for (int32_t i = relief_neighbours(grid, sample, neighbours); i-- > 0;)
            *is_coast = *is_coast || !valleys->taken[neighbours[i]];
    if (*is_coast)
        return vec2_unit(vec2_scale(heights_slope(&valleys->openness, relief_position(grid, sample)), -1));
    if (valleys->taken[sample])
        return (Vec2){0};
    return vec2_unit(
        (Vec2){(column == 0) - (column == grid->columns - 1), (row == 0) - (row == grid->rows - 1)});
}

// In parts of the relief. Low ground with low ground behind it is best, and a corner of the map is bad.
static double mouth_cost(const Valleys *valleys, Mouth mouth, bool is_coast, double relief, double gap) {
    const Vec2 size = relief_size(&valleys->heights);
    const double side = fmin(size.x, size.y);
    const Vec2 behind = vec2_along(mouth.position, mouth.inland, side / 8);
    const double off_centre =
        fmin(fabs(2 * mouth.position.x / size.x - 1), fabs(2 * mouth.position.y / size.y - 1));
    const double outward =
        fmax(fabs(2 * mouth.position.x / size.x - 1), fabs(2 * mouth.position.y / size.y - 1));
    const double crowding = fmax(1 - heights_at(&valleys->clearance, behind) / fmin(2 * gap, side / 9), 0);
    return (heights_at(&valleys->heights, mouth.position) + heights_at(&valleys->heights, behind)) / relief +
           3 * crowding +
           (is_coast ? 1.5 * smoothstep(0.8, 1, outward) : 1 + 2 * smoothstep(0.5, 0.9, off_centre));
}

int32_t valleys_find_mouths(const Valleys *valleys, Vec2 near, double gap, uint64_t key, Mouth *mouths,
                            int32_t most) {
    const HeightGrid *grid = &valleys->heights;
    const Range range = relief_range(grid);
    const double apart = vec2_length(relief_size(grid)) / 8;
    ARRAY(Candidate) found = {0};
    for (int32_t i = 0; i < grid->columns * grid->rows; i++) {
        bool is_coast;
        const Mouth mouth = {relief_position(grid, i), inland_from(valleys, i, &is_coast)};
        if (vec2_length(mouth.inland) == 0 || (!is_coast && valleys->clearance.samples[i] < gap))
            continue;
        const double cost = isnan(near.x)
                                ? mouth_cost(valleys, mouth, is_coast, fmax(range.high - range.low, 1), gap) +
                                      0.3 * noise_at(key, vec2_scale(mouth.position, 0.61 / apart))
                                : vec2_distance(mouth.position, near);
        array_push(&found, (Candidate){mouth, cost, i});
    }
    array_sort(&found, by_cost);
    int32_t count = 0;
    for (int32_t i = 0; i < found.count && count < (isnan(near.x) ? most : 1); i++) {
        bool is_fit = found.items[i].cost < found.items[0].cost + 0.9;
        for (int32_t j = 0; j < count; j++)
            is_fit = is_fit && vec2_distance(mouths[j].position, found.items[i].mouth.position) > apart;
        if (is_fit)
            mouths[count++] = found.items[i].mouth;
    }
    array_free(&found);
    return count;
}
