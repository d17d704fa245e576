// Beds and banks.
#include "extrude/terrain/water.h"

#include "extrude/terrain/spread.h"

#include <string.h>

// Least gap between the water's surface and the ground, above or below it.
static const float least_gap = 0.03F;

HeightGrid terrain_grid_new(const Terrain *terrain, const Canvas *canvas) {
    const Vec2 size = canvas_size(canvas);
    const double asked = terrain->cell > 0 ? terrain->cell : 2;
    return relief_new(size, fmax(fmax(asked, canvas->scale), fmax(size.x, size.y) / 4096));
}

Waters waters_begin(Terrain *terrain, const Canvas *canvas) {
    if (!terrain->ground.samples)
        terrain->ground = terrain_grid_new(terrain, canvas);
    const size_t count = relief_count(&terrain->ground);
    const Waters waters = {terrain, NEW(uint8_t, count)};
    if (!terrain->water_level.samples)
        terrain->water_level = relief_like(&terrain->ground);
    else
        for (size_t i = 0; i < count; i++)
            waters.wetness[i] = terrain->ground.samples[i] < terrain->water_level.samples[i] ? WET : DRY;
    return waters;
}

// Marks the samples of that wetness that have a dry one beside them.
static uint8_t *find_shore(const Waters *waters, Wetness kind) {
    const int32_t columns = waters->terrain->ground.columns, rows = waters->terrain->ground.rows;
    const uint8_t *wetness = waters->wetness;
    uint8_t *shore = NEW(uint8_t, columns * rows);
    for (int32_t row = 0, i = 0; row < rows; row++)
        for (int32_t column = 0; column < columns; column++, i++)
            if (wetness[i] == kind)
                shore[i] = (column > 0 && !wetness[i - 1]) || (column + 1 < columns && !wetness[i + 1]) ||
                           (row > 0 && !wetness[i - columns]) || (row + 1 < rows && !wetness[i + columns]);
    return shore;
}

// Metres inland from the fresh shore, and negative in the water. Smoothed, so that banks do not show the
// grid.
static HeightGrid distance_inland(const Waters *waters, const uint8_t *shore) {
    HeightGrid inland = relief_like(&waters->terrain->ground);
    int32_t *nearest = spread_nearest(&inland, shore, inland.samples);
    const float half_cell = (float)relief_cell(&inland) / 2;
    for (size_t i = 0; i < relief_count(&inland); i++) {
        const float distance = nearest ? inland.samples[i] : 1e6F;
        inland.samples[i] = (waters->wetness[i] ? -distance : distance) - half_cell;
    }
    free(nearest);
    relief_blur(&inland, 1, 1);
    return inland;
}

// How far inland the carving reaches: further where the bank lies far below or above the ground that was
// there.
static HeightGrid carving_reach(const Terrain *terrain, const uint8_t *shore, const Bed *bed) {
    HeightGrid reach = relief_like(&terrain->ground);
    for (size_t i = 0; i < relief_count(&reach); i++)
        if (shore[i]) {
            const double above_bank =
                terrain->ground.samples[i] - terrain->water_level.samples[i] - bed->bank_height;
            const double cut = fmax(fabs(above_bank) - 1.5 * bed->bank_height, 0);
            reach.samples[i] = (float)(bed->bank_width + bed->valley + carving_spread(cut, bed->land_grade));
        }
    spread_smoothly(&reach, shore);
    return reach;
}

// From 0 to 1: steepest at first, and level at the end.
static inline double ease_out(double share) {
    const double rest = 1 - clamp(share, 0, 1);
    return 1 - rest * rest;
}

void waters_carve(Waters *waters, const Bed *bed) {
    Terrain *terrain = waters->terrain;
    const size_t count = relief_count(&terrain->ground);
    if (!memchr(waters->wetness, FRESH, count))
        return;
    uint8_t *shore = find_shore(waters, FRESH);
    HeightGrid inland = distance_inland(waters, shore), reach = carving_reach(terrain, shore, bed);
    HeightGrid level = heights_copy(&terrain->water_level);
    spread_smoothly(&level, waters->wetness);
    float *ground = terrain->ground.samples;
    const double cell = relief_cell(&level);
#pragma omp parallel for
    for (size_t i = 0; i < count; i++) {
        const double distance = inland.samples[i];
        if (waters->wetness[i] == FRESH) {
            const float floor =
                (float)(level.samples[i] - bed->depth * ease_out(fmax(-distance, cell) / bed->shelf));
            ground[i] = bed->keeps_deeps ? fminf(ground[i], floor) : floor;
            waters->wetness[i] = WET;
        } else if (waters->wetness[i] == DRY && distance < reach.samples[i]) {
            const double bank = level.samples[i] + bed->bank_height * ease_out(distance / bed->bank_width);
            ground[i] = (float)lerp(bank, ground[i], smoothstep(0, reach.samples[i], distance));
        }
    }
    free(shore);
    heights_free(&inland);
    heights_free(&reach);
    heights_free(&level);
}

// Land next to water stands above it; further off it may fall away, as it does below a mountain lake.
static void settle_land(float *ground, float *level, float shore_level, float distance, float cell) {
    if (distance < 4 * cell + 20)
        *ground = fmaxf(*ground, shore_level + least_gap - fmaxf(distance - 2 * cell, 0));
    const float below_ground = *ground - (float)clamp((distance - 15) * 0.1, least_gap, 3);
    *level = shore_level < below_ground ? shore_level : below_ground;
}

void waters_end(Waters *waters) {
    Terrain *terrain = waters->terrain;
    const size_t count = relief_count(&terrain->ground);
    float *ground = terrain->ground.samples, *level = terrain->water_level.samples;
    float *distances = NEW(float, count);
    int32_t *nearest = spread_nearest(&terrain->ground, waters->wetness, distances);
    const float cell = (float)relief_cell(&terrain->ground);
    if (nearest) {
#pragma omp parallel for
        for (size_t i = 0; i < count; i++)
            if (waters->wetness[i])
                ground[i] = fminf(ground[i], level[i] - least_gap);
            else
                settle_land(&ground[i], &level[i], level[nearest[i]], distances[i], cell);
    } else {
        heights_free(&terrain->water_level);
    }
    free(nearest);
    free(distances);
    free(waters->wetness);
    *waters = (Waters){0};
}
