// Questions put to a mesh by brute force, with none of the code that made it.
#pragma once

#include "extrude/mesh/space.h"

typedef struct {
    double distance; // to the first triangle; infinite when there is none
    bool from_behind;
    Material material;
    Vec2 uv;
    int32_t winding; // over the whole ray: triangles left through their fronts, less those entered
} RayHit;

RayHit ray_cast(const Mesh *mesh, Vec3 from, Vec3 direction);

Vec3 triangle_corner(const Mesh *mesh, int32_t triangle, int32_t corner);

// Along its normal, and twice its area long.
Vec3 triangle_normal(const Mesh *mesh, int32_t triangle);

// A copy of the triangles whose boxes reach into this one.
Mesh mesh_near(const Mesh *mesh, Vec3 low, Vec3 high);
