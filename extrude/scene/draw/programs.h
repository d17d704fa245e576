// The shaders in shaders/, each compiled when it is first used with a set of features. A software renderer
// runs both sides of every branch, so a feature that is not needed is left out at compile time.
#pragma once

#include "core/array.h"
#include "core/error.h"
#include "extrude/scene/draw/textures.h"

#include <cglm/types.h>
#include <glad/gl.h>

typedef enum {
    SHADER_SURFACE,
    SHADER_WATER,
    SHADER_SHADOW,
    SHADER_BAKE,
    SHADER_SKY,
    SHADER_HALO,
    SHADER_OVERLAY,
    SHADER_COUNT
} Shader;

// Each is a #define in the shaders, by the name after FEATURE_.
typedef enum {
    FEATURE_HIGH = 1 << 0,
    FEATURE_NIGHT = 1 << 1,
    FEATURE_WALLS = 1 << 2,
    FEATURE_ROOMS = 1 << 3,
    FEATURE_INSTANCED = 1 << 4,
    FEATURE_BILLBOARD = 1 << 5,
    FEATURE_PANES = 1 << 6,
    FEATURE_COUNTRY = 1 << 7,
} Feature;

enum { MOST_CASCADES = 3 };

// The uniform block of common.glsl, which explains each field.
typedef struct {
    mat4 projection;
    mat4 shadow_matrices[MOST_CASCADES];
    vec4 shadow_texels;
    vec4 origin, right, up, forward;
    vec4 towards_light, light, from_above, from_below;
    vec4 sun, moon, zenith, horizon, glow, cloud_lit, cloud_shade;
    vec4 fog, map;
    float seconds, lamps, stars, clouds;
    float lamp_strength, occlusion, door_range, padding;
} Globals;

typedef struct {
    Shader shader;
    uint32_t features;
    GLuint id;
    GLint placement; // the one uniform that changes between draws
} Program;

// A zeroed Programs is ready.
typedef struct {
    ARRAY(Program) compiled;
    GLuint globals;
    bool failed;
    Error error; // of the first that did not compile
} Programs;

// Makes it current.
Program programs_use(Programs *programs, Shader shader, uint32_t features);
void programs_set_globals(Programs *programs, const Globals *globals);
void programs_free(Programs *programs);
