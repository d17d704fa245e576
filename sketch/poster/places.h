// Where the things that have names lie.
#pragma once

#include "sketch/poster/easel.h"

typedef struct {
    Vec2 middle;
    double radius; // metres
} Spot;

typedef ARRAY(Spot) Spots;

// About the largest disc that fits in the polygon.
Spot polygon_heart(const Polygon *polygon);

// The middle of the longest channel in the water; empty when it is nowhere much longer than wide.
Path water_channel(const Easel *easel, const Polygon *water);

// The quarters of the town, the greatest first. One never spans two painted districts.
Spots find_quarters(const Easel *easel);
