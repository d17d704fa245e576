// The hills: shading, contours and hachures.
#include "core/random.h"
#include "sketch/poster/easel.h"
#include "sketch/poster/isolines.h"

enum { INDEX_EVERY = 5, MOST_CONTOURS = 36 };
// Metres from the lowest ground to the highest, below which the map is taken for flat.
static const double LEAST_RELIEF = 2;

// One pass of a three-sample blur along rows, when `step` is 1, or along columns.
static void blur(float *samples, int32_t lines, int32_t line_step, int32_t count, int32_t step) {
    for (int32_t line = 0; line < lines; line++) {
        float *at = samples + (ptrdiff_t)line * line_step, before = *at;
        for (int32_t i = 1; i + 1 < count; i++) {
            at += step;
            const float here = *at;
            *at = (before + here + at[step]) / 3;
            before = here;
        }
    }
}

// The ground, or the water over it, smoothed enough to hide the terrain's own cells.
static HeightGrid sample_surface(const Easel *easel, Range *range) {
    const Terrain *terrain = &easel->city->terrain;
    HeightGrid grid = easel_grid(easel, 1.5);
    *range = (Range){INFINITY, -INFINITY};
    for (int32_t y = 0; y < grid.rows; y++)
        for (int32_t x = 0; x < grid.columns; x++) {
            const Vec2 at = {x * grid.cell.x, y * grid.cell.y};
            const double water =
                terrain->water_level.samples ? heights_at(&terrain->water_level, at) : -INFINITY;
            const double height = fmax(heights_at(&terrain->ground, at), water);
            heights_row(&grid, y)[x] = (float)height;
            *range = (Range){fmin(range->low, height), fmax(range->high, height)};
        }
    const int32_t rounds = (int32_t)clamp(1 + terrain->ground.cell.x / grid.cell.x, 2, 12);
    for (int32_t round = 0; round < rounds; round++) {
        blur(grid.samples, grid.rows, grid.columns, grid.columns, 1);
        blur(grid.samples, grid.columns, 1, grid.rows, grid.columns);
    }
    return grid;
}

static Vec2 slope_at(const HeightGrid *grid, int32_t x, int32_t y) {
    const int32_t west = max_int(x - 1, 0), east = min_int(x + 1, grid->columns - 1);
    const int32_t south = max_int(y - 1, 0), north = min_int(y + 1, grid->rows - 1);
    return (Vec2){(heights_row(grid, y)[east] - heights_row(grid, y)[west]) / ((east - west) * grid->cell.x),
                  (heights_row(grid, north)[x] - heights_row(grid, south)[x]) /
                      ((north - south) * grid->cell.y)};
}

// The grade that counts as steep on this map. Gentle country is exaggerated, but not to look like mountains.
static double steep_grade(const HeightGrid *grid) {
    double sum = 0;
    for (int32_t y = 0; y < grid->rows; y++)
        for (int32_t x = 0; x < grid->columns; x++)
            sum += vec2_dot(slope_at(grid, x, y), slope_at(grid, x, y));
    return 0.1 + 1.5 * sqrt(sum / (grid->columns * grid->rows));
}

static void draw_shading(Easel *easel, const HeightGrid *grid, double steep) {
    const ReliefLook *look = &easel->style->relief;
    Image *wash = drawing_wash(easel->drawing, easel->drawing->map, grid->columns, grid->rows);
    for (int32_t y = 0; y < grid->rows; y++)
        for (int32_t x = 0; x < grid->columns; x++) {
            const Vec2 slope = vec2_scale(slope_at(grid, x, y), 1 / steep);
            const double lit = vec2_dot(slope, SHADOW_DIRECTION) - 0.25 * vec2_length(slope);
            wash->pixels[y * grid->columns + x] = wash_pixel(
                lit > 0 ? look->light : look->shade, look->strength * fabs(lit) / sqrt(1 + lit * lit));
        }
}

// Strokes down the slope from a contour: longer and thinner where it is gentle, and none where it is nearly
// flat.
static void add_hachures(const Easel *easel, const HeightGrid *grid, const Path *contour, double interval,
                         double steep, Layer *const weights[3]) {
    Path roots = line_resample(contour, 1.9 * easel->point);
    Random random = random_stream(key_at(0, roots.items[0], easel->point));
    for (int32_t i = 1; i < roots.count; i++) {
        const Vec2 slope = heights_slope(grid, roots.items[i]);
        const double grade = vec2_length(slope);
        const double darkness = (grade - 0.3 * vec2_dot(slope, SHADOW_DIRECTION)) / steep;
        if (darkness < random_between(&random, 0.45, 0.6))
            continue;
        const double length =
            fmin(interval / grade, 9 * easel->point * fmin(darkness, 1)) * random_between(&random, 0.6, 0.9);
        layer_add_segment(weights[(darkness > 0.8) + (darkness > 1.3)], roots.items[i],
                          vec2_along(roots.items[i], slope, -length / grade));
    }
    array_free(&roots);
}

static void draw_contours(Easel *easel, const HeightGrid *grid, Range range, double steep) {
    const ReliefLook *look = &easel->style->relief;
    const double point = easel->point,
                 interval = fmax(1, round_number(2 * (range.high - range.low) / MOST_CONTOURS));
    Layer *thin = drawing_stroke(easel->drawing, look->contour, 0.7 * look->contour_strength, 0.3 * point);
    Layer *bold = drawing_stroke(easel->drawing, look->contour, look->contour_strength, 0.6 * point);
    Layer *weights[3];
    for (int i = 0; i < COUNT_OF(weights); i++)
        weights[i] = drawing_stroke(easel->drawing, look->hachure, 1, (0.16 + 0.1 * i) * point);
    // A contour lies a hair above its level, or it would wander over ground that is exactly that high.
    for (int64_t step = (int64_t)floor(range.low / interval) + 1; (double)step * interval < range.high;
         step++) {
        Paths lines = {0};
        isolines_trace(grid, ((double)step + 0.002) * interval, &lines);
        for (int32_t i = 0; i < lines.count; i++) {
            Path *line = &lines.items[i];
            if (path_length(line) < 25 * point)
                continue;
            line_smooth(line, 3);
            line_simplify(line, 0.04 * point);
            layer_add(step % INDEX_EVERY ? thin : bold, MARK_LINE, line->items, line->count);
            if (layer_shows(weights[0]))
                add_hachures(easel, grid, line, interval, steep, weights);
            if (step % INDEX_EVERY == 0 && layer_shows(bold))
                array_push(&easel->index_contours, (Contour){path_copy(line), (double)step * interval});
        }
        paths_free(&lines);
    }
}

void draw_relief(Easel *easel) {
    if (!easel->city->terrain.ground.samples)
        return;
    Range range;
    HeightGrid grid = sample_surface(easel, &range);
    if (range.high - range.low >= LEAST_RELIEF) {
        const double steep = steep_grade(&grid);
        if (easel->def->hill_shading && easel->style->relief.strength > 0)
            draw_shading(easel, &grid, steep);
        if (easel->def->contours)
            draw_contours(easel, &grid, range, steep);
    }
    heights_free(&grid);
}
