#include "tests/extrude/buildings/rays.h"

static const Vertex *vertex_of(const Mesh *mesh, int32_t triangle, int32_t corner) {
    return &mesh->vertices.items[mesh->indices.items[3 * triangle + corner]];
}

Vec3 triangle_corner(const Mesh *mesh, int32_t triangle, int32_t corner) {
    const float *position = vertex_of(mesh, triangle, corner)->position;
    return (Vec3){position[0], position[1], position[2]};
}

Vec3 triangle_normal(const Mesh *mesh, int32_t triangle) {
    const Vec3 first = triangle_corner(mesh, triangle, 0);
    return space_cross(space_between(first, triangle_corner(mesh, triangle, 1)),
                       space_between(first, triangle_corner(mesh, triangle, 2)));
}

RayHit ray_cast(const Mesh *mesh, Vec3 from, Vec3 direction) {
    RayHit hit = {.distance = INFINITY};
    for (int32_t i = 0; i < mesh->indices.count / 3; i++) {
        Vec3 corners[3];
        double weights[3];
        for (int32_t j = 0; j < 3; j++)
            corners[j] = space_between(from, triangle_corner(mesh, i, j));
        for (int32_t j = 0; j < 3; j++)
            weights[j] = space_dot(direction, space_cross(corners[(j + 1) % 3], corners[(j + 2) % 3]));
        const double sum = weights[0] + weights[1] + weights[2];
        if (sum == 0 || weights[0] * sum < 0 || weights[1] * sum < 0 || weights[2] * sum < 0)
            continue;
        const double distance = space_dot(corners[0], space_cross(corners[1], corners[2])) / sum;
        hit.winding += distance < 0 ? 0 : sum > 0 ? 1 : -1;
        if (distance < 0 || distance >= hit.distance)
            continue;
        hit = (RayHit){distance, sum > 0, vertex_of(mesh, i, 0)->material, {0, 0}, hit.winding};
        for (int32_t j = 0; j < 3; j++)
            hit.uv = vec2_along(hit.uv, (Vec2){vertex_of(mesh, i, j)->uv[0], vertex_of(mesh, i, j)->uv[1]},
                                weights[j] / sum);
    }
    return hit;
}

Mesh mesh_near(const Mesh *mesh, Vec3 low, Vec3 high) {
    const double lows[] = {low.x, low.y, low.z}, highs[] = {high.x, high.y, high.z};
    Mesh near = {0};
    for (int32_t i = 0; i < mesh->indices.count / 3; i++) {
        bool apart = false;
        for (int32_t axis = 2; axis >= 0 && !apart; axis--) {
            const float a = vertex_of(mesh, i, 0)->position[axis], b = vertex_of(mesh, i, 1)->position[axis],
                        c = vertex_of(mesh, i, 2)->position[axis];
            apart = (a < lows[axis] && b < lows[axis] && c < lows[axis]) ||
                    (a > highs[axis] && b > highs[axis] && c > highs[axis]);
        }
        for (int32_t j = 0; j < 3 && !apart; j++) {
            array_push(&near.indices, (uint32_t)near.vertices.count);
            array_push(&near.vertices, *vertex_of(mesh, i, j));
        }
    }
    return near;
}
