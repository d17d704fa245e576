// The curve drawn here is the face's boundary, less a rectangle for each side and a fan for each outside
// corner. What it winds round is therefore the face less the streets, with no case to get wrong when a side
// vanishes, a neck closes or the whole face is eaten.
#include "vectorize/blocks/inset.h"

#include "vectorize/blocks/winding.h"

enum { MOST_BITE_ROUNDS = 4 };
static const double MOST_ARC_STEP = M_PI / 4;
// A street must reach this far into a block to take a bite of it.
static const double LEAST_BITE = 0.05;

typedef struct {
    Vec2 direction;
    double length, inset;
} Heading;

static Heading heading_of(const Side *sides, int32_t count, int32_t index) {
    const Vec2 span = vec2_sub(sides[index + 1 < count ? index + 1 : 0].from, sides[index].from);
    return (Heading){vec2_unit(span), vec2_length(span), sides[index].inset};
}

static Vec2 kerb_at(Vec2 point, Heading heading) {
    return vec2_along(point, vec2_left(heading.direction), heading.inset);
}

static void add_inside_corner(Path *curve, Vec2 corner, Heading in, Heading out) {
    const double sine = vec2_cross(in.direction, out.direction),
                 cosine = vec2_dot(in.direction, out.direction);
    // How far short of the corner, along each side, the two kerbs meet.
    const double short_in = (out.inset - in.inset * cosine) / sine;
    const double short_out = (in.inset - out.inset * cosine) / sine;
    const bool within_halves = 2 * short_in <= in.length && 2 * out.inset * sine <= in.length &&
                               2 * short_out <= out.length && 2 * in.inset * sine <= out.length;
    // The wider street's kerb may run on a little past its end, which saves a notch.
    const bool runs_on =
        (short_in < 0 && -short_in <= in.inset) || (short_out < 0 && -short_out <= out.inset);
    const Vec2 meeting = vec2_along(kerb_at(corner, in), in.direction, -short_in);
    if (within_halves && (runs_on || (short_in >= 0 && short_out >= 0))) {
        array_push(curve, meeting);
        return;
    }
    array_push(curve, runs_on && short_in < 0 ? meeting : kerb_at(corner, in));
    array_push(curve, corner);
    array_push(curve, runs_on && short_out < 0 ? meeting : kerb_at(corner, out));
}

// `turn` is clockwise. The arc has the wider street's radius, from which the kerb steps in to the narrower.
static void add_outside_corner(Path *curve, Vec2 corner, Heading in, Heading out, double turn) {
    const int32_t steps = max_int(1, (int32_t)ceil(turn / MOST_ARC_STEP - 0.01));
    const double step = turn / steps, radius = fmax(in.inset, out.inset) / cos(step / 2);
    if (in.inset < out.inset) {
        array_push(curve, kerb_at(corner, in));
        array_push(curve, vec2_along(corner, vec2_left(in.direction), out.inset));
    }
    for (int32_t i = 0; i < steps; i++)
        array_push(curve,
                   vec2_along(corner, vec2_rotate(vec2_left(in.direction), -(i + 0.5) * step), radius));
    if (out.inset < in.inset) {
        array_push(curve, vec2_along(corner, vec2_left(out.direction), in.inset));
        array_push(curve, kerb_at(corner, out));
    }
}

static Path kerb_curve(const Side *sides, int32_t count) {
    Path curve = {0};
    array_reserve(&curve, 2 * (int64_t)count);
    Heading in = heading_of(sides, count, count - 1);
    for (int32_t i = 0; i < count; i++) {
        const Heading out = heading_of(sides, count, i);
        const double sine = vec2_cross(in.direction, out.direction);
        if (sine > 1e-9)
            add_inside_corner(&curve, sides[i].from, in, out);
        else
            add_outside_corner(&curve, sides[i].from, in, out,
                               fabs(atan2(sine, vec2_dot(in.direction, out.direction))));
        in = out;
    }
    return curve;
}

// Narrows [*low, *high] to the part of a moving value that is within [least, most].
static void clip_span(double from, double to, double least, double most, double *low, double *high) {
    if (from == to) {
        if (from < least || from > most)
            *high = -1;
        return;
    }
    const double a = (least - from) / (to - from), b = (most - from) / (to - from);
    *low = fmax(*low, fmin(a, b));
    *high = fmin(*high, fmax(a, b));
}

