// Hill shading for the raw map, lit from the north-west as maps are.
#include "extrude/terrain/relief.h"
#include "extrude/terrain/terrain.h"

#include <string.h>

// How much the sun sees of a slope's rise to the south-east, between samples.
static float rise_from_sun(const HeightGrid *ground, int32_t column, int32_t row) {
    const int32_t west = max_int(column - 1, 0), east = min_int(column + 1, ground->columns - 1);
    const int32_t south = max_int(row - 1, 0), north = min_int(row + 1, ground->rows - 1);
    return (float)((heights_row(ground, row)[east] - heights_row(ground, row)[west]) /
                       ((east - west) * ground->cell.x) +
                   (heights_row(ground, south)[column] - heights_row(ground, north)[column]) /
                       ((north - south) * ground->cell.y));
}

// From 0 to 1, and a half on level ground half way up. Gentle slopes are exaggerated until they can be seen.
static HeightGrid light_new(const HeightGrid *ground) {
    HeightGrid light = relief_like(ground);
    double total = 0;
    for (int32_t row = 0; row < ground->rows; row++)
        for (int32_t column = 0; column < ground->columns; column++)
            total += fabsf(heights_row(&light, row)[column] = rise_from_sun(ground, column, row));
    const float gain = (float)(0.6 / fmax(total / (double)relief_count(ground), 0.02));
    const Range range = relief_range(ground);
    const float middle = (float)(range.low + range.high) / 2, span = (float)fmax(range.high - range.low, 20);
    for (size_t i = 0; i < relief_count(ground); i++) {
        const float rise = gain * light.samples[i];
        light.samples[i] =
            0.5F + 0.35F * rise / sqrtf(1 + rise * rise) + 0.3F * (ground->samples[i] - middle) / span;
    }
    return light;
}

// Ink stays white. Black land cannot be darkened, so it is lit; water lies level and is left alone.
static uint32_t shade_pixel(uint32_t pixel, double light) {
    const uint32_t ink = pixel_ink(pixel), level = (uint32_t)(clamp(light, 0, 1) * 255);
    if (ink == 255 || (pixel & 0xFFFFFF) == ground_colours[GROUND_WATER])
        return pixel;
    uint32_t shaded = pixel & 0xFF000000;
    for (int shift = 0; shift < 24; shift += 8) {
        const uint32_t colour = (pixel >> shift & 255) - ink;
        shaded |= (ink + (colour * (60 + level * 90 / 255) + (255 - ink) * level * 105 / 255) / 255) << shift;
    }
    return shaded;
}

void terrain_shade(const Terrain *terrain, const Canvas *map, uint32_t *shaded) {
    if (!terrain->ground.samples) {
        memmove(shaded, map->pixels, canvas_area_px(map) * sizeof *shaded);
        return;
    }
    HeightGrid light = light_new(&terrain->ground);
#pragma omp parallel for
    for (int32_t row = 0; row < map->height_px; row++)
        for (int32_t column = 0; column < map->width_px; column++) {
            const size_t i = canvas_index(map, column, row);
            shaded[i] = shade_pixel(
                map->pixels[i], heights_at(&light, canvas_to_metres(map, (Vec2){column + 0.5, row + 0.5})));
        }
    heights_free(&light);
}
