// Diamond-square on a square lattice over the map's longer side, cut and resampled to the map's own grid.
#include "extrude/terrain/generators.h"

#include "core/random.h"

#include <string.h>

typedef struct {
    HeightGrid *lattice;
    uint64_t key;
    int32_t half; // samples from a new point to the old ones
    float range;
} Level;

// Keyed by the point's place within its level, which a finer lattice shares.
static float displacement(const Level *level, int32_t across, int32_t up) {
    const uint64_t bits = key_scramble(level->key + (uint64_t)across * 0x9e3779b97f4a7c15U +
                                       (uint64_t)up * 0xc2b2ae3d27d4eb4fU);
    return level->range * ((float)(int32_t)(bits >> 40) * 0x1p-23F - 1);
}

static void set_centres(const Level *level, int32_t up) {
    const int32_t half = level->half, row = up * half;
    const float *south = heights_row(level->lattice, row - half),
                *north = heights_row(level->lattice, row + half);
    float *heights = heights_row(level->lattice, row);
    for (int32_t across = 1, x = half; x < level->lattice->columns; across += 2, x += 2 * half)
        heights[x] = (south[x - half] + south[x + half] + north[x - half] + north[x + half]) / 4 +
                     displacement(level, across, up);
}

// On the border a point lies between its two neighbours along the border.
static void set_sides(const Level *level, int32_t up) {
    const int32_t half = level->half, row = up * half, last = level->lattice->columns - 1;
    const float *south = heights_row(level->lattice, max_int(row - half, 0));
    const float *north = heights_row(level->lattice, min_int(row + half, last));
    float *heights = heights_row(level->lattice, row);
    for (int32_t across = 1 - up % 2, x = across * half; x <= last; across += 2, x += 2 * half) {
        const float mean = row == 0 || row == last ? (heights[x - half] + heights[x + half]) / 2
                           : x == 0 || x == last
                               ? (south[x] + north[x]) / 2
                               : (south[x] + north[x] + heights[x - half] + heights[x + half]) / 4;
        heights[x] = mean + displacement(level, across, up);
    }
}

static void subdivide(const TerrainDef *def, uint64_t key, HeightGrid *lattice) {
    const int32_t side = lattice->columns - 1;
    Level level = {lattice, key, side / 2, (float)def->displacement};
    for (; level.half >= 1; level.half /= 2, level.range *= (float)def->decay) {
        level.key = key_with(level.key, 1);
        const int32_t lines = side / level.half;
#pragma omp parallel for if (lines > 64)
        for (int32_t up = 1; up < lines; up += 2)
            set_centres(&level, up);
#pragma omp parallel for if (lines > 64)
        for (int32_t up = 0; up <= lines; up++)
            set_sides(&level, up);
    }
}

// Midpoints of a bilinear surface stay on it, so the corners' heights can be added last, on any shape of map.
static void set_corners(const double corners[4], HeightGrid *ground) {
    const int32_t east = ground->columns - 1, north = ground->rows - 1;
    const double lift[4] = {corners[0] - heights_row(ground, 0)[0], corners[1] - heights_row(ground, 0)[east],
                            corners[2] - heights_row(ground, north)[east],
                            corners[3] - heights_row(ground, north)[0]};
#pragma omp parallel for
    for (int32_t row = 0; row <= north; row++) {
        const double west_lift = lerp(lift[0], lift[3], (double)row / north);
        const double step = (lerp(lift[1], lift[2], (double)row / north) - west_lift) / east;
        float *heights = heights_row(ground, row);
#pragma omp simd
        for (int32_t column = 0; column <= east; column++)
            heights[column] += (float)(west_lift + step * column);
    }
}

void diamond_square_fill(const TerrainDef *def, uint64_t key, HeightGrid *ground) {
    const int32_t longer = max_int(ground->columns, ground->rows) - 1;
    int32_t side = 2;
    while (side < longer)
        side *= 2;
    HeightGrid lattice = heights_new(side + 1, side + 1, (Vec2){1, 1});
    subdivide(def, key, &lattice);

    HeightGrid part = lattice;
    part.columns = max_int((ground->columns - 1) * side / longer, 1) + 1;
    part.rows = max_int((ground->rows - 1) * side / longer, 1) + 1;
    for (int32_t row = 1; part.columns < lattice.columns && row < part.rows; row++)
        memmove(heights_row(&part, row), heights_row(&lattice, row), (size_t)part.columns * sizeof(float));
    relief_resample(&part, ground);
    heights_free(&lattice);
    set_corners(def->corners.items, ground);
}
