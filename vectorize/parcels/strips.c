#include "vectorize/parcels/strips.h"

enum { SOUNDINGS = 4 };
// In shares of the usual depth.
static const double LEAST_YARD = 0.3, LEAST_DEPTH = 0.45, BACK_TOLERANCE = 0.2, LEAST_HALVED = 1.5;
// Metres: enough to clear an edge, too little to leave a corner of its own.
static const double OVERSHOOT = 0.002;
// At a sharper corner the strip runs through to the next street, which keeps the corner lot square.
static const double CORNER_TURN = 50 * M_PI / 180, MOST_FAN = 20 * M_PI / 180;

static double depth_wanted(const Plot *plot, const Front *front, double share, double depth) {
    const Vec2 inward = vec2_left(vec2_unit(vec2_sub(front->to, front->from)));
    const Vec2 from = vec2_along(vec2_lerp(front->from, front->to, share), inward, front->dent + OVERSHOOT);
    const Sighting seen = plot_sight(plot, from, inward);
    const double room = seen.distance + front->dent + OVERSHOOT;
    if (vec2_dot(seen.inward, inward) > -0.7)
        return depth;
    if (!seen.fronts)
        return room < (1 + LEAST_YARD) * depth ? fmax(depth, room + BACK_TOLERANCE * depth) : depth;
    if (room < 2 * LEAST_DEPTH * depth)
        return depth;
    return room < (2 + LEAST_YARD) * depth ? room / 2 : depth;
}

// The depths at the front's two ends. False when the soundings between them are out of line.
static bool fit_back(const Plot *plot, const Front *front, double depth, double ends[2]) {
    double wanted[SOUNDINGS];
    for (int32_t i = 0; i < SOUNDINGS; i++)
        wanted[i] = depth_wanted(plot, front, (i + 0.5) / SOUNDINGS, depth);
    const double step = (wanted[SOUNDINGS - 1] - wanted[0]) / (SOUNDINGS - 1);
    bool fits = fabs(step) * SOUNDINGS < 0.4 * front->length;
    double sum = 0;
    for (int32_t i = 0; i < SOUNDINGS; i++) {
        fits = fits && fabs(wanted[0] + i * step - wanted[i]) < BACK_TOLERANCE * depth / 2;
        sum += wanted[i];
    }
    ends[0] = fits ? wanted[0] - step / 2 : sum / SOUNDINGS;
    ends[1] = fits ? wanted[SOUNDINGS - 1] + step / 2 : sum / SOUNDINGS;
    return fits;
}

// `onward` points out of the front at this end, and `hand` is 1 at its end and -1 at its start.
static void trim_side(Cutter *cutter, Vec2 corner, Vec2 onward, FrontEnd end, double hand) {
    double angle = M_PI / 2, push = 0;
    if (end.turn >= CORNER_TURN) {
        angle = fmin(end.turn, M_PI / 2);
        push = end.bulge + OVERSHOOT;
    } else if (end.fronts)
        angle += fmax(end.turn / 2, -MOST_FAN);
    const Vec2 side = vec2_scale(vec2_rotate(onward, hand * angle), hand);
    cutter_trim(cutter, vec2_along(corner, vec2_left(side), -push), side);
}

Cutter strip_behind(const Plot *plot, Front *front, double depth) {
    double ends[2];
    while (!fit_back(plot, front, depth, ends) && front->length > LEAST_HALVED * depth) {
        front->to = vec2_lerp(front->from, front->to, 0.5);
        front->length /= 2;
        front->end = (FrontEnd){0};
    }
    const Vec2 along = vec2_unit(vec2_sub(front->to, front->from)), inward = vec2_left(along);
    const Vec2 out = vec2_scale(inward, -front->bulge - OVERSHOOT);
    Cutter cutter = cutter_beside(vec2_along(vec2_add(front->from, out), along, -2 * depth),
                                  vec2_along(vec2_add(front->to, out), along, 2 * depth), 3 * depth);
    const Vec2 back_from = vec2_along(front->from, inward, fmax(ends[0], LEAST_DEPTH * depth));
    const Vec2 back_to = vec2_along(front->to, inward, fmax(ends[1], LEAST_DEPTH * depth));
    trim_side(&cutter, front->to, along, front->end, 1);
    trim_side(&cutter, front->from, vec2_scale(along, -1), front->start, -1);
    cutter_trim(&cutter, back_to, vec2_sub(back_from, back_to));
    return cutter;
}
