// The fields, hedges and woods that cover the land beyond the map, as a picture that repeats.
#pragma once

#include "core/vec2.h"

enum { COUNTRY_SIDE_PX = 1024 };

// The picture's first axis on the map, in repeats to a metre. It is askew, so that no hedge follows a border.
static const Vec2 COUNTRY_AXIS = {0.92 / 2600, 0.39 / 2600};

// Pixels of 0xRRGGBB, the row for v = 0 first. Released with free().
uint32_t *country_paint(uint64_t seed);

// From 0 in a field to 1 in a wood or on a hedge.
double country_woodedness(const uint32_t *pixels, Vec2 position);
