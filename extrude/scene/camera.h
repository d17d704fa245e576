// Where the eye is, and what it can see.
#pragma once

#include "extrude/mesh/space.h"

#include <cglm/types.h>

typedef struct {
    Vec3 eye;
    double yaw;   // radians anticlockwise from east
    double pitch; // radians above level
} Camera;

typedef struct {
    float low[3], high[3];
} Bounds;

#define EMPTY_BOUNDS ((Bounds){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

// A projection and its six sides. It takes positions relative to `origin`, where floats are exact enough.
typedef struct {
    Vec3 origin;
    mat4 matrix;
    vec4 planes[6];
} Frustum;

typedef struct {
    double field_of_view; // radians, from top to bottom
    double aspect;        // width over height
    double near, far;     // metres
} Lens;

Camera camera_towards(Vec3 eye, Vec3 target);
Vec3 camera_forward(const Camera *camera);
Vec3 camera_right(const Camera *camera);
Vec3 camera_up(const Camera *camera);

void bounds_add(Bounds *bounds, const float point[3]);
void bounds_join(Bounds *bounds, const Bounds *more);
Bounds bounds_of_box(Box box, double bottom, double top);
Box bounds_box(const Bounds *bounds);

// Zero from inside.
double bounds_distance(const Bounds *bounds, Vec3 point);

Frustum frustum_of_camera(const Camera *camera, const Lens *lens);

// A square view without perspective: `reach` metres each way, and from `behind` metres behind the eye.
Frustum frustum_parallel(const Camera *camera, double reach, double behind);

// What parallel light from `towards_light` sees of a sphere, and of all that could cast a shadow on it.
Frustum frustum_of_light(Vec3 towards_light, Vec3 centre, double radius);
bool frustum_sees(const Frustum *frustum, const Bounds *bounds);
