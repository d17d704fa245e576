// Shadow maps: what the sun or the moon sees of up to three ever larger spheres.
#pragma once

#include "extrude/scene/camera.h"
#include "extrude/scene/draw/programs.h"

typedef struct {
    Vec3 centre;
    double radius;
    Frustum frustum;
} Cascade;

// A zeroed Shadows is ready.
typedef struct {
    GLuint texture, framebuffer;
    int32_t count;
    Cascade cascades[MOST_CASCADES];
    Vec3 towards_light;
    uint64_t casters; // of the maps as drawn; the caller sets it
} Shadows;

typedef struct {
    const Camera *camera;
    double altitude, clearance; // metres from the eye to the ground, and to anything
    Vec3 towards_light;
    bool high;
    uint64_t casters; // changes when they do
} ShadowsDef;

// Lays the cascades. False when the maps that were last drawn will still do.
bool shadows_plan(Shadows *shadows, const ShadowsDef *def);

// Clears a cascade's map, and directs drawing into it.
void shadows_begin(const Shadows *shadows, int32_t cascade);

// Fills in what the shaders need to read the maps from `eye`.
void shadows_describe(const Shadows *shadows, Vec3 eye, Globals *globals);
void shadows_free(Shadows *shadows);
