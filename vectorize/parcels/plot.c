#include "vectorize/parcels/plot.h"

enum { MOST_INSERTION_SORTED = 24, MOST_BOX_TRIALS = 48 };

Rim rim_new(Arena *arena, int32_t count) {
    Vec2 *corners = arena_take(arena, (size_t)count, sizeof(Vec2) + sizeof(bool));
    return (Rim){{corners, 0, count}, (bool *)(corners + count)};
}

int32_t plot_corner_count(const Plot *plot) {
    int32_t count = 0;
    for (int32_t r = 0; r < plot->rim_count; r++)
        count += plot->rims[r].ring.count;
    return count;
}

double plot_frontage(const Plot *plot) {
    double length = 0;
    for (const Rim *rim = plot->rims; rim < plot->rims + plot->rim_count; rim++)
        for (int32_t i = 0; i < rim->ring.count; i++)
            if (rim->fronts[i])
                length += vec2_distance(rim->ring.items[i], ring_next(&rim->ring, i));
    return length;
}

static int compare_points(const void *first, const void *second) {
    const Vec2 *a = first, *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

static Vec2 *sorted_corners(Arena *arena, const Path *ring) {
    Vec2 *sorted = ARENA_NEW(arena, Vec2, ring->count);
    const bool few = ring->count <= MOST_INSERTION_SORTED;
    for (int32_t i = 0; i < ring->count; i++) {
        int32_t place = i;
        for (; few && place > 0 && compare_points(&sorted[place - 1], &ring->items[i]) > 0; place--)
            sorted[place] = sorted[place - 1];
        sorted[place] = ring->items[i];
    }
    if (!few)
        qsort(sorted, (size_t)ring->count, sizeof *sorted, compare_points);
    return sorted;
}

// Andrew's monotone chain.
static Path convex_hull(Arena *arena, const Path *ring) {
    const Vec2 *sorted = sorted_corners(arena, ring);
    const int32_t last = ring->count - 1;
    Vec2 *hull = ARENA_NEW(arena, Vec2, 2 * ring->count);
    int32_t count = 0;
    for (int32_t step = 0, settled = 1; step <= 2 * last; step++) {
        const Vec2 point = sorted[step <= last ? step : 2 * last - step];
        while (count > settled &&
               vec2_cross(vec2_sub(hull[count - 1], hull[count - 2]), vec2_sub(point, hull[count - 2])) <= 0)
            count--;
        hull[count++] = point;
        if (step == last)
            settled = count;
    }
    return (Path){hull, count - 1, count};
}

static OrientedBox box_along(const Path *hull, Vec2 axis) {
    Vec2 low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (int32_t i = 0; i < hull->count; i++) {
        const double x = vec2_dot(axis, hull->items[i]), y = vec2_cross(axis, hull->items[i]);
        low = (Vec2){x < low.x ? x : low.x, y < low.y ? y : low.y};
        high = (Vec2){x > high.x ? x : high.x, y > high.y ? y : high.y};
    }
    const Vec2 middle = vec2_lerp(low, high, 0.5), size = vec2_sub(high, low);
    const Vec2 centre = vec2_along(vec2_scale(axis, middle.x), vec2_left(axis), middle.y);
    return size.x >= size.y ? (OrientedBox){centre, axis, size.x, size.y}
                            : (OrientedBox){centre, vec2_left(axis), size.y, size.x};
}

// The least box lies along an edge of the hull. A hull with very many is round enough for a sample to do.
OrientedBox plot_box(Arena *arena, const Plot *plot) {
    const Path hull = convex_hull(arena, &plot->rims[0].ring);
    OrientedBox least = {.length = INFINITY, .width = INFINITY};
    for (int32_t i = 0; i < hull.count; i += 1 + hull.count / MOST_BOX_TRIALS) {
        const OrientedBox box = box_along(&hull, vec2_unit(vec2_sub(ring_next(&hull, i), hull.items[i])));
        if (box.length * box.width < least.length * least.width)
            least = box;
    }
    return least;
}

Sighting plot_sight(const Plot *plot, Vec2 from, Vec2 direction) {
    Sighting nearest = {.distance = INFINITY};
    for (const Rim *rim = plot->rims; rim < plot->rims + plot->rim_count; rim++)
        for (int32_t i = 0; i < rim->ring.count; i++) {
            const Vec2 a = vec2_sub(rim->ring.items[i], from), b = vec2_sub(ring_next(&rim->ring, i), from);
            const double left_a = vec2_cross(direction, a), left_b = vec2_cross(direction, b);
            // Seen from inside, an edge runs from right to left.
            if (left_a > 0 || left_b <= 0)
                continue;
            const double distance = vec2_dot(direction, vec2_lerp(a, b, left_a / (left_a - left_b)));
            if (distance > 0 && distance < nearest.distance)
                nearest = (Sighting){distance, vec2_left(vec2_sub(b, a)), rim->fronts[i]};
        }
    nearest.inward = vec2_unit(nearest.inward);
    return nearest;
}
