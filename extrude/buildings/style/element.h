// The shape that a rule works on: a convex outline in a frame, flat or drawn out along the frame's z.
#pragma once

#include "extrude/buildings/convex.h"
#include "extrude/buildings/style/part.h"
#include "extrude/mesh/space.h"

typedef struct {
    Vec3 origin, x, y, z; // On a wall x runs to the right, y up and z out of it.
    double near, depth;   // it reaches from z = near to near + depth
    Box box;              // round the outline
    Finish finish;
    bool in_place; // the frame is still that of the surface it started on, which hides whatever lies at z = 0
    Convex outline;
} Element;

// The ends of the wall being dressed. An element that reaches one is mitred there, so ledges turn corners.
typedef struct {
    double length;
    double start, end; // metres farther along for each metre out from the wall
} Mitres;

typedef enum { FACING_FRONT, FACING_BACK, FACING_SIDE, FACING_TOP, FACING_BOTTOM, FACING_REST } Facing;

// The flat element with these corners, anticlockwise from the front. Its x is level, and where the face is
// level too, it is `level_x`.
Element element_from_face(const Vec3 *corners, int32_t count, Vec3 level_x, Finish finish);

// An upright element that faces to the right of `direction`. The outline is in metres along it, and heights.
Element element_on_wall(Vec2 from, Vec2 direction, const Convex *outline, Finish finish);

// `z` is in the element's frame.
Vec3 element_point(const Element *element, Vec2 at, double z);
void element_set_outline(Element *element, const Convex *outline);

// Keeps the slice between two distances from its start along an axis: 0, 1 or 2.
void element_slice(Element *element, int32_t axis, double from, double to);
void element_move(Element *element, Vec3 by);

// About its centre, but from its back for the depth.
void element_scale(Element *element, Vec3 factors);

// Radians about x, then y, then z, through its centre.
void element_rotate(Element *element, Vec3 angles);

// Tips it about its lowest edge until y points straight up.
void element_stand_upright(Element *element);

// A flat element has one face. `corners` has room for MOST_CORNERS.
int32_t element_face_count(const Element *element);
int32_t element_face_corners(const Element *element, int32_t face, const Mitres *mitres, Vec3 *corners);

void element_draw(const Element *element, const Mitres *mitres, bool from_inside_too, Mesh *mesh);

// The part is stretched to the element's box, with its y upwards if the element lies level.
void element_draw_part(const Element *element, const Part *part, Mesh *mesh);
