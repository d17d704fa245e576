// What the nearby buildings hide. For each bearing and distance it holds the steepest line of sight that is
// blocked by then, so a street's frame costs about the same in a village as in a metropolis.
#pragma once

#include "extrude/scene/camera.h"

enum { SKYLINE_BEARINGS = 1024, SKYLINE_BANDS = 24 };

typedef struct {
    Vec3 eye;
    float slopes[SKYLINE_BANDS][SKYLINE_BEARINGS];
} Skyline;

// Clear, add each building, finish; then ask.
void skyline_clear(Skyline *skyline, Vec3 eye);

// The outline is solid from under the ground up to `top`.
void skyline_add(Skyline *skyline, const Path *outline, double top);
void skyline_finish(Skyline *skyline);

// Never true of something that could be seen.
bool skyline_hides(const Skyline *skyline, const Bounds *bounds);
