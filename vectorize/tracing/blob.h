// The outline of a patch of ink, cut off from the streets that leave it.
#pragma once

#include "vectorize/tracing/ink.h"

// A cut across a street.
typedef struct {
    Vec2 middle, across;
    double width;
} Mouth;
typedef ARRAY(Mouth) Mouths;

// Appends, in metres, the ink that `seed` reaches without passing a mouth or leaving `bounds`.
void blob_outline(const Ink *ink, const Canvas *canvas, Pixel seed, const Mouths *mouths, Box bounds,
                  Polygons *polygons);
