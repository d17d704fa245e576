// The squarified treemap of Bruls, Huizing and van Wijk: a box divided into boxes of given areas, each as
// near square as a greedy choice of rows can make it.
#pragma once

#include "core/geometry.h"

// Has a say in each cut. It may move `*at`, the x (axis 0) or y (axis 1) at which `box` is to be cut, or
// refuse.
typedef struct {
    bool (*allows)(const void *context, Box box, int32_t axis, double *at);
    const void *context;
} Cutter;

// `areas` are in falling order and are scaled to fill the box. `cutter` may be NULL. Returns how many boxes
// were written: where a cut is refused, two areas share one.
int32_t treemap(Box box, const double *areas, int32_t count, const Cutter *cutter, Box *boxes);
