#include "extrude/terrain/site/colours.h"

#include "core/noise.h"

enum { DRY_GRASS = 0xA3AB66, MOOR = 0x9A9868, SAND = 0xDBCB9E, ROCK = 0x948C80, SNOW = 0xF4F6FA };

static const uint32_t growth_colours[COVER_WATER] = {
    [COVER_GRASS] = 0x86A45C,  [COVER_CORN] = 0xC6B66C, [COVER_PASTURE] = 0x779C52,
    [COVER_FALLOW] = 0xA3A866, [COVER_PARK] = 0x6CA052, [COVER_LAWN] = 0x78A356,
};

// Metres.
static const double LEAST_SNOW_HEIGHT = 280; // above the valley
static const double SNOW_BLEND = 25;
static const double PATCH_WAVELENGTH =
    310; // long, since level ground has a vertex only at each tile's corners

static const double SNOW_SHARE = 0.78;                   // of the way from the valley to the highest peak
static const double SCREE_GRADE = 0.55, CLIFF_GRADE = 1; // where rock starts to show, and is bare
static const uint64_t PATCH_KEY = 1;

Climate climate_of(const HeightGrid *ground) {
    float low = ground->samples ? ground->samples[0] : 0, high = low;
    for (int32_t row = 0; row < ground->rows; row++)
        for (int32_t column = 0; column < ground->columns; column++) {
            const float height = heights_row(ground, row)[column];
            low = height < low ? height : low;
            high = height > high ? height : high;
        }
    return (Climate){low, low + fmax(LEAST_SNOW_HEIGHT, SNOW_SHARE * (high - low))};
}

uint32_t colour_mix(uint32_t from, uint32_t to, double share) {
    const uint32_t part = (uint32_t)(share * 256);
    uint32_t mixed = 0;
    for (uint32_t shift = 0; shift < 24; shift += 8)
        mixed |= ((from >> shift & 255) * (256 - part) + (to >> shift & 255) * part) / 256 << shift;
    return mixed;
}

uint32_t land_colour(Climate climate, Cover cover, Vec2 position, Relief relief, double grade) {
    const double patch = noise_at(PATCH_KEY, vec2_scale(position, 1 / PATCH_WAVELENGTH));
    const double height = relief.land + patch * SNOW_BLEND;
    const double snow = smoothstep(climate.snow_line - SNOW_BLEND, climate.snow_line + SNOW_BLEND, height);
    const double rock = smoothstep(SCREE_GRADE, CLIFF_GRADE, grade);
    uint32_t colour = colour_mix(growth_colours[cover], DRY_GRASS, 0.4 * smoothstep(-0.3, 0.8, patch));
    colour = colour_mix(colour, MOOR,
                        smoothstep(lerp(climate.valley, climate.snow_line, 0.4), climate.snow_line, height));
    colour = colour_mix(colour, ROCK, rock);
    colour = colour_mix(colour, SAND, relief.sand);
    return colour_mix(colour, SNOW, snow * (1 - 0.7 * rock));
}
