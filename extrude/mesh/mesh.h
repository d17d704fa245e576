// Triangles in the map's own frame: metres, x east, y north, z up. Front faces run anticlockwise.
#pragma once

#include "core/geos.h"
#include "extrude/mesh/material.h"

typedef struct {
    float position[3];
    float normal[3]; // unit length
    float uv[2];
    uint8_t colour[3]; // sRGB
    uint8_t material;  // the same at a triangle's three corners
} Vertex;

// A zeroed Mesh is empty.
typedef struct {
    ARRAY(Vertex) vertices;
    ARRAY(uint32_t) indices; // three to a triangle
} Mesh;

typedef struct {
    double x, y, z;
} Vec3;

typedef struct {
    Material material;
    uint32_t colour; // 0xRRGGBB
} Finish;

typedef enum { DETAIL_LOW, DETAIL_HIGH, DETAIL_INTERIORS } Detail;

static inline Vec3 vec3_at(Vec2 position, double z) {
    return (Vec3){position.x, position.y, z};
}

// Returns its index.
uint32_t mesh_add_vertex(Mesh *mesh, Vec3 position, Vec3 normal, Vec2 uv, Finish finish);
void mesh_add_triangle(Mesh *mesh, uint32_t a, uint32_t b, uint32_t c);

// A flat convex face, anticlockwise from the front. With NULL for `uvs`, the texture is laid by position,
// upright on walls and slopes. A face with no area adds nothing.
void mesh_add_face(Mesh *mesh, const Vec3 *corners, const Vec2 *uvs, int32_t count, Finish finish);

// An upright wall that faces to the right of `from` to `to`: outwards, along an anticlockwise ring.
void mesh_add_wall(Mesh *mesh, Vec2 from, Vec2 to, double bottom, double top, Finish finish);

void mesh_append(Mesh *mesh, const Mesh *more);
void mesh_free(Mesh *mesh);
