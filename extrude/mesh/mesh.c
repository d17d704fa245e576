#include "extrude/mesh/mesh.h"

#include <string.h>

// Square metres, doubled. Smaller triangles collapse once their corners are rounded to floats.
static const double LEAST_DOUBLE_AREA = 1e-5;

uint32_t mesh_add_vertex(Mesh *mesh, Vec3 position, Vec3 normal, Vec2 uv, Finish finish) {
    array_push(&mesh->vertices,
               (Vertex){.position = {(float)position.x, (float)position.y, (float)position.z},
                        .normal = {(float)normal.x, (float)normal.y, (float)normal.z},
                        .uv = {(float)uv.x, (float)uv.y},
                        .colour = {(uint8_t)(finish.colour >> 16), (uint8_t)(finish.colour >> 8),
                                   (uint8_t)finish.colour},
                        .material = (uint8_t)finish.material});
    return (uint32_t)mesh->vertices.count - 1;
}

void mesh_add_triangle(Mesh *mesh, uint32_t a, uint32_t b, uint32_t c) {
    array_push(&mesh->indices, a);
    array_push(&mesh->indices, b);
    array_push(&mesh->indices, c);
}

static double length_of(Vec3 v) {
    return sqrt(v.x * v.x + v.y * v.y + v.z * v.z);
}

// Along the normal of the fan's triangle that ends at corner `last`, and twice its area long.
static Vec3 fan_normal(const Vec3 *corners, int32_t last) {
    const Vec3 o = corners[0], p = corners[last - 1], q = corners[last];
    const Vec3 a = {p.x - o.x, p.y - o.y, p.z - o.z}, b = {q.x - o.x, q.y - o.y, q.z - o.z};
    return (Vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static Vec2 uv_by_position(Vec3 point, Vec3 normal, double repeat) {
    const Vec2 plan = {point.x, point.y}, lean = {normal.x, normal.y};
    const double steepness = vec2_length(lean);
    if (steepness < 0.2)
        return vec2_scale(plan, 1 / repeat);
    const Vec2 outward = vec2_scale(lean, 1 / steepness);
    const double up_the_slope = point.z * steepness - vec2_dot(plan, outward) * normal.z;
    return (Vec2){vec2_dot(plan, vec2_left(outward)) / repeat, up_the_slope / repeat};
}

void mesh_add_face(Mesh *mesh, const Vec3 *corners, const Vec2 *uvs, int32_t count, Finish finish) {
    Vec3 sum = {0};
    for (int32_t i = 2; i < count; i++) {
        const Vec3 part = fan_normal(corners, i);
        sum = (Vec3){sum.x + part.x, sum.y + part.y, sum.z + part.z};
    }
    const double length = length_of(sum);
    if (!(length > LEAST_DOUBLE_AREA))
        return;
    const Vec3 normal = {sum.x / length, sum.y / length, sum.z / length};
    const double repeat = material_info(finish.material)->repeat;
    const uint32_t first = (uint32_t)mesh->vertices.count;
    for (int32_t i = 0; i < count; i++)
        mesh_add_vertex(mesh, corners[i], normal, uvs ? uvs[i] : uv_by_position(corners[i], normal, repeat),
                        finish);
    for (int32_t i = 2; i < count; i++)
        if (length_of(fan_normal(corners, i)) > LEAST_DOUBLE_AREA)
            mesh_add_triangle(mesh, first, first + (uint32_t)i - 1, first + (uint32_t)i);
}

void mesh_add_wall(Mesh *mesh, Vec2 from, Vec2 to, double bottom, double top, Finish finish) {
    const Vec3 corners[] = {vec3_at(from, bottom), vec3_at(to, bottom), vec3_at(to, top), vec3_at(from, top)};
    mesh_add_face(mesh, corners, NULL, 4, finish);
}

void mesh_append(Mesh *mesh, const Mesh *more) {
    if (!more->vertices.count)
        return;
    const uint32_t first = (uint32_t)mesh->vertices.count;
    array_reserve(&mesh->vertices, (int64_t)first + more->vertices.count);
    memcpy(mesh->vertices.items + first, more->vertices.items, (size_t)more->vertices.count * sizeof(Vertex));
    mesh->vertices.count += more->vertices.count;
    for (int32_t i = 0; i < more->indices.count; i++)
        array_push(&mesh->indices, first + more->indices.items[i]);
}

void mesh_free(Mesh *mesh) {
    array_free(&mesh->vertices);
    array_free(&mesh->indices);
}
