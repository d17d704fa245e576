#include "extrude/buildings/design/lot.h"

enum { MOST_RUN_EDGES = 24, MOST_ENVELOPE_CORNERS = 8 };

// Metres.
static const double MOST_BOW = 0.6; // of a run of edges that counts as straight
static const double HAIR = 0.005;   // between a wall and the boundary that it stands on
static const double SEED_DEPTH = 2; // behind the front, of the point that a convex part is grown round
static const double SHORT_EDGE = 1.5, SLIGHT_BEND = 0.35, BLUNT_END = 2.4;

static EdgeKind edge_kind(const Lot *lot, int32_t edge) {
    if (lot->parcel->frontage.items[edge] != NO_STREET)
        return EDGE_STREET;
    return edge < 64 && lot->open_edges >> edge & 1 ? EDGE_OPEN : EDGE_PARTY;
}

static Vec2 ring_at(const Path *ring, int32_t index) {
    return ring->items[index < ring->count ? index : index - ring->count];
}

// ---- the front

// Faces the lot along `edges` edges from `first`, if they are straight enough and the longest run so far.
static bool try_run(Lot *lot, int32_t first, int32_t edges) {
    const Path *ring = &lot->parcel->shape.outline;
    const Vec2 start = ring->items[first], chord = vec2_sub(ring_at(ring, first + edges), start);
    LocalFrame frame = {start, vec2_unit(chord)};
    double deepest = 0;
    for (int32_t i = 1; i < edges; i++) {
        const double bow = frame_from_map(frame, ring_at(ring, first + i)).y;
        if (fabs(bow) > MOST_BOW)
            return false;
        deepest = fmax(deepest, bow);
    }
    if (vec2_length(chord) > lot->width + 1e-6) {
        frame.origin = frame_to_map(frame, (Vec2){0, deepest});
        lot->frame = frame;
        lot->width = vec2_length(chord);
        lot->street = lot->parcel->frontage.items[(first + edges / 2) % ring->count];
    }
    return true;
}

Lot lot_survey(const Parcel *parcel, uint64_t open_edges) {
    const Path *ring = &parcel->shape.outline;
    Lot lot = {parcel, open_edges, .frame.along = {1, 0}, .area = ring_area(ring), .street = NO_STREET};
    const int32_t longest_run = min_int(ring->count - 1, MOST_RUN_EDGES);
    for (EdgeKind kind = EDGE_STREET; kind <= EDGE_PARTY && lot.width < 1; kind++)
        for (int32_t first = 0; first < ring->count; first++)
            for (int32_t edges = 1; edges <= longest_run; edges++)
                if (edge_kind(&lot, (first + edges - 1) % ring->count) != kind ||
                    !try_run(&lot, first, edges))
                    break;
    double flank = 0;
    for (int32_t i = 0; i < ring->count; i++)
        if (edge_kind(&lot, i) == EDGE_STREET)
            flank += fabs(vec2_cross(lot.frame.along, vec2_sub(ring_next(ring, i), ring->items[i])));
    lot.corner = flank > 4;
    return lot;
}

// The edge by which a line from the point straight towards the front leaves the lot, or -1.
static int32_t exit_edge(const Lot *lot, Vec2 position, double *distance) {
    const Path *ring = &lot->parcel->shape.outline;
    const LocalFrame from_there = {position, lot->frame.along};
    int32_t edge = -1;
    *distance = 0;
    for (int32_t i = 0; i < ring->count; i++) {
        const Vec2 a = frame_from_map(from_there, ring->items[i]),
                   b = frame_from_map(from_there, ring_next(ring, i));
        const double ahead = a.x <= 0 && b.x > 0 ? -lerp(a.y, b.y, a.x / (a.x - b.x)) : 0;
        if (ahead > 0 && (edge < 0 || ahead < *distance)) {
            *distance = ahead;
            edge = i;
        }
    }
    return edge;
}

