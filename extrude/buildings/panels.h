// Upright rectangles in a line on the plan, and the solid parts of a wall with openings.
#pragma once

#include "extrude/buildings/convex.h"
#include "extrude/mesh/space.h"

// It faces to the right of its direction. A Box on it is metres along, and heights.
typedef struct {
    Vec2 from, direction;
} Upright;

typedef ARRAY(Box) Boxes;

// `depth` is metres behind the face.
static inline Vec3 upright_point(Upright upright, double along, double height, double depth) {
    return vec3_at(
        vec2_along(vec2_along(upright.from, upright.direction, along), vec2_left(upright.direction), depth),
        height);
}

// The same line, facing the other way. What was at x along it is at -x.
static inline Upright upright_reversed(Upright upright) {
    return (Upright){upright.from, vec2_scale(upright.direction, -1)};
}

// `uv` is the texture's extent, or NULL to lay it by position.
void upright_draw(Upright upright, Box box, double depth, const Box *uv, Finish finish, Mesh *mesh);

// The four sides of an opening, from the face to `depth` behind it. `floor` is the finish of the lowest.
void upright_draw_reveal(Upright upright, Box opening, double depth, Finish sides, Finish floor, Mesh *mesh);

// A closed slab behind the face. Its lower edge runs from `edge.low` to `edge.high`, and may slope; `size` is
// its thickness and height.
void upright_draw_slab(Upright upright, Box edge, Vec2 size, Finish sides, Finish top, Mesh *mesh);

// Replaces `panels` by boxes that tile the wall but for its openings, which are in order from the left.
void panels_round(Box wall, const Box *openings, int32_t count, Boxes *panels);

// A level face at that height, looking up or down.
void level_draw(const Convex *outline, double height, bool upwards, Finish finish, Mesh *mesh);
