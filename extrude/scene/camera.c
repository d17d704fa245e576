#include "extrude/scene/camera.h"

#include <cglm/cglm.h>

// Metres towards the light within which things still cast their shadow.
static const double CASTER_REACH = 700;

Camera camera_towards(Vec3 eye, Vec3 target) {
    const Vec3 way = space_between(eye, target);
    return (Camera){eye, vec2_angle(plan_of(way)), atan2(way.z, vec2_length(plan_of(way)))};
}

Vec3 camera_forward(const Camera *camera) {
    return vec3_at(vec2_scale(vec2_from_angle(camera->yaw), cos(camera->pitch)), sin(camera->pitch));
}

Vec3 camera_right(const Camera *camera) {
    return (Vec3){sin(camera->yaw), -cos(camera->yaw), 0};
}

Vec3 camera_up(const Camera *camera) {
    return vec3_at(vec2_scale(vec2_from_angle(camera->yaw), -sin(camera->pitch)), cos(camera->pitch));
}

void bounds_add(Bounds *bounds, const float point[3]) {
    for (int axis = 0; axis < 3; axis++) {
        bounds->low[axis] = glm_min(bounds->low[axis], point[axis]);
        bounds->high[axis] = glm_max(bounds->high[axis], point[axis]);
    }
}

void bounds_join(Bounds *bounds, const Bounds *more) {
    for (int axis = 0; axis < 3; axis++) {
        bounds->low[axis] = glm_min(bounds->low[axis], more->low[axis]);
        bounds->high[axis] = glm_max(bounds->high[axis], more->high[axis]);
    }
}

Bounds bounds_of_box(Box box, double bottom, double top) {
    return (Bounds){{(float)box.low.x, (float)box.low.y, (float)bottom},
                    {(float)box.high.x, (float)box.high.y, (float)top}};
}

Box bounds_box(const Bounds *bounds) {
    return (Box){{bounds->low[0], bounds->low[1]}, {bounds->high[0], bounds->high[1]}};
}

double bounds_distance(const Bounds *bounds, Vec3 point) {
    const Vec3 nearest = {clamp(point.x, bounds->low[0], bounds->high[0]),
                          clamp(point.y, bounds->low[1], bounds->high[1]),
                          clamp(point.z, bounds->low[2], bounds->high[2])};
    return space_distance(nearest, point);
}

static Frustum frustum_looking(const Camera *camera, mat4 projection) {
    const Vec3 forward = camera_forward(camera), up = camera_up(camera);
    mat4 turn;
    glm_look((vec3){0, 0, 0}, (vec3){(float)forward.x, (float)forward.y, (float)forward.z},
             (vec3){(float)up.x, (float)up.y, (float)up.z}, turn);
    Frustum frustum = {.origin = camera->eye};
    glm_mat4_mul(projection, turn, frustum.matrix);
    glm_frustum_planes(frustum.matrix, frustum.planes);
    return frustum;
}

Frustum frustum_of_camera(const Camera *camera, const Lens *lens) {
    mat4 projection;
    glm_perspective((float)lens->field_of_view, (float)lens->aspect, (float)lens->near, (float)lens->far,
                    projection);
    Frustum frustum = frustum_looking(camera, projection);
    // Taken from the matrix, the far side is the difference of two nearly equal floats.
    const Vec3 forward = camera_forward(camera);
    glm_vec4_copy((vec4){(float)-forward.x, (float)-forward.y, (float)-forward.z, (float)lens->far},
                  frustum.planes[GLM_FAR]);
    return frustum;
}

Frustum frustum_parallel(const Camera *camera, double reach, double behind) {
    const float side = (float)reach;
    mat4 projection;
    glm_ortho(-side, side, -side, side, (float)-behind, side, projection);
    return frustum_looking(camera, projection);
}

Frustum frustum_of_light(Vec3 towards_light, Vec3 centre, double radius) {
    Camera light = camera_towards(towards_light, (Vec3){0});
    light.eye = centre;
    return frustum_parallel(&light, radius, radius + CASTER_REACH);
}

bool frustum_sees(const Frustum *frustum, const Bounds *bounds) {
    const float origin[3] = {(float)frustum->origin.x, (float)frustum->origin.y, (float)frustum->origin.z};
    for (int side = 0; side < 6; side++) {
        const float *plane = frustum->planes[side];
        float depth = plane[3];
        for (int axis = 0; axis < 3; axis++)
            depth += plane[axis] * ((plane[axis] > 0 ? bounds->high : bounds->low)[axis] - origin[axis]);
        if (!(depth >= 0))
            return false;
    }
    return true;
}
