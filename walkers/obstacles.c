#include "walkers/obstacles.h"

#include "walkers/pixel_walk.h"
#include "walkers/probe.h"

// Metres between the heights that a grade is measured on.
static const double grade_run = 3;

// Degrees: how far a street turns to take a bridge, and how far a bridge is off square.
static const double most_bridge_turn = 65, most_bridge_skew = 15;

static inline Ground ground_at_px(const Canvas *canvas, int32_t column, int32_t row) {
    if (!canvas_has(canvas, column, row))
        return GROUND_LAND;
    const uint32_t pixel = canvas->pixels[canvas_index(canvas, column, row)] & 0xFFFFFF;
    return pixel == 0 ? GROUND_LAND : pixel_ground(pixel);
}

static Ground ground_at(const Canvas *canvas, Vec2 position) {
    return pixel_ground(canvas_pixel_at(canvas, position));
}

static bool is_obstacle(Ground ground) {
    return ground == GROUND_WATER || ground == GROUND_PARK || ground == GROUND_KEEP_OUT;
}

bool obstacles_grade_allows(const Workplace *place, Vec2 from, Vec2 heading, double length) {
    if (!place->heights)
        return true;
    const int32_t runs = 1 + (int32_t)(length / fmax(grade_run, place->canvas->scale));
    const double run = length / runs;
    double height = heights_at(place->heights, from);
    for (int32_t i = 1; i <= runs; i++) {
        const double next = heights_at(place->heights, vec2_along(from, heading, i * run));
        if (fabs(next - height) > place->rules->max_grade * run)
            return false;
        height = next;
    }
    return true;
}

static bool line_is_clear(const Canvas *canvas, Vec2 from, Vec2 to, bool over_water) {
    PixelWalk walk = pixel_walk(canvas_to_px(canvas, from), canvas_to_px(canvas, to));
    do {
        const Ground ground = ground_at_px(canvas, walk.column, walk.row);
        if (is_obstacle(ground) && !(over_water && ground == GROUND_WATER))
            return false;
    } while (pixel_walk_next(&walk));
    return true;
}

// The side lines fan out from `from`, so that a street which is already too near can move away.
static bool strip_is_clear(const Canvas *canvas, Vec2 from, Vec2 to, double clearance, bool over_water) {
    if (!line_is_clear(canvas, from, to, over_water))
        return false;
    const Vec2 heading = vec2_unit(vec2_sub(to, from));
    const Vec2 near = vec2_along(from, heading, fmin(clearance, vec2_distance(from, to)));
    for (int32_t side = -1; side <= 1 && clearance > 0; side += 2) {
        const Vec2 offset = vec2_scale(vec2_left(heading), side * clearance);
        if (!line_is_clear(canvas, vec2_add(near, offset), vec2_add(to, offset), over_water))
            return false;
    }
    return true;
}

bool obstacles_are_clear(const Workplace *place, Vec2 from, Vec2 heading, double length, double clearance) {
    return strip_is_clear(place->canvas, from, vec2_along(from, heading, length), clearance, false);
}

static bool is_roomy(const Workplace *place, Vec2 position, double clearance) {
    bool roomy = workplace_contains(place, position);
    for (int32_t i = 0; i < 8 && roomy; i++)
        roomy = obstacles_are_clear(place, position, vec2_from_angle(i * M_PI / 4), clearance, 0);
    return roomy;
}

Vec2 obstacles_nearest_land(const Workplace *place, Vec2 position, double clearance) {
    enum { TRIES = 4000 };
    const double golden_angle = M_PI * (3 - sqrt(5)), farthest = vec2_length(canvas_size(place->canvas));
    for (int32_t i = 0; i < TRIES; i++) {
        const Vec2 tried = vec2_along(position, vec2_from_angle(i * golden_angle), farthest * i / TRIES);
        if (is_roomy(place, tried, clearance))
            return tried;
    }
    return position;
}

// How far the ray goes before it comes to water, or leaves it.
static double distance_until(const Canvas *canvas, Vec2 from, Vec2 direction, double reach, bool water) {
    const int32_t steps = (int32_t)fmin(reach / canvas->scale, 2 * MOST_SIDE_PX);
    for (int32_t i = 0; i <= steps; i++)
        if ((ground_at(canvas, vec2_along(from, direction, i * canvas->scale)) == GROUND_WATER) == water)
            return i * canvas->scale;
    return INFINITY;
}

// From the bank straight out over the water: away from the dry land round `bank`, on this side only.
static Vec2 bank_normal(const Canvas *canvas, Vec2 bank) {
    enum { RAYS = 48 };
    const double radius = fmax(8, 4 * canvas->scale);
    Vec2 sum = {0, 0};
    for (int32_t i = 0; i < RAYS; i++) {
        const Vec2 ray = vec2_from_angle(2 * M_PI * i / RAYS);
        for (int32_t ring = 2; ring <= 4; ring++)
            if (ground_at(canvas, vec2_along(bank, ray, radius * ring / 4)) == GROUND_WATER)
                sum = vec2_add(sum, ray);
    }
    return vec2_unit(sum);
}

// Follows the water both ways from the middle of a crossing, looking for a street over it.
static bool has_bridge_near(const Canvas *canvas, Vec2 middle, Vec2 across, double reach) {
    for (int32_t i = -3; i <= 3; i++)
        for (int32_t side = -1; side <= 1; side += 2) {
            const Vec2 along = vec2_rotate(vec2_scale(vec2_left(across), side), radians(9 * i));
            const double end = distance_until(canvas, middle, along, reach, false);
            if (end < reach && probe_is_street(canvas, vec2_along(middle, along, end)))
                return true;
        }
    return false;
}

// The width of the water that way, or INFINITY if it cannot be bridged.
static double try_crossing(const Workplace *place, Vec2 from, Vec2 across, double reach, double clearance,
                           Vec2 *landing) {
    const Canvas *canvas = place->canvas;
    const double approach = distance_until(canvas, from, across, reach, true);
    if (isinf(approach))
        return INFINITY;
    const Vec2 bank = vec2_along(from, across, approach);
    const double span = distance_until(canvas, bank, across, place->rules->bridge_span, false);
    if (isinf(span) || vec2_dot(bank_normal(canvas, bank), across) < cos(radians(most_bridge_skew)))
        return INFINITY;
    *landing = vec2_along(bank, across, span + clearance);
    const double rise =
        place->heights ? heights_at(place->heights, *landing) - heights_at(place->heights, from) : 0;
    const bool sound =
        workplace_contains(place, *landing) &&
        fabs(rise) <= place->rules->max_grade * (approach + span + clearance) &&
        line_is_clear(canvas, vec2_along(bank, across, span), vec2_along(*landing, across, 2 * clearance),
                      false) &&
        strip_is_clear(canvas, from, *landing, clearance, true) &&
        !has_bridge_near(canvas, vec2_along(bank, across, span / 2), across, place->rules->bridge_spacing);
    return sound ? span : INFINITY;
}

bool obstacles_find_bridge(const Workplace *place, Vec2 from, Vec2 heading, double reach, double clearance,
                           Vec2 *landing) {
    enum { TURNS = 13 };
    double least = INFINITY;
    for (int32_t i = -TURNS; i <= TURNS && place->rules->bridge_span > 0; i++) {
        const double turn = radians(most_bridge_turn) * i / TURNS;
        Vec2 end;
        const double span = try_crossing(place, from, vec2_rotate(heading, turn), reach, clearance, &end);
        const double cost = span * (1 + 0.3 * fabs(turn));
        if (cost < least) {
            least = cost;
            *landing = end;
        }
    }
    return least < INFINITY;
}
