#include "core/noise.h"

#include "core/random.h"

static double corner_slope(uint64_t key, int64_t column, int64_t row, Vec2 offset) {
    // Eight unit directions, none along an axis, so that the lattice does not show.
    static const Vec2 gradients[] = {{0.9238, 0.3826},  {0.3826, 0.9238},   {-0.3826, 0.9238},
                                     {-0.9238, 0.3826}, {-0.9238, -0.3826}, {-0.3826, -0.9238},
                                     {0.3826, -0.9238}, {0.9238, -0.3826}};
    const uint64_t hash =
        key_scramble(key + (uint64_t)column * 0x9e3779b97f4a7c15U + (uint64_t)row * 0xc2b2ae3d27d4eb4fU);
    return vec2_dot(gradients[hash >> 61], offset);
}

static double fade(double t) {
    return t * t * t * (t * (6 * t - 15) + 10);
}

double noise_at(uint64_t key, Vec2 position) {
    const int64_t column = (int64_t)floor(position.x), row = (int64_t)floor(position.y);
    const double x = position.x - (double)column, y = position.y - (double)row;
    const double south = lerp(corner_slope(key, column, row, (Vec2){x, y}),
                              corner_slope(key, column + 1, row, (Vec2){x - 1, y}), fade(x));
    const double north = lerp(corner_slope(key, column, row + 1, (Vec2){x, y - 1}),
                              corner_slope(key, column + 1, row + 1, (Vec2){x - 1, y - 1}), fade(x));
    return M_SQRT2 * lerp(south, north, fade(y));
}

double noise_fractal(uint64_t key, Vec2 position, double wavelength, int32_t octaves) {
    double sum = 0, total = 0, height = 1;
    for (int32_t octave = 0; octave < octaves; octave++) {
        sum += height *
               noise_at(key_with(key, (uint64_t)octave), vec2_scale(position, 1 / (wavelength * height)));
        total += height;
        height /= 2;
    }
    return total > 0 ? sum / total : 0;
}
