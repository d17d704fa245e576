// Measures of what is in a picture.
#pragma once

#include "core/geometry.h"
#include "core/image.h"

// Boxes are in shares of the picture, from its top left.
#define WHOLE_PICTURE ((Box){{0, 0}, {1, 1}})

typedef struct {
    double red, green, blue; // 0 to 255
} Tint;

typedef struct {
    double mean, spread; // of the brightness, 0 to 255
} Tones;

Tones picture_tones(const Image *image, Box part);

// The share of the part's pixels that pass the test.
double picture_share(const Image *image, Box part, bool (*test)(Tint tint));

// The share of pixels that differ visibly.
double picture_change(const Image *a, const Image *b);
