// Gradient noise: smooth, a pure function of its key and position.
#pragma once

#include "core/vec2.h"

// Within [-1, 1], and zero at whole coordinates.
double noise_at(uint64_t key, Vec2 position);

// Octaves that halve in wavelength (metres) and in height. Within [-1, 1].
double noise_fractal(uint64_t key, Vec2 position, double wavelength, int32_t octaves);