static bool edge_is_bitten(const Stretch *stretch, Vec2 from, Vec2 to) {
    const Vec2 span = vec2_sub(stretch->to, stretch->from), along = vec2_unit(span);
    const Vec2 a = vec2_sub(from, stretch->from), b = vec2_sub(to, stretch->from);
    const double reach = stretch->half_width - LEAST_BITE, left_a = vec2_cross(along, a),
                 left_b = vec2_cross(along, b);
    if ((left_a > reach && left_b > reach) || (left_a < -reach && left_b < -reach))
        return false;
    double low = 0, high = 1;
    clip_span(left_a, left_b, -reach, reach, &low, &high);
    clip_span(vec2_dot(along, a), vec2_dot(along, b), 0, vec2_length(span), &low, &high);
    return low < high;
}

// How far a stretch must run on past point `index` of its line to close the outside of the bend there.
static double bend_overhang(const Street *street, int32_t index) {
    if (index == 0 || index == street->line.count - 1)
        return 0;
    const Vec2 *point = &street->line.items[index];
    const Vec2 in = vec2_unit(vec2_sub(point[0], point[-1])), out = vec2_unit(vec2_sub(point[1], point[0]));
    const double cosine = vec2_dot(in, out);
    return street->width / 2 * (cosine > 0 ? fabs(vec2_cross(in, out)) / (1 + cosine) : 1);
}

// Clockwise.
static Path ribbon_of(const Kerbs *kerbs, const Stretch *stretch) {
    const Street *street = &kerbs->graph->streets.items[stretch->street];
    const Vec2 along = vec2_unit(vec2_sub(stretch->to, stretch->from));
    const Vec2 left = vec2_scale(vec2_left(along), stretch->half_width);
    const Vec2 from = vec2_along(stretch->from, along, -bend_overhang(street, stretch->point));
    const Vec2 to = vec2_along(stretch->to, along, bend_overhang(street, stretch->point + 1));
    Vec2 corners[] = {vec2_add(from, left), vec2_add(to, left), vec2_sub(to, left), vec2_sub(from, left)};
    return path_copy(&(Path){corners, 4, 4});
}

// A street that does not bound the face can still reach into it, over a narrower one that does.
static void add_intruders(const Kerbs *kerbs, const Polygons *pieces, double least_inset, Paths *curves) {
    Indices found = {0};
    for (int32_t p = 0; p < pieces->count; p++)
        for (int32_t r = 0; r < polygon_ring_count(&pieces->items[p]); r++) {
            const Path *ring = polygon_ring(&pieces->items[p], r);
            for (int32_t i = 0; i < ring->count; i++) {
                const Vec2 from = ring->items[i], to = ring_next(ring, i);
                box_index_find(&kerbs->index, box_of_segment(from, to), &found);
                for (int32_t k = 0; k < found.count; k++) {
                    const Stretch *stretch = &kerbs->stretches.items[found.items[k]];
                    if (stretch->half_width > least_inset + LEAST_BITE && edge_is_bitten(stretch, from, to))
                        array_push(curves, ribbon_of(kerbs, stretch));
                }
            }
        }
    array_free(&found);
}

void face_inset(const Faces *faces, int32_t face, const Kerbs *kerbs, Polygons *pieces) {
    Paths curves = {0};
    double least_inset = INFINITY;
    for (int32_t i = face; i >= 0; i = faces->circuits.items[i].next_island) {
        const Circuit *circuit = &faces->circuits.items[i];
        const Side *sides = &faces->sides.items[circuit->first_side];
        array_push(&curves, kerb_curve(sides, circuit->side_count));
        for (int32_t k = 0; k < circuit->side_count; k++)
            if (sides[k].street >= 0 && sides[k].inset < least_inset)
                least_inset = sides[k].inset;
    }
    Polygons region = {0};
    for (int32_t round = 0, used = 0; used < curves.count; round++) {
        used = curves.count;
        polygons_free(&region);
        winding_region(&curves, &region);
        // A bite lays bare new edges, which may lie in the next stretch of the same street.
        if (round < MOST_BITE_ROUNDS)
            add_intruders(kerbs, &region, least_inset, &curves);
    }
    for (int32_t i = 0; i < region.count; i++)
        array_push(pieces, region.items[i]);
    array_free(&region);
    paths_free(&curves);
}
