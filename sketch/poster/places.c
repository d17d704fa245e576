#include "sketch/poster/places.h"

enum {
    HEART_ROWS = 20,
    CHANNEL_STARTS = 12,
    MOST_CHANNEL_STEPS = 600,
    MOST_QUARTERS = 14,
    SETTLING_ROUNDS = 12
};

static double distance_to_edge(const Polygon *polygon, Vec2 point) {
    double least = INFINITY;
    for (int32_t hole = -1; hole < polygon->holes.count; hole++) {
        const Path *ring = hole < 0 ? &polygon->outline : &polygon->holes.items[hole];
        for (int32_t i = 0; i < ring->count; i++)
            least = fmin(least, segment_distance(ring->items[i], ring_next(ring, i), point));
    }
    return least;
}

// Points inside the polygon, in pairs that span it along that many level lines.
static Path level_spans(const Polygon *polygon, int32_t count) {
    const Box box = path_box(&polygon->outline);
    return polygon_hatch(polygon, (Vec2){1, 0}, fmax(box.high.y - box.low.y, 1e-3) / count);
}

Spot polygon_heart(const Polygon *polygon) {
    Path ends = level_spans(polygon, HEART_ROWS);
    const Vec2 centroid = ring_centroid(&polygon->outline);
    Spot best = {centroid, 0};
    double best_score = -INFINITY;
    for (int32_t i = 0; i + 1 < ends.count; i += 2)
        for (int share = 1; share < 8; share++) {
            const Vec2 point = vec2_lerp(ends.items[i], ends.items[i + 1], share / 8.0);
            const double radius = distance_to_edge(polygon, point),
                         score = radius - 0.03 * vec2_distance(point, centroid);
            if (score > best_score) {
                best_score = score;
                best = (Spot){point, radius};
            }
        }
    array_free(&ends);
    return best;
}

// Of the headings within `fan` of this one, that which leads furthest from the shore.
static Vec2 deepest_heading(const HeightGrid *offshore, Vec2 from, Vec2 heading, double fan, double step) {
    Vec2 best = heading;
    double deepest = -INFINITY;
    for (int turn = -8; turn <= 8; turn++) {
        const Vec2 tried = vec2_rotate(heading, fan * turn / 8);
        const double depth = heights_at(offshore, vec2_along(from, tried, step)) - 0.002 * step * abs(turn);
        if (depth > deepest) {
            deepest = depth;
            best = tried;
        }
    }
    return best;
}

// Follows the deepest water on from the channel's end, while that stays about as deep as `depth`.
static void sound_onward(const Easel *easel, Vec2 heading, double depth, Path *channel) {
    const double step = fmax(0.6 * depth, 3 * easel->point);
    for (int32_t i = 0; i < MOST_CHANNEL_STEPS; i++) {
        heading = deepest_heading(&easel->offshore, array_last(channel), heading, 0.7, step);
        const Vec2 next = vec2_along(array_last(channel), heading, step);
        const double here = heights_at(&easel->offshore, next);
        if (here < 0.35 * depth || here > 2.2 * depth || !box_contains(easel->drawing->map, next) ||
            (i > 4 && vec2_distance(next, channel->items[0]) < step))
            return;
        array_push(channel, next);
    }
}

static Path channel_through(const Easel *easel, Vec2 start) {
    const double depth = heights_at(&easel->offshore, start);
    Path channel = {0};
    if (depth <= 0)
        return channel;
    const Vec2 heading =
        deepest_heading(&easel->offshore, start, (Vec2){1, 0}, M_PI, fmax(depth, 3 * easel->point));
    array_push(&channel, start);
    sound_onward(easel, heading, depth, &channel);
    path_reverse(&channel);
    sound_onward(easel, vec2_scale(heading, -1), depth, &channel);
    if (path_length(&channel) < 10 * depth)
        channel.count = 0;
    return channel;
}

Path water_channel(const Easel *easel, const Polygon *water) {
    Path ends = level_spans(water, CHANNEL_STARTS), longest = {0};
    for (int32_t i = 0; i + 1 < ends.count; i += 2) {
        Path channel = channel_through(easel, vec2_lerp(ends.items[i], ends.items[i + 1], 0.5));
        const bool longer = path_length(&channel) > path_length(&longest);
        free(longer ? longest.items : channel.items);
        longest = longer ? channel : longest;
    }
    array_free(&ends);
    return longest;
}

static int32_t nearest_point(const Vec2 *points, int32_t count, Vec2 to) {
    int32_t nearest = 0;
    double least = INFINITY;
    for (int32_t i = 0; i < count; i++) {
        const Vec2 gap = vec2_sub(points[i], to);
        if (vec2_dot(gap, gap) < least) {
            least = vec2_dot(gap, gap);
            nearest = i;
        }
    }
    return nearest;
}

// k-means. Each quarter ends on one of its houses, so that none is named in the middle of a river.
static void add_quarters(const Path *houses, int32_t count, double area_each, Spots *quarters) {
    Vec2 middles[MOST_QUARTERS];
    int32_t members[MOST_QUARTERS];
    for (int32_t k = 0; k < count; k++)
        middles[k] = houses->items[(int64_t)houses->count * (2 * k + 1) / (2 * (int64_t)count)];
    for (int round = 0; round < SETTLING_ROUNDS; round++) {
        Vec2 sums[MOST_QUARTERS] = {0};
        for (int32_t k = 0; k < count; k++)
            members[k] = 0;
        for (int32_t i = 0; i < houses->count; i++) {
            const int32_t k = nearest_point(middles, count, houses->items[i]);
            sums[k] = vec2_add(sums[k], houses->items[i]);
            members[k]++;
        }
        for (int32_t k = 0; k < count; k++)
            middles[k] = members[k] ? vec2_scale(sums[k], 1.0 / members[k]) : middles[k];
    }
    for (int32_t k = 0; k < count; k++)
        if (members[k] > 0)
            array_push(quarters,
                       (Spot){houses->items[nearest_point(houses->items, houses->count, middles[k])],
                              sqrt(members[k] * area_each / M_PI)});
}

static int compare_spots(const void *first, const void *second) {
    const Spot *a = first, *b = second;
    return a->radius != b->radius ? (a->radius < b->radius) - (a->radius > b->radius)
                                  : (a->middle.x > b->middle.x) - (a->middle.x < b->middle.x);
}

Spots find_quarters(const Easel *easel) {
    const City *city = easel->city;
    Path houses[GROUND_COUNT] = {0};
    double areas[GROUND_COUNT] = {0};
    for (int32_t i = 0; i < city->buildings.list.count; i++) {
        const Parcel *lot = &city->parcels.items[city->buildings.list.items[i].parcel];
        const Ground ground = city->blocks.items[lot->block].district;
        array_push(&houses[ground], ring_centroid(&lot->shape.outline));
        areas[ground] += polygon_area(&lot->shape);
    }
    // Square metres of lots to a quarter: what a neighbourhood has, but never too few for its name to fit.
    const double usual = fmax(90000, pow(190 * easel->point, 2));
    Spots quarters = {0};
    for (Ground ground = 0; ground < GROUND_COUNT; ground++) {
        int32_t count =
            min_int((int32_t)fmin(round(areas[ground] / usual), MOST_QUARTERS), houses[ground].count);
        if (count == 0 && ground != GROUND_LAND && areas[ground] > usual / 12)
            count = 1;
        if (count > 0 && houses[ground].items)
            add_quarters(&houses[ground], count, areas[ground] / houses[ground].count, &quarters);
        array_free(&houses[ground]);
    }
    array_sort(&quarters, compare_spots);
    return quarters;
}
