// The colours of maps and masks. A pixel is 0xRRGGBB: a ground colour under white street ink. Every ground
// colour has a zero channel, so the least channel is the ink's coverage and an antialiased edge unmixes
// exactly.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    GROUND_LAND,
    GROUND_WATER,
    GROUND_PARK,
    GROUND_KEEP_OUT,
    GROUND_ORANGE, // this and the rest are districts
    GROUND_YELLOW,
    GROUND_MAGENTA,
    GROUND_VIOLET,
    GROUND_COUNT,
    GROUND_HIDDEN = GROUND_COUNT, // under ink too thick to see through
} Ground;

enum { STREET_COLOUR = 0xFFFFFF };

extern const uint32_t ground_colours[GROUND_COUNT];
extern const char *const ground_names[GROUND_COUNT + 1]; // as recipes spell them; ends with NULL

static inline bool ground_is_district(Ground ground) {
    return ground >= GROUND_ORANGE && ground < GROUND_COUNT;
}

static inline bool ground_is_buildable(Ground ground) {
    return ground == GROUND_LAND || ground_is_district(ground);
}

// From 0 (no street) to 255.
static inline uint8_t pixel_ink(uint32_t pixel) {
    const uint8_t red = (uint8_t)(pixel >> 16), green = (uint8_t)(pixel >> 8), blue = (uint8_t)pixel;
    const uint8_t least = red < green ? red : green;
    return least < blue ? least : blue;
}

Ground pixel_nearest_ground(uint32_t pixel);

// The ground colour nearest to what is left once the ink is taken off. Most pixels are bare ground.
static inline Ground pixel_ground(uint32_t pixel) {
    for (Ground ground = GROUND_LAND; ground < GROUND_COUNT; ground++)
        if ((pixel & 0xFFFFFF) == ground_colours[ground])
            return ground;
    return pixel_nearest_ground(pixel);
}

// The pixel for `ink` over `ground`. Red and blue are worked together, and each is divided by 255 by shifts.
static inline uint32_t pixel_mix(Ground ground, uint8_t ink) {
    const uint32_t colour = ground_colours[ground], clear = 255U - ink;
    const uint32_t red_blue = (colour & 0xFF00FF) * clear + 0x800080,
                   green = (colour & 0xFF00) * clear + 0x8000;
    return ink * 0x010101U + ((red_blue + (red_blue >> 8 & 0xFF00FF)) >> 8 & 0xFF00FF) +
           ((green + (green >> 8 & 0xFF00)) >> 8 & 0xFF00);
}
