#include "extrude/terrain/site/stroke.h"

// Metres.
static const double ARC_TOLERANCE = 0.03;
static const double LEAST_KNOT_GAP = 0.01;
static const double MITRE_TOLERANCE = 0.08; // how far a mitre may stand out past a round join

static void add_knot(Spine *spine, Knot knot) {
    if (!spine->count || vec2_distance(array_last(spine).at, knot.at) >= LEAST_KNOT_GAP)
        array_push(spine, knot);
}

void spine_along(const Path *line, double from, double to, double half, Spine *spine) {
    spine->count = 0;
    double start = 0;
    for (int32_t i = 1; i < line->count && start < to; i++) {
        const Vec2 a = line->items[i - 1], b = line->items[i];
        const double length = vec2_distance(a, b);
        if (length > 0 && start + length > from) {
            add_knot(spine, (Knot){vec2_lerp(a, b, fmax(0, (from - start) / length)), half});
            add_knot(spine, (Knot){vec2_lerp(a, b, fmin(1, (to - start) / length)), half});
        }
        start += length;
    }
    if (spine->count < 2 || to <= from)
        spine->count = 0;
}

void path_add_arc(Path *path, Vec2 centre, Vec2 direction, double turn, double from_radius,
                  double to_radius) {
    const double widest_step = sqrt(8 * ARC_TOLERANCE / fmax(from_radius, to_radius));
    const int32_t steps = (int32_t)clamp(ceil(fabs(turn) / widest_step), 1, 64);
    for (int32_t i = 0; i <= steps; i++) {
        const double share = (double)i / steps;
        array_push(path, vec2_along(centre, vec2_rotate(direction, turn * share),
                                    lerp(from_radius, to_radius, share)));
    }
}

Vec2 corner_mitre(Vec2 normal_before, Vec2 normal_after) {
    return vec2_scale(vec2_add(normal_before, normal_after),
                      1 / fmax(0.5, 1 + vec2_dot(normal_before, normal_after)));
}

// The right-hand side of the bend at `knot`.
static void add_join(Vec2 before, Knot knot, Vec2 after, Path *ring) {
    const Vec2 in = vec2_unit(vec2_sub(before, knot.at)), out = vec2_unit(vec2_sub(knot.at, after));
    const Vec2 first = vec2_left(in), second = vec2_left(out), mitre = corner_mitre(first, second);
    const double bend = vec2_cross(in, out), ahead = vec2_dot(in, out);
    const double room = fmin(vec2_distance(before, knot.at), vec2_distance(knot.at, after)) / 2;
    const bool fits = bend > 0 ? (vec2_length(mitre) - 1) * knot.half < MITRE_TOLERANCE
                               : fabs(vec2_dot(mitre, in)) * knot.half < room;
    if (ahead > 0 && fits) {
        array_push(ring, vec2_along(knot.at, mitre, knot.half));
    } else if (bend >= 0) {
        path_add_arc(ring, knot.at, first, atan2(fabs(bend), ahead), knot.half, knot.half);
    } else { // by way of the knot, so that no part winds backwards
        array_push(ring, vec2_along(knot.at, first, knot.half));
        array_push(ring, knot.at);
        array_push(ring, vec2_along(knot.at, second, knot.half));
    }
}

static void add_end(Vec2 before, Knot end, double tip, Path *ring) {
    const Vec2 onward = vec2_unit(vec2_sub(end.at, before));
    array_push(ring, vec2_along(end.at, vec2_left(onward), -end.half));
    if (tip > 0)
        array_push(ring, vec2_along(end.at, onward, tip));
    array_push(ring, vec2_along(end.at, vec2_left(onward), end.half));
}

void stroke_spine(const Spine *spine, double tip, Path *ring) {
    const Knot *knots = spine->items;
    const int32_t last = spine->count - 1;
    ring->count = 0;
    if (last < 1)
        return;
    for (int32_t i = 1; i < last; i++)
        add_join(knots[i - 1].at, knots[i], knots[i + 1].at, ring);
    add_end(knots[last - 1].at, knots[last], tip, ring);
    for (int32_t i = last - 1; i > 0; i--)
        add_join(knots[i + 1].at, knots[i], knots[i - 1].at, ring);
    add_end(knots[1].at, knots[0], tip, ring);
}

void ring_grow(const Path *ring, double margin, Path *moved) {
    moved->count = 0;
    for (int32_t i = 0, before = ring->count - 1; i < ring->count; before = i++) {
        const Vec2 at = ring->items[i];
        const Vec2 mitre = corner_mitre(vec2_left(vec2_unit(vec2_sub(ring->items[before], at))),
                                        vec2_left(vec2_unit(vec2_sub(at, ring_next(ring, i)))));
        array_push(moved, vec2_along(at, mitre, margin));
    }
}
