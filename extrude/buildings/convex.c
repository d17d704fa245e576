#include "extrude/buildings/convex.h"

// A corner this near a cut, in metres, counts as on it, so that no cut leaves a hair's breadth.
static const double ON_THE_LINE = 1e-5;

Convex convex_from_box(Box box, uint8_t tag) {
    Convex convex; // the unused corners are left alone: this is called very often
    convex.count = 4;
    convex.at[0] = box.low;
    convex.at[1] = (Vec2){box.high.x, box.low.y};
    convex.at[2] = box.high;
    convex.at[3] = (Vec2){box.low.x, box.high.y};
    for (int32_t i = 0; i < MOST_CORNERS; i++)
        convex.tag[i] = tag;
    return convex;
}

Box convex_box(const Convex *convex) {
    return path_box(&(Path){.items = (Vec2 *)convex->at, .count = convex->count});
}

static double corner_area(Vec2 before, Vec2 corner, Vec2 after) {
    return vec2_cross(vec2_sub(corner, before), vec2_sub(after, before)) / 2;
}

double convex_area(const Convex *convex) {
    double area = 0;
    for (int32_t i = 2; i < convex->count; i++)
        area += corner_area(convex->at[0], convex->at[i - 1], convex->at[i]);
    return area;
}

Vec2 convex_middle(const Convex *convex) {
    Vec2 sum = {0};
    for (int32_t i = 0; i < convex->count; i++)
        sum = vec2_add(sum, convex->at[i]);
    return convex->count ? vec2_scale(sum, 1.0 / convex->count) : sum;
}

double convex_clearance(const Convex *convex, Vec2 point) {
    double least = convex->count ? INFINITY : -INFINITY;
    for (int32_t i = 0; i < convex->count; i++) {
        const double clearance = -half_plane_excess(convex_side(convex, i), point);
        least = clearance < least ? clearance : least;
    }
    return least;
}

bool convex_span(const Convex *convex, double y, double *low, double *high) {
    *low = INFINITY;
    *high = -INFINITY;
    for (int32_t i = 0; i < convex->count; i++) {
        const Vec2 a = convex->at[i], b = convex_next(convex, i);
        if ((a.y < y) == (b.y < y))
            continue;
        *(b.y < a.y ? low : high) = lerp(a.x, b.x, (y - a.y) / (b.y - a.y));
    }
    return *low <= *high;
}

static void add_corner(Convex *convex, Vec2 at, uint8_t tag) {
    // When it is full, leaving a corner out still gives a convex polygon within the true one.
    if (convex->count < MOST_CORNERS) {
        convex->tag[convex->count] = tag;
        convex->at[convex->count++] = at;
    }
}

void convex_clip(Convex *convex, HalfPlane keep, uint8_t tag) {
    const int32_t count = convex->count;
    double excess[MOST_CORNERS];
    bool any_in = false, any_out = false;
    for (int32_t i = 0; i < count; i++) {
        excess[i] = half_plane_excess(keep, convex->at[i]);
        if (fabs(excess[i]) < ON_THE_LINE)
            excess[i] = 0;
        any_in |= excess[i] < 0;
        any_out |= excess[i] > 0;
    }
    if (!any_in)
        convex->count = 0;
    if (!any_in || !any_out)
        return;
    const Convex whole = *convex;
    convex->count = 0;
    for (int32_t i = 0; i < count; i++) {
        const double here = excess[i], next = excess[i + 1 < count ? i + 1 : 0];
        if (here <= 0)
            add_corner(convex, whole.at[i], here == 0 && next > 0 ? tag : whole.tag[i]);
        if (here * next < 0)
            add_corner(convex, vec2_lerp(whole.at[i], convex_next(&whole, i), here / (here - next)),
                       here < 0 ? tag : whole.tag[i]);
    }
    if (convex->count < 3)
        convex->count = 0;
}

void convex_intersect(Convex *convex, const Convex *with, uint8_t tag) {
    if (!with->count)
        convex->count = 0;
    for (int32_t i = 0; i < with->count && convex->count; i++)
        convex_clip(convex, convex_side(with, i), tag);
}

Convex convex_moved_edges(const Convex *convex, const double *distances) {
    double farthest = 0;
    for (int32_t i = 0; i < convex->count; i++)
        farthest = distances[i] > farthest ? distances[i] : farthest;
    Convex moved = *convex;
    if (farthest > 0) // the box also blunts a needle-sharp corner
        moved = convex_from_box(box_grow(convex_box(convex), 1 + 4 * farthest), convex->tag[0]);
    for (int32_t i = 0; i < convex->count; i++) {
        if (farthest == 0 && distances[i] == 0)
            continue;
        const HalfPlane side = convex_side(convex, i);
        convex_clip(&moved, (HalfPlane){side.normal, side.offset + distances[i]}, convex->tag[i]);
    }
    return moved;
}

Convex convex_grown(const Convex *convex, double distance) {
    double distances[MOST_CORNERS];
    for (int32_t i = 0; i < MOST_CORNERS; i++)
        distances[i] = distance;
    return convex_moved_edges(convex, distances);
}

int32_t convex_subtract(const Convex *whole, const Convex *hole, uint8_t tag, Convex pieces[MOST_CORNERS]) {
    Convex rest = *whole;
    convex_intersect(&rest, hole, tag);
    if (!rest.count) {
        pieces[0] = *whole;
        return whole->count > 0;
    }
    rest = *whole;
    int32_t count = 0;
    for (int32_t i = 0; i < hole->count; i++) {
        const HalfPlane side = convex_side(hole, i);
        pieces[count] = rest;
        convex_clip(&pieces[count], half_plane_opposite(side), tag);
        count += pieces[count].count > 0;
        convex_clip(&rest, side, tag);
    }
    return count;
}

void convex_drop_corner(Convex *convex, int32_t corner) {
    convex->count--;
    for (int32_t i = corner; i < convex->count; i++) {
        convex->at[i] = convex->at[i + 1];
        convex->tag[i] = convex->tag[i + 1];
    }
}

bool convex_holds_box(const Convex *convex, Box box) {
    for (int32_t i = 0; i < convex->count; i++) {
        const HalfPlane side = convex_side(convex, i);
        const Vec2 farthest = {side.normal.x > 0 ? box.high.x : box.low.x,
                               side.normal.y > 0 ? box.high.y : box.low.y};
        if (half_plane_excess(side, farthest) > ON_THE_LINE)
            return false;
    }
    return convex->count > 0;
}

void convex_clip_to_box(Convex *convex, Box box, uint8_t tag) {
    convex_clip(convex, (HalfPlane){{0, -1}, -box.low.y}, tag);
    convex_clip(convex, (HalfPlane){{1, 0}, box.high.x}, tag);
    convex_clip(convex, (HalfPlane){{0, 1}, box.high.y}, tag);
    convex_clip(convex, (HalfPlane){{-1, 0}, -box.low.x}, tag);
}

void convexes_subtract(Convexes *pieces, const Convex *hole, uint8_t tag) {
    for (int32_t i = pieces->count - 1; i >= 0; i--) {
        Convex left[MOST_CORNERS];
        const int32_t count = convex_subtract(&pieces->items[i], hole, tag, left);
        pieces->items[i] = array_last(pieces);
        pieces->count--;
        for (int32_t j = 0; j < count; j++)
            array_push(pieces, left[j]);
    }
}