double lot_approach(const Lot *lot, Vec2 position) {
    double distance;
    exit_edge(lot, position, &distance);
    return distance;
}

bool lot_has_way_from(const Lot *lot, Vec2 position, double width) {
    for (int32_t side = -1; side <= 1 && lot->street != NO_STREET; side += 2) {
        double distance;
        const int32_t edge =
            exit_edge(lot, vec2_along(position, lot->frame.along, side * width / 2), &distance);
        if (edge < 0 || edge_kind(lot, edge) != EDGE_STREET)
            return false;
    }
    return true;
}

// ---- the envelope

// Keeps the part of the segment that is well inside. False when there is none.
static bool keep_within(const Convex *region, Vec2 *from, Vec2 *to) {
    for (int32_t i = 0; i < region->count; i++) {
        const HalfPlane side = convex_side(region, i);
        const double a = half_plane_excess(side, *from) + 1e-4, b = half_plane_excess(side, *to) + 1e-4;
        if (a >= 0 && b >= 0)
            return false;
        if (a > 0 || b > 0)
            *(a > 0 ? from : to) = vec2_lerp(*from, *to, a / (a - b));
    }
    return region->count > 0;
}

// Its area, and more for each metre that stands on the front line. With no front it is of no use.
static double worth(const Convex *region, double front) {
    double left, right;
    return convex_span(region, front + 1e-4, &left, &right) && right - left > 3
               ? convex_area(region) + 6 * (right - left)
               : 0;
}

// Of the cuts that part a stretch of boundary from the seed, makes the one that leaves the most.
static void cut_off(Convex *region, Vec2 from, Vec2 to, Vec2 seed, EdgeKind kind) {
    const Vec2 nearest = vec2_lerp(from, to, segment_nearest(from, to, seed));
    const Vec2 normals[] = {
        half_plane_left_of(from, to).normal, {0, 1}, {1, 0}, {-1, 0}, vec2_unit(vec2_sub(nearest, seed))};
    Convex best = {0};
    double most = 0;
    for (int32_t i = 0; i < COUNT_OF(normals); i++) {
        const HalfPlane keep = {normals[i],
                                fmin(vec2_dot(normals[i], from), vec2_dot(normals[i], to)) - 2e-4};
        if (half_plane_excess(keep, seed) >= 0)
            continue;
        Convex left = *region;
        convex_clip(&left, keep, (uint8_t)kind);
        if (worth(&left, seed.y - SEED_DEPTH) > most + 0.1) {
            most = worth(&left, seed.y - SEED_DEPTH);
            best = left;
        }
    }
    *region = best;
}

static bool ring_is_convex(const Path *ring) {
    for (int32_t i = 0; i < ring->count; i++) {
        const Vec2 corner = ring_at(ring, i + 1);
        if (vec2_cross(vec2_sub(corner, ring->items[i]), vec2_sub(ring_at(ring, i + 2), corner)) < -1e-4)
            return false;
    }
    return true;
}

static bool is_front_corner(const Convex *region, int32_t corner, double front) {
    return region->at[corner].y < front + 1e-3;
}

// The corner whose loss matters least, if it is slight or there are more than `most`; otherwise -1.
static int32_t needless_corner(const Convex *region, double front, int32_t most) {
    int32_t found = -1;
    double least = INFINITY;
    for (int32_t i = 0; i < region->count && region->count > 3; i++) {
        const Vec2 before = convex_previous(region, i), at = region->at[i], after = convex_next(region, i);
        const double loss = vec2_cross(vec2_sub(at, before), vec2_sub(after, before));
        const bool slight =
            loss < SLIGHT_BEND * vec2_distance(before, after) ||
            (loss < 8 && fmin(vec2_distance(before, at), vec2_distance(at, after)) < SHORT_EDGE);
        if (loss < least && (slight || region->count > most) && !is_front_corner(region, i, front)) {
            least = loss;
            found = i;
        }
    }
    return found;
}

