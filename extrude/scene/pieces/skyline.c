#include "extrude/scene/pieces/skyline.h"

// Band 0 begins at FIRST_BAND metres, and each next one further by a factor.
static const double FIRST_BAND = 6, BAND_GROWTH = 1.2;

// How a shape looks from the eye.
typedef struct {
    double from, to; // bearings, anticlockwise, which may pass 0 or SKYLINE_BEARINGS
    double nearest, furthest;
    bool surrounds;
} Sweep;

// Grows with the angle as atan2 does, at a fraction of its cost.
static double bearing_of(Vec2 way) {
    const double lean = way.y / (fabs(way.x) + fabs(way.y));
    return (way.x < 0 ? 2 - lean : way.y < 0 ? 4 + lean : lean) * (SKYLINE_BEARINGS / 4.0);
}

static Sweep sweep_of(Vec2 eye, const Vec2 *ring, int32_t count) {
    Sweep sweep = {.nearest = INFINITY};
    for (int32_t i = 0; i < count; i++) {
        sweep.nearest = fmin(sweep.nearest, segment_distance(ring[i], ring[(i + 1) % count], eye));
        sweep.furthest = fmax(sweep.furthest, vec2_distance(ring[i], eye));
    }
    if (!(sweep.nearest > 0.01))
        return (Sweep){.surrounds = true};
    const double first = bearing_of(vec2_sub(ring[0], eye));
    double bearing = sweep.from = sweep.to = first;
    for (int32_t i = 1; i <= count; i++) {
        const double turn = bearing_of(vec2_sub(ring[i % count], eye)) - bearing;
        bearing += turn - SKYLINE_BEARINGS * rint(turn / SKYLINE_BEARINGS);
        sweep.from = fmin(sweep.from, bearing);
        sweep.to = fmax(sweep.to, bearing);
    }
    sweep.surrounds = fabs(bearing - first) > 1;
    return sweep;
}

static double band_at(double distance) {
    return log(distance / FIRST_BAND) / log(BAND_GROWTH);
}

void skyline_clear(Skyline *skyline, Vec3 eye) {
    skyline->eye = eye;
    for (int32_t band = 0; band < SKYLINE_BANDS; band++)
        for (int32_t bearing = 0; bearing < SKYLINE_BEARINGS; bearing++)
            skyline->slopes[band][bearing] = -INFINITY;
}

void skyline_add(Skyline *skyline, const Path *outline, double top) {
    const Sweep sweep = sweep_of(plan_of(skyline->eye), outline->items, outline->count);
    if (sweep.surrounds || ceil(band_at(sweep.furthest)) >= SKYLINE_BANDS)
        return;
    float *slopes = skyline->slopes[max_int(0, (int32_t)ceil(band_at(sweep.furthest)))];
    const double rise = top - skyline->eye.z;
    const float slope = (float)(rise / (rise > 0 ? sweep.furthest : sweep.nearest));
    for (int32_t bearing = (int32_t)ceil(sweep.from); bearing + 1 <= sweep.to; bearing++) {
        float *blocked = &slopes[bearing & (SKYLINE_BEARINGS - 1)];
        *blocked = slope > *blocked ? slope : *blocked;
    }
}

void skyline_finish(Skyline *skyline) {
    for (int32_t band = 1; band < SKYLINE_BANDS; band++)
        for (int32_t bearing = 0; bearing < SKYLINE_BEARINGS; bearing++)
            if (skyline->slopes[band - 1][bearing] > skyline->slopes[band][bearing])
                skyline->slopes[band][bearing] = skyline->slopes[band - 1][bearing];
}

bool skyline_hides(const Skyline *skyline, const Bounds *bounds) {
    const Box box = bounds_box(bounds);
    const Vec2 corners[] = {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
    const Sweep sweep = sweep_of(plan_of(skyline->eye), corners, 4);
    if (sweep.surrounds || sweep.nearest < FIRST_BAND)
        return false;
    const float *slopes = skyline->slopes[min_int(SKYLINE_BANDS - 1, (int32_t)band_at(sweep.nearest))];
    const double rise = bounds->high[2] - skyline->eye.z;
    const float slope = (float)(rise / (rise > 0 ? sweep.nearest : sweep.furthest));
    for (int32_t bearing = (int32_t)floor(sweep.from); bearing <= sweep.to; bearing++)
        if (slopes[bearing & (SKYLINE_BEARINGS - 1)] < slope)
            return false;
    return true;
}
