#include "extrude/buildings/style/element.h"

// A flat element is lifted this many metres off the surface that it lies on, or the two would flicker.
static const double LIFT = 0.03;
static const double TOUCHING = 1e-4;

Element element_from_face(const Vec3 *corners, int32_t count, Vec3 level_x, Finish finish) {
    Element element = {.origin = corners[0], .finish = finish};
    Vec3 normal = {0};
    for (int32_t i = 2; i < count; i++)
        normal = space_along(
            normal,
            space_cross(space_between(corners[0], corners[i - 1]), space_between(corners[0], corners[i])), 1);
    element.z = space_unit(normal);
    element.x = fabs(element.z.z) > 0.9999 ? level_x : (Vec3){-element.z.y, element.z.x, 0};
    if (fabs(space_dot(element.x, element.z)) > 0.9)
        element.x = (Vec3){1, 0, 0};
    element.y = space_unit(space_cross(element.z, element.x));
    element.x = space_cross(element.y, element.z);
    element.outline.count = space_dot(normal, normal) > 1e-12 ? count : 0;
    for (int32_t i = 0; i < count; i++) {
        const Vec3 offset = space_between(corners[0], corners[i]);
        element.outline.at[i] = (Vec2){space_dot(offset, element.x), space_dot(offset, element.y)};
    }
    element.box = convex_box(&element.outline);
    return element;
}

Element element_on_wall(Vec2 from, Vec2 direction, const Convex *outline, Finish finish) {
    return (Element){.origin = vec3_at(from, 0),
                     .x = vec3_at(direction, 0),
                     .y = {0, 0, 1},
                     .z = {direction.y, -direction.x, 0},
                     .box = convex_box(outline),
                     .finish = finish,
                     .outline = *outline};
}

Vec3 element_point(const Element *element, Vec2 at, double z) {
    return space_along(space_along(space_along(element->origin, element->x, at.x), element->y, at.y),
                       element->z, z);
}

void element_set_outline(Element *element, const Convex *outline) {
    element->outline = *outline;
    element->box = convex_box(outline);
}

void element_slice(Element *element, int32_t axis, double from, double to) {
    if (axis == 2) {
        element->near += from;
        element->depth = to - from;
        return;
    }
    const Vec2 way = {axis == 0, axis == 1};
    const double start = vec2_dot(way, element->box.low);
    convex_clip(&element->outline, (HalfPlane){way, start + to}, 0);
    convex_clip(&element->outline, half_plane_opposite((HalfPlane){way, start + from}), 0);
    element->box = convex_box(&element->outline);
}

// Each corner is multiplied by `factors`, then shifted.
static void transform_outline(Element *element, Vec2 factors, Vec2 shift) {
    for (int32_t i = 0; i < element->outline.count; i++) {
        Vec2 *at = &element->outline.at[i];
        *at = (Vec2){at->x * factors.x + shift.x, at->y * factors.y + shift.y};
    }
    element->box = convex_box(&element->outline);
}

void element_move(Element *element, Vec3 by) {
    transform_outline(element, (Vec2){1, 1}, (Vec2){by.x, by.y});
    element->near += by.z;
}

void element_scale(Element *element, Vec3 factors) {
    const Vec2 centre = box_middle(element->box);
    transform_outline(element, (Vec2){factors.x, factors.y},
                      (Vec2){centre.x * (1 - factors.x), centre.y * (1 - factors.y)});
    element->depth *= factors.z;
    if (factors.x <= 0 || factors.y <= 0 || factors.z < 0)
        element->outline.count = 0;
}

// Moves the frame's origin, and leaves the element where it is.
static void set_pivot(Element *element, Vec2 at, double z) {
    element->origin = element_point(element, at, z);
    element_move(element, (Vec3){-at.x, -at.y, -z});
    element->in_place = false;
}

static void turn(Vec3 *first, Vec3 *second, double angle) {
    const Vec3 a = *first, b = *second;
    *first = space_along(space_scale(a, cos(angle)), b, sin(angle));
    *second = space_along(space_scale(b, cos(angle)), a, -sin(angle));
}

void element_rotate(Element *element, Vec3 angles) {
    set_pivot(element, box_middle(element->box), element->near + element->depth / 2);
    turn(&element->y, &element->z, angles.x);
    turn(&element->z, &element->x, angles.y);
    turn(&element->x, &element->y, angles.z);
}

void element_stand_upright(Element *element) {
    set_pivot(element, element->box.low, element->near);
    element->x =
        fabs(element->x.z) < 0.99 ? space_unit((Vec3){element->x.x, element->x.y, 0}) : (Vec3){1, 0, 0};
    element->y = (Vec3){0, 0, 1};
    element->z = space_cross(element->x, element->y);
}

static Vec3 mitred_corner(const Element *element, const Mitres *mitres, int32_t corner, double z) {
    Vec2 at = element->outline.at[corner];
    if (mitres && element->in_place && z > 0) {
        if (fabs(at.x) < TOUCHING)
            at.x -= mitres->start * z;
        else if (fabs(at.x - mitres->length) < TOUCHING)
            at.x += mitres->end * z;
    }
    return element_point(element, at, z);
}

static bool is_on_surface(const Element *element) {
    return element->in_place && fabs(element->near) < TOUCHING;
}

int32_t element_face_count(const Element *element) {
    return element->depth > 0 ? 2 + element->outline.count : 1;
}

// The front, the back, then a side for each edge.
int32_t element_face_corners(const Element *element, int32_t face, const Mitres *mitres, Vec3 *corners) {
    const int32_t count = element->outline.count;
    const double far = element->depth == 0 && is_on_surface(element) ? LIFT : element->near + element->depth;
    if (face < 2) {
        for (int32_t i = 0; i < count; i++)
            corners[i] = face ? mitred_corner(element, mitres, count - 1 - i, element->near)
                              : mitred_corner(element, mitres, i, far);
        return count;
    }
    const int32_t from = face - 2, to = from + 1 < count ? from + 1 : 0;
    corners[0] = mitred_corner(element, mitres, from, element->near);
    corners[1] = mitred_corner(element, mitres, to, element->near);
    corners[2] = mitred_corner(element, mitres, to, far);
    corners[3] = mitred_corner(element, mitres, from, far);
    return 4;
}

void element_draw(const Element *element, const Mitres *mitres, bool from_inside_too, Mesh *mesh) {
    const bool in_opening = from_inside_too && element->in_place && element->near < -TOUCHING;
    const int32_t faces = max_int(element_face_count(element), in_opening ? 2 : 1);
    for (int32_t face = 0; face < faces; face++) {
        Vec3 corners[MOST_CORNERS];
        if (face != 1 || !is_on_surface(element))
            mesh_add_face(mesh, corners, NULL, element_face_corners(element, face, mitres, corners),
                          element->finish);
    }
}

void element_draw_part(const Element *element, const Part *part, Mesh *mesh) {
    const bool lying = element->z.z > 0.99;
    for (int32_t first = 0; first < part->count; first += 3) {
        Vec3 corners[3];
        for (int32_t i = 0; i < 3; i++) {
            const Vec3 own = part->items[first + i], share = lying ? (Vec3){own.x, 1 - own.z, own.y} : own;
            const Vec2 at = {lerp(element->box.low.x, element->box.high.x, share.x),
                             lerp(element->box.low.y, element->box.high.y, share.y)};
            corners[i] = element_point(element, at, element->near + element->depth * share.z);
        }
        mesh_add_face(mesh, corners, NULL, 3, element->finish);
    }
}