static void simplify(Convex *region, double front, int32_t most) {
    for (int32_t corner; (corner = needless_corner(region, front, most)) >= 0;) {
        const int32_t before = (corner + region->count - 1) % region->count;
        if (convex_edge_length(region, corner) > convex_edge_length(region, before))
            region->tag[before] = region->tag[corner];
        convex_drop_corner(region, corner);
    }
}

static void blunt(Convex *region) {
    const Convex sharp = *region;
    for (int32_t i = 0; i < sharp.count; i++) {
        const Vec2 back = vec2_unit(vec2_sub(convex_previous(&sharp, i), sharp.at[i]));
        const Vec2 on = vec2_unit(vec2_sub(convex_next(&sharp, i), sharp.at[i]));
        const double cosine = vec2_dot(back, on);
        if (cosine < 0.57) // 55 degrees
            continue;
        const Vec2 outward = vec2_scale(vec2_unit(vec2_add(back, on)), -1);
        const double reach = BLUNT_END / 2 * sqrt((1 + cosine) / fmax(1 - cosine, 1e-9));
        convex_clip(region, (HalfPlane){outward, vec2_dot(outward, sharp.at[i]) - reach},
                    (uint8_t)min_int(sharp.tag[i], sharp.tag[(i + sharp.count - 1) % sharp.count]));
    }
}

// No edge of the lot passes through the result, and it holds a point of the lot, so all of it is in the lot.
static Convex convex_part(const Lot *lot, Box wanted, double share_along) {
    const Path *ring = &lot->parcel->shape.outline;
    const bool convex = ring->count <= MOST_ENVELOPE_CORNERS && ring_is_convex(ring);
    const Vec2 seed = {lot->width * share_along, wanted.low.y + SEED_DEPTH};
    Convex region = convex_from_box(wanted, EDGE_OPEN);
    region.tag[0] = EDGE_STREET;
    if (!convex && !ring_contains(ring, frame_to_map(lot->frame, seed)))
        region.count = 0;
    for (int32_t i = 0; i < ring->count; i++) {
        Vec2 from = frame_from_map(lot->frame, ring->items[i]),
             to = frame_from_map(lot->frame, ring_next(ring, i));
        if (convex && vec2_distance(from, to) > 1e-6)
            convex_clip(&region, half_plane_left_of(from, to), (uint8_t)edge_kind(lot, i));
        else if (!convex && keep_within(&region, &from, &to))
            cut_off(&region, from, to, seed, edge_kind(lot, i));
        if (region.count > MOST_CORNERS - 2)
            simplify(&region, wanted.low.y, MOST_CORNERS - 2);
    }
    return region;
}

Convex lot_envelope(const Lot *lot, Margins margins) {
    static const double SPREAD = 12; // metres by which a building may be wider than its front, each way
    const double front = margins.front + HAIR;
    const Box wanted = {{-SPREAD, front}, {lot->width + SPREAD, front + margins.depth + margins.side}};
    const double enough = 0.6 * fmin(lot->area, lot->width * margins.depth);
    Convex region = convex_part(lot, wanted, 0.5);
    static const double other_seeds[] = {0.2, 0.8};
    for (int32_t i = 0; i < COUNT_OF(other_seeds) && worth(&region, front) < enough; i++) {
        const Convex other = convex_part(lot, wanted, other_seeds[i]);
        if (worth(&other, front) > worth(&region, front))
            region = other;
    }
    simplify(&region, front, MOST_ENVELOPE_CORNERS);
    double insets[MOST_CORNERS] = {0};
    for (int32_t i = 0; i < region.count; i++) {
        const bool is_front =
            is_front_corner(&region, i, front) && is_front_corner(&region, (i + 1) % region.count, front);
        insets[i] = is_front ? 0 : -fmax(margins.side, HAIR);
        if (margins.side > 0 && region.tag[i] == EDGE_PARTY)
            region.tag[i] = EDGE_OPEN;
    }
    region = convex_moved_edges(&region, insets);
    blunt(&region);
    return region;
}
