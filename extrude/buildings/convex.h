// Small convex polygons, held by value. Footprints, roofs and rooms are all cut from these by half-planes, an
// operation with no special cases to get wrong.
#pragma once

#include "core/geometry.h"

enum { MOST_CORNERS = 16 };

// Anticlockwise. Each edge carries a tag through every cut.
typedef struct {
    int32_t count;             // 0, or 3 and more
    uint8_t tag[MOST_CORNERS]; // of the edge from each corner to the next
    Vec2 at[MOST_CORNERS];
} Convex;

// The points for which dot(normal, point) <= offset. The normal has unit length.
typedef struct {
    Vec2 normal;
    double offset;
} HalfPlane;

static inline HalfPlane half_plane_opposite(HalfPlane half) {
    return (HalfPlane){vec2_scale(half.normal, -1), -half.offset};
}

// Metres by which the point is outside; negative within.
static inline double half_plane_excess(HalfPlane half, Vec2 point) {
    return vec2_dot(half.normal, point) - half.offset;
}

// What lies to the left of the line from `from` to `to`.
static inline HalfPlane half_plane_left_of(Vec2 from, Vec2 to) {
    const Vec2 normal = vec2_left(vec2_unit(vec2_sub(from, to)));
    return (HalfPlane){normal, vec2_dot(normal, from)};
}

static inline Vec2 convex_next(const Convex *convex, int32_t corner) {
    return convex->at[corner + 1 < convex->count ? corner + 1 : 0];
}

static inline Vec2 convex_previous(const Convex *convex, int32_t corner) {
    return convex->at[corner ? corner - 1 : convex->count - 1];
}

static inline HalfPlane convex_side(const Convex *convex, int32_t edge) {
    return half_plane_left_of(convex->at[edge], convex_next(convex, edge));
}

static inline double convex_edge_length(const Convex *convex, int32_t edge) {
    return vec2_distance(convex->at[edge], convex_next(convex, edge));
}

static inline Vec2 box_size(Box box) {
    return vec2_sub(box.high, box.low);
}

static inline Vec2 box_middle(Box box) {
    return vec2_lerp(box.low, box.high, 0.5);
}

// x for axis 0, y for axis 1.
static inline double vec2_part(Vec2 v, int32_t axis) {
    return axis ? v.y : v.x;
}

// Edge 0 is the one at the lowest y.
Convex convex_from_box(Box box, uint8_t tag);
Box convex_box(const Convex *convex);
double convex_area(const Convex *convex);

// The mean of the corners.
Vec2 convex_middle(const Convex *convex);

// Metres from the point to the nearest edge's line: positive within.
double convex_clearance(const Convex *convex, Vec2 point);

bool convex_holds_box(const Convex *convex, Box box);

// The least and greatest x at height `y`. False when the polygon does not reach it.
bool convex_span(const Convex *convex, double y, double *low, double *high);

// Keeps what is in the half-plane. The new edge gets the tag.
void convex_clip(Convex *convex, HalfPlane keep, uint8_t tag);
void convex_intersect(Convex *convex, const Convex *with, uint8_t tag);
void convex_clip_to_box(Convex *convex, Box box, uint8_t tag);

// Each edge moved outwards by its own distance, or all by one. Edges may vanish.
Convex convex_moved_edges(const Convex *convex, const double *distances);
Convex convex_grown(const Convex *convex, double distance);

// Writes the pieces of `whole` that lie outside `hole`, and returns their count.
int32_t convex_subtract(const Convex *whole, const Convex *hole, uint8_t tag, Convex pieces[MOST_CORNERS]);

typedef ARRAY(Convex) Convexes;

// Replaces each piece by what lies outside the hole.
void convexes_subtract(Convexes *pieces, const Convex *hole, uint8_t tag);

// The edge that led to the corner runs on to the next one.
void convex_drop_corner(Convex *convex, int32_t corner);
