// Points and directions on the map: metres, x east, y north. Angles are radians, anticlockwise from east.
#pragma once

#include <math.h>
#include <stdint.h>

typedef struct {
    double x, y;
} Vec2;

static inline double lerp(double from, double to, double t) {
    return from + (to - from) * t;
}

static inline double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}

static inline double smoothstep(double from, double to, double value) {
    const double t = clamp((value - from) / (to - from), 0, 1);
    return t * t * (3 - 2 * t);
}

static inline int32_t min_int(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static inline int32_t max_int(int32_t a, int32_t b) {
    return a > b ? a : b;
}

static inline int32_t clamp_int(int32_t value, int32_t low, int32_t high) {
    return min_int(max_int(value, low), high);
}

static inline double radians(double angle) {
    return angle * (M_PI / 180);
}

static inline double degrees(double angle) {
    return angle * (180 / M_PI);
}

static inline Vec2 vec2_add(Vec2 a, Vec2 b) {
    return (Vec2){a.x + b.x, a.y + b.y};
}

static inline Vec2 vec2_sub(Vec2 a, Vec2 b) {
    return (Vec2){a.x - b.x, a.y - b.y};
}

static inline Vec2 vec2_scale(Vec2 v, double factor) {
    return (Vec2){v.x * factor, v.y * factor};
}

// `from` moved by `direction` times `distance`.
static inline Vec2 vec2_along(Vec2 from, Vec2 direction, double distance) {
    return vec2_add(from, vec2_scale(direction, distance));
}

static inline Vec2 vec2_lerp(Vec2 from, Vec2 to, double t) {
    return (Vec2){lerp(from.x, to.x, t), lerp(from.y, to.y, t)};
}

static inline double vec2_dot(Vec2 a, Vec2 b) {
    return a.x * b.x + a.y * b.y;
}

// Positive when `b` points to the left of `a`.
static inline double vec2_cross(Vec2 a, Vec2 b) {
    return a.x * b.y - a.y * b.x;
}

static inline double vec2_length(Vec2 v) {
    return sqrt(vec2_dot(v, v));
}

static inline double vec2_distance(Vec2 a, Vec2 b) {
    return vec2_length(vec2_sub(a, b));
}

// The zero vector stays zero.
static inline Vec2 vec2_unit(Vec2 v) {
    const double length = vec2_length(v);
    return length > 0 ? vec2_scale(v, 1 / length) : v;
}

// A quarter turn anticlockwise.
static inline Vec2 vec2_left(Vec2 v) {
    return (Vec2){-v.y, v.x};
}

static inline Vec2 vec2_from_angle(double angle) {
    return (Vec2){cos(angle), sin(angle)};
}

static inline double vec2_angle(Vec2 v) {
    return atan2(v.y, v.x);
}

static inline Vec2 vec2_rotate(Vec2 v, double angle) {
    return vec2_along(vec2_scale(v, cos(angle)), vec2_left(v), sin(angle));
}
