#include "core/palette.h"

#include <stddef.h>

// Above this, rounding in 8 bits is as large as the difference between two grounds.
enum { MOST_CLEAR_INK = 240 };

const uint32_t ground_colours[GROUND_COUNT] = {0x000000, 0x0050C8, 0x008C28, 0xB40000,
                                               0xA05000, 0x909000, 0xA000A0, 0x5000A0};

const char *const ground_names[GROUND_COUNT + 1] = {"land",   "water",   "park",   "keep-out", "orange",
                                                    "yellow", "magenta", "violet", NULL};

static int32_t squared_difference(uint32_t a, uint32_t b) {
    int32_t sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        const int32_t difference = (int32_t)(a >> shift & 255) - (int32_t)(b >> shift & 255);
        sum += difference * difference;
    }
    return sum;
}

Ground pixel_nearest_ground(uint32_t pixel) {
    pixel &= 0xFFFFFF;
    const uint8_t ink = pixel_ink(pixel);
    if (ink > MOST_CLEAR_INK)
        return GROUND_HIDDEN;
    for (Ground ground = GROUND_LAND; ground < GROUND_COUNT; ground++)
        if (pixel == pixel_mix(ground, ink))
            return ground;
    Ground nearest = GROUND_LAND;
    int32_t least = INT32_MAX;
    for (Ground ground = GROUND_LAND; ground < GROUND_COUNT; ground++) {
        const int32_t difference = squared_difference(pixel, pixel_mix(ground, ink));
        if (difference < least) {
            least = difference;
            nearest = ground;
        }
    }
    return nearest;
}
