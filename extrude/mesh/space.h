// Points and directions in three dimensions.
#pragma once

#include "extrude/mesh/mesh.h"

static inline Vec2 plan_of(Vec3 point) {
    return (Vec2){point.x, point.y};
}

static inline Vec3 space_scale(Vec3 v, double factor) {
    return (Vec3){v.x * factor, v.y * factor, v.z * factor};
}

// `from` moved by `direction` times `distance`.
static inline Vec3 space_along(Vec3 from, Vec3 direction, double distance) {
    return (Vec3){from.x + direction.x * distance, from.y + direction.y * distance,
                  from.z + direction.z * distance};
}

static inline Vec3 space_between(Vec3 from, Vec3 to) {
    return space_along(to, from, -1);
}

static inline double space_dot(Vec3 a, Vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vec3 space_cross(Vec3 a, Vec3 b) {
    return (Vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double space_length(Vec3 v) {
    return sqrt(space_dot(v, v));
}

static inline double space_distance(Vec3 a, Vec3 b) {
    return space_length(space_between(a, b));
}

// The zero vector stays zero.
static inline Vec3 space_unit(Vec3 v) {
    const double length = space_length(v);
    return length > 0 ? space_scale(v, 1 / length) : v;
}
