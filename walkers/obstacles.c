#include "walkers/obstacles.h"

#include "walkers/pixel_walk.h"
#include "walkers/probe.h"

// Metres between the heights that a grade is measured on.
static const double grade_run = 12;

// The share of the greatest grade that the natural ground may have. Junctions are built level, which steepens
// the streets between them.
static const double grade_share = 0.8;

// Degrees: how far a street turns to take a bridge, and how far a bridge is off square.
static const double most_bridge_turn = 65, most_bridge_skew = 15;

// Radians. Points that turn by it spread evenly over a disc.
static const double golden_angle = 2.399963229728653;

static Ground ground_at(const Canvas *canvas, Vec2 position) {
    return pixel_ground(canvas_pixel_at(canvas, position));
}

static bool is_obstacle(Ground ground) {
    return ground == GROUND_WATER || ground == GROUND_PARK || ground == GROUND_KEEP_OUT;
}

static double most_grade(const Workplace *place) {
    return grade_share * place->rules->max_grade;
}

bool obstacles_grade_allows(const Workplace *place, Vec2 from, Vec2 heading, double length) {
    if (!place->heights)
        return true;
    const int32_t runs = (int32_t)fmax(length / fmax(grade_run, place->canvas->scale), 1);
    const double run = length / runs;
    double height = heights_at(place->heights, from);
    for (int32_t i = 1; i <= runs; i++) {
        const double next = heights_at(place->heights, vec2_along(from, heading, i * run));
        if (fabs(next - height) > most_grade(place) * run)
            return false;
        height = next;
    }
    return true;
}

// The share of the ground within `radius` that is dry, and that can be crossed nearly any way at that grade.
static double easy_share(const Workplace *place, Vec2 position, double radius, double grade) {
    enum { SAMPLES = 24 };
    double sum = 0;
    for (int32_t i = 0; i < SAMPLES; i++) {
        const Vec2 at =
            vec2_along(position, vec2_from_angle(i * golden_angle), radius * sqrt((double)i / SAMPLES));
        if (workplace_contains(place, at) && !is_obstacle(ground_at(place->canvas, at)))
            sum += pow(fmin(1, grade / (vec2_length(heights_slope(place->heights, at)) + 1e-9)), 2);
    }
    return sum / SAMPLES;
}

bool obstacles_are_steep(const Workplace *place) {
    const Box box = workplace_box(place);
    const Vec2 middle = vec2_lerp(box.low, box.high, 0.5);
    const double radius = vec2_distance(box.low, middle) * M_SQRT1_2;
    return place->heights && easy_share(place, middle, radius, most_grade(place)) <
                                 0.5 * easy_share(place, middle, radius, INFINITY);
}

static bool line_is_clear(const Canvas *canvas, Vec2 from, Vec2 to, bool over_water) {
    PixelWalk walk = pixel_walk(canvas_to_px(canvas, from), canvas_to_px(canvas, to));
    uint32_t known_clear = ground_colours[GROUND_LAND];
    do {
        if (!canvas_has(canvas, walk.column, walk.row))
            continue;
        const uint32_t pixel = canvas->pixels[canvas_index(canvas, walk.column, walk.row)] & 0xFFFFFF;
        if (pixel == known_clear)
            continue;
        const Ground ground = ground_under(pixel);
        if (is_obstacle(ground) && !(over_water && ground == GROUND_WATER))
            return false;
        known_clear = pixel;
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
    return !place->ink->has_colour ||
           strip_is_clear(place->canvas, from, vec2_along(from, heading, length), clearance, false);
}

static bool is_roomy(const Workplace *place, Vec2 position, double clearance) {
    bool roomy = workplace_contains(place, position);
    for (int32_t i = 0; i < 8 && roomy; i++)
        roomy = obstacles_are_clear(place, position, vec2_from_angle(i * M_PI / 4), clearance, 0);
    return roomy;
}

static Vec2 nearest_land(const Workplace *place, Vec2 position, double clearance) {
    enum { TRIES = 4000 };
    const double farthest = vec2_length(canvas_size(place->canvas));
    for (int32_t i = 0; i < TRIES; i++) {
        const Vec2 tried = vec2_along(position, vec2_from_angle(i * golden_angle), farthest * i / TRIES);
        if (is_roomy(place, tried, clearance))
            return tried;
    }
    return position;
}

// From 0 to 1: level on the spot, with gentle ground all round.
static double worth_as_site(const Workplace *place, Vec2 position) {
    return easy_share(place, position, 15, most_grade(place)) *
           easy_share(place, position, 120, most_grade(place));
}

Vec2 obstacles_town_site(const Workplace *place, Vec2 point, double clearance) {
    enum { TRIES = 500 };
    const Vec2 middle = workplace_point(place, point);
    Vec2 best = nearest_land(place, middle, clearance);
    if (!place->heights || !isnan(point.x) || worth_as_site(place, best) > 0.5)
        return best;
    const double farthest = vec2_distance(workplace_box(place).low, middle);
    double most = 0;
    for (int32_t i = 0; i < TRIES; i++) {
        const double share = sqrt((double)i / TRIES);
        const Vec2 tried = vec2_along(middle, vec2_from_angle(i * golden_angle), farthest * share);
        const double worth = worth_as_site(place, tried) * (1 - 0.6 * share);
        if (worth > most && is_roomy(place, tried, clearance)) {
            most = worth;
            best = tried;
        }
    }
    return best;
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
static bool has_bridge_near(const InkMap *ink, Vec2 middle, Vec2 across, double reach) {
    for (int32_t i = -3; i <= 3; i++)
        for (int32_t side = -1; side <= 1; side += 2) {
            const Vec2 along = vec2_rotate(vec2_scale(vec2_left(across), side), radians(9 * i));
            const double end = distance_until(ink->canvas, middle, along, reach, false);
            if (end < reach && probe_is_street(ink, vec2_along(middle, along, end)))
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
    const bool sound = workplace_contains(place, *landing) &&
                       fabs(rise) <= most_grade(place) * (approach + span + clearance) &&
                       line_is_clear(canvas, vec2_along(bank, across, span),
                                     vec2_along(*landing, across, 2 * clearance), false) &&
                       strip_is_clear(canvas, from, *landing, clearance, true) &&
                       !has_bridge_near(place->ink, vec2_along(bank, across, span / 2), across,
                                        place->rules->bridge_spacing);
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
