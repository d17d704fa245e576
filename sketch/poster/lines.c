#include "sketch/poster/lines.h"

static bool is_straight(const Vec2 *points, int32_t first, int32_t last, double tolerance) {
    for (int32_t i = first + 1; i < last; i++)
        if (segment_distance(points[first], points[last], points[i]) > tolerance)
            return false;
    return true;
}

void line_simplify(Path *line, double tolerance) {
    enum { MOST_DROPPED = 24 }; // in a row, which keeps the work linear
    int32_t kept = min_int(line->count, 1), anchor = 0;
    for (int32_t i = 1; i < line->count; i++)
        if (i + 1 == line->count || i - anchor > MOST_DROPPED ||
            !is_straight(line->items, anchor, i + 1, tolerance))
            line->items[kept++] = line->items[anchor = i];
    line->count = kept;
}

Path line_resample(const Path *line, double step) {
    const double length = path_length(line);
    const int32_t steps = max_int(1, (int32_t)lround(length / step));
    Path even = {0};
    int32_t from = 0;
    double passed = 0;
    for (int32_t i = 0; i < steps; i++) {
        const double wanted = length * i / steps;
        double span = vec2_distance(line->items[from], line->items[from + 1]);
        while (passed + span < wanted && from + 2 < line->count) {
            passed += span;
            from++;
            span = vec2_distance(line->items[from], line->items[from + 1]);
        }
        array_push(&even, vec2_lerp(line->items[from], line->items[from + 1],
                                    span > 0 ? (wanted - passed) / span : 0));
    }
    array_push(&even, array_last(line));
    return even;
}

void line_smooth(Path *line, int32_t rounds) {
    for (int32_t round = 0; round < rounds; round++) {
        Vec2 before = line->items[0];
        for (int32_t i = 1; i + 1 < line->count; i++) {
            const Vec2 here = line->items[i];
            line->items[i] = vec2_lerp(here, vec2_lerp(before, line->items[i + 1], 0.5), 0.5);
            before = here;
        }
    }
}

Path line_trim(const Path *line, double head, double tail) {
    const double length = path_length(line), shrink = head + tail > length ? length / (head + tail) : 1;
    const double from = head * shrink, to = length - tail * shrink;
    Path part = {0};
    array_push(&part, path_point_at(line, from, NULL));
    double along = 0;
    for (int32_t i = 1; i + 1 < line->count; i++) {
        along += vec2_distance(line->items[i - 1], line->items[i]);
        if (along > from && along < to)
            array_push(&part, line->items[i]);
    }
    array_push(&part, path_point_at(line, to, NULL));
    return part;
}

Path line_offset(const Path *line, double distance) {
    Path moved = path_copy(line);
    for (int32_t i = 0; i < line->count; i++) {
        const Vec2 heading =
            vec2_sub(line->items[min_int(i + 1, line->count - 1)], line->items[max_int(i - 1, 0)]);
        moved.items[i] = vec2_along(line->items[i], vec2_left(vec2_unit(heading)), distance);
    }
    return moved;
}

typedef struct {
    int64_t line;
    double along;
} Crossing;

static int compare_crossings(const void *first, const void *second) {
    const Crossing *a = first, *b = second;
    return a->line != b->line ? (a->line > b->line) - (a->line < b->line)
                              : (a->along > b->along) - (a->along < b->along);
}

Path polygon_hatch(const Polygon *polygon, Vec2 direction, double spacing) {
    const Vec2 across = vec2_left(direction);
    ARRAY(Crossing) crossings = {0};
    for (int32_t hole = -1; hole < polygon->holes.count; hole++) {
        const Path *ring = hole < 0 ? &polygon->outline : &polygon->holes.items[hole];
        for (int32_t i = 0; i < ring->count; i++) {
            const Vec2 a = ring->items[i], b = ring_next(ring, i);
            const double from = vec2_dot(a, across) / spacing, to = vec2_dot(b, across) / spacing;
            for (int64_t line = (int64_t)ceil(fmin(from, to)); (double)line < fmax(from, to); line++) {
                const Vec2 point = vec2_lerp(a, b, ((double)line - from) / (to - from));
                array_push(&crossings, (Crossing){line, vec2_dot(point, direction)});
            }
        }
    }
    array_sort(&crossings, compare_crossings);
    Path ends = {0};
    for (int32_t i = 0; i < crossings.count; i++)
        array_push(&ends, vec2_along(vec2_scale(across, (double)crossings.items[i].line * spacing), direction,
                                     crossings.items[i].along));
    array_free(&crossings);
    return ends;
}
