#include "extrude/mesh/ground/furniture.h"

#include "extrude/mesh/ground/finishes.h"

static const Finish GLASS = {MATERIAL_LAMP, 0xFFF0C8};

// Metres.
static const double LANTERN_HEIGHT = 0.44, LANTERN_FOOT = 0.1, LANTERN_TOP = 0.2, CAP_HEIGHT = 0.18;
static const double POST_FOOT = 0.09, POST_TOP = 0.04;
static const double SUNK = 0.2;

void post_mesh(Vec3 foot, double height, Vec2 facing, double foot_half, double top_half, Finish finish,
               Mesh *mesh) {
    const Vec2 middle = {foot.x, foot.y};
    Vec2 from = vec2_sub(facing, vec2_left(facing));
    for (int32_t i = 0; i < 4; i++) {
        const Vec2 to = vec2_left(from);
        const Vec3 corners[] = {vec3_at(vec2_along(middle, from, foot_half), foot.z),
                                vec3_at(vec2_along(middle, to, foot_half), foot.z),
                                vec3_at(vec2_along(middle, to, top_half), foot.z + height),
                                vec3_at(vec2_along(middle, from, top_half), foot.z + height)};
        mesh_add_face(mesh, corners, NULL, 4, finish);
        from = to;
    }
}

// A bracket of three faces, which is the fewest that show from every side.
static void add_arm(const Lamp *lamp, Vec2 facing, double height, Mesh *mesh) {
    const Vec2 section[] = {{POST_TOP, 0}, {-POST_TOP, 0}, {0, -2 * POST_TOP}};
    Vec3 start[3], end[3];
    for (int32_t i = 0; i < 3; i++) {
        const Vec2 aside = vec2_scale(vec2_left(facing), section[i].x);
        start[i] = vec3_at(vec2_add(lamp->foot, aside), height + section[i].y);
        end[i] = vec3_at(vec2_add(lamp->light, aside), height + section[i].y);
    }
    for (int32_t i = 0; i < 3; i++)
        mesh_add_face(mesh, (Vec3[]){end[i], start[i], start[(i + 1) % 3], end[(i + 1) % 3]}, NULL, 4,
                      IRONWORK);
    mesh_add_face(mesh, end, NULL, 3, IRONWORK);
}

void lamp_mesh(const Lamp *lamp, Mesh *mesh) {
    const bool hangs = vec2_distance(lamp->foot, lamp->light) > 0;
    const Vec2 facing = hangs ? vec2_unit(vec2_sub(lamp->light, lamp->foot)) : (Vec2){1, 0};
    const double bottom = lamp->ground + LAMP_HEIGHT - LANTERN_HEIGHT / 2, top = bottom + LANTERN_HEIGHT;
    const double post_top = hangs ? top + CAP_HEIGHT : bottom, foot = lamp->ground - SUNK;
    post_mesh(vec3_at(lamp->foot, foot), post_top - foot, facing, POST_FOOT, POST_TOP, IRONWORK, mesh);
    if (hangs)
        add_arm(lamp, facing, post_top, mesh);
    post_mesh(vec3_at(lamp->light, bottom), LANTERN_HEIGHT, facing, LANTERN_FOOT, LANTERN_TOP, GLASS, mesh);
    post_mesh(vec3_at(lamp->light, top), CAP_HEIGHT, facing, LANTERN_TOP, 0, IRONWORK, mesh);
    Vec3 base[4];
    Vec2 corner = vec2_add(facing, vec2_left(facing));
    for (int32_t i = 3; i >= 0; i--, corner = vec2_left(corner))
        base[i] = vec3_at(vec2_along(lamp->light, corner, LANTERN_FOOT), bottom);
    mesh_add_face(mesh, base, NULL, 4, GLASS);
}
