// The sea: a level, and a coast that the ground is made to fall to.
#include "extrude/terrain/generators.h"
#include "extrude/terrain/water.h"

// Ponds and rocks smaller than this many square metres are specks of the relief, not features of a map.
// A coast that was shaped here leaves larger ponds behind it, which nobody asked for.
static const double least_area = 600, least_lagoon = 20000;

// 0 at the middle of an island or at the far edge of a mainland, and 1 at the edge where the sea is.
static double seaward(Coast coast, double east, double north) {
    const double x = 2 * east - 1, y = 2 * north - 1;
    switch (coast) {
    case COAST_EAST:
        return east;
    case COAST_NORTH:
        return north;
    case COAST_WEST:
        return 1 - east;
    case COAST_SOUTH:
        return 1 - north;
    default:
        return sqrt(x * x + y * y - 0.35 * x * x * y * y); // between a circle and the map's square
    }
}

// 1 at the heart of the land, 0 on the coast, and negative at sea. The map's edge is always at sea.
static double inland_at(const SeaDef *def, double out, double bay) {
    return 1 - fmax(out + bay + 0.6 * smoothstep(0.88, 1.02, out), out > 0.98 ? 1.01 : 0) / def->land;
}

// Land keeps its relief, scaled down towards the coast; what was lower than the sea is raised inland, so that
// an island is not left hollow.
static void shape_coast(const SeaDef *def, uint64_t key, HeightGrid *ground) {
    const Vec2 size = relief_size(ground);
    const bool is_island = def->coast == COAST_ISLAND;
    HeightGrid bays = relief_like(ground);
    perlin_add(&(NoiseDef){def->ragged * (is_island ? 1.1 : 0.5), 6, sqrt(size.x * size.y) / 3.2, 0.45, 2},
               key, &bays);
    HeightGrid broad_bays = heights_copy(&bays); // inland, the coast's fine detail would only make bumps
    relief_blur(&broad_bays, (int32_t)sqrt((double)relief_count(ground)) / 40, 2);
    const Range relief = relief_range(ground);
    const double least_inland = def->level + 1.5 + 0.08 * (relief.high - relief.low);
#pragma omp parallel for
    for (int32_t row = 0; row < ground->rows; row++)
        for (int32_t column = 0; column < ground->columns; column++) {
            const double out =
                seaward(def->coast, column / (ground->columns - 1.0), row / (ground->rows - 1.0));
            const double by_shore = inland_at(def, out, heights_row(&bays, row)[column]);
            const double by_relief =
                fmax(inland_at(def, out, heights_row(&broad_bays, row)[column]), by_shore / 2);
            const double inland = lerp(by_shore, by_relief, smoothstep(0, 0.15, by_shore));
            float *height = &heights_row(ground, row)[column];
            const double above = *height - least_inland, ease = 0.05 * (relief.high - relief.low);
            const double land = least_inland + (above + sqrt(above * above + ease * ease)) / 2;
            const double share = clamp(inland / def->falloff, 0, 1);
            *height = (float)(inland > 0
                                  ? lerp(def->level + 0.01, land, share * (0.4 + share * (2.2 - 1.6 * share)))
                                  : def->level - def->depth * fmin(-4 * inland, 1));
        }
    heights_free(&bays);
    heights_free(&broad_bays);
}

// Moves the small patches on either side of the water's level to the other side.
static void remove_specks(HeightGrid *ground, float level, double least_pond) {
    const int32_t count = ground->columns * ground->rows;
    const double cell_area = ground->cell.x * ground->cell.y;
    uint8_t *seen = NEW(uint8_t, count);
    Indices patch = {0};
    for (int32_t start = 0; start < count; start++) {
        const bool is_low = ground->samples[start] <= level;
        // Every patch has a first sample, which differs from the one before it.
        if (seen[start] || (start > 0 && is_low == (ground->samples[start - 1] <= level)))
            continue;
        const double least_samples = fmin((is_low ? least_pond : least_area) / cell_area, count / 100.0);
        bool is_speck = true;
        patch.count = 0;
        array_push(&patch, start);
        seen[start] = 1;
        for (int32_t at = 0; is_speck && at < patch.count; at++) {
            int32_t neighbours[8];
            for (int32_t i = relief_neighbours(ground, patch.items[at], neighbours); i-- > 0;) {
                const int32_t next = neighbours[i];
                if ((ground->samples[next] <= level) != is_low || seen[next] == 1)
                    continue;
                is_speck = is_speck && !seen[next] && patch.count < least_samples;
                seen[next] = 1;
                array_push(&patch, next);
            }
        }
        for (int32_t at = 0; at < patch.count; at++) {
            seen[patch.items[at]] = 2; // whatever reaches this later is part of something large
            if (is_speck)
                ground->samples[patch.items[at]] = level + (is_low ? 0.05F : -0.05F);
        }
    }
    array_free(&patch);
    free(seen);
}

static uint8_t *flood_below(const HeightGrid *ground, float level, const Canvas *canvas) {
    uint8_t *flood = NEW(uint8_t, canvas_area_px(canvas));
    const double step = canvas->scale / ground->cell.x;
#pragma omp parallel for
    for (int32_t row = 0; row < canvas->height_px; row++) {
        const double y = canvas_to_metres(canvas, (Vec2){0, row + 0.5}).y / ground->cell.y;
        const int32_t below = min_int((int32_t)y, ground->rows - 2);
        const float *south = heights_row(ground, below), *north = heights_row(ground, below + 1);
        for (int32_t column = 0; column < canvas->width_px; column++) {
            const double x = (column + 0.5) * step;
            const int32_t west = min_int((int32_t)x, ground->columns - 2);
            flood[canvas_index(canvas, column, row)] =
                lerp(lerp(south[west], north[west], y - below),
                     lerp(south[west + 1], north[west + 1], y - below), x - west) <= level;
        }
    }
    return flood;
}

void waters_add_sea(Waters *waters, const SeaDef *def, uint64_t key, Canvas *canvas) {
    Terrain *terrain = waters->terrain;
    const float level = (float)def->level;
    if (def->coast != COAST_NONE)
        shape_coast(def, key, &terrain->ground);
    remove_specks(&terrain->ground, level, def->coast == COAST_NONE ? least_area : least_lagoon);
    uint8_t *flood = flood_below(&terrain->ground, level, canvas);
    waters_flood(waters, flood, (size_t)canvas->width_px, canvas);
    free(flood);
    for (size_t i = 0; i < relief_count(&terrain->ground); i++) {
        float *surface = &terrain->water_level.samples[i];
        *surface = waters->wetness[i] == WET ? fmaxf(*surface, level) : level;
    }
    for (int32_t i = 0; i < terrain->rivers.count; i++)
        for (int32_t at = 0; at < terrain->rivers.items[i].points.count; at++) {
            RiverPoint *point = &terrain->rivers.items[i].points.items[at];
            point->level = fmax(point->level, level);
        }
    waters_carve(waters, &(Bed){.depth = def->depth,
                                .shelf = 15 * def->depth,
                                .bank_height = 1,
                                .bank_width = 10,
                                .valley = 10,
                                .keeps_deeps = true});
}
