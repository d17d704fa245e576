// Carrying what is known at some samples of a grid to all the others.
#pragma once

#include "extrude/terrain/relief.h"

// For each sample of `grid`, the index of the nearest one whose mark is not 0; NULL when none is marked.
// Released with free(). Unless it is NULL, `distances` is filled with the metres to that sample.
int32_t *spread_nearest(const HeightGrid *grid, const uint8_t *marks, float *distances);

// Replaces the samples whose mark is 0 by a smooth surface that meets the marked ones and stays within their
// range.
void spread_smoothly(HeightGrid *grid, const uint8_t *marks);
