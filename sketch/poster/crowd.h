// What each spot of the map already holds, so that labels keep clear of it.
#pragma once

#include "core/geometry.h"

enum {
    CROWD_TEXT = 1,
    CROWD_BRIDGE = 2,
    CROWD_BUILT = 4,
    CROWD_MAIN_ROAD = 8,
    CROWD_WATER = 16,
    CROWD_PARK = 32
};

typedef struct {
    int32_t columns, rows;
    double cell; // metres
    uint8_t *flags;
} Crowd;

Crowd crowd_new(Vec2 size, double cell);
void crowd_free(Crowd *crowd);

// These two cover at least the ground within `radius` of the line.
void crowd_add_line(Crowd *crowd, const Path *line, double radius, uint8_t flag);
// Beyond the map counts as crowded.
bool crowd_line_is_clear(const Crowd *crowd, const Path *line, double radius, uint8_t flags);

void crowd_add_box(Crowd *crowd, Box box, uint8_t flag);
void crowd_add_polygon(Crowd *crowd, const Polygon *polygon, uint8_t flag);

// The share of the box that has any of the flags.
double crowd_share(const Crowd *crowd, Box box, uint8_t flags);
