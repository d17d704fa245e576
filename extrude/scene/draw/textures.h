// The textures that every frame uses. Each stays bound to its unit.
#pragma once

#include <glad/gl.h>
#include <stdbool.h>

// Which texture unit each sampler reads.
enum {
    UNIT_SCRATCH,
    UNIT_MATERIALS,
    UNIT_LIGHT_MAP,
    UNIT_SHADOWS,
    UNIT_NOISE,
    UNIT_BILLBOARDS,
    UNIT_COUNTRY
};

typedef struct {
    GLuint materials, noise;
    GLuint open_ground; // the light map of land with nothing on it
} Textures;

Textures textures_new(void);
void textures_free(Textures *textures);

// Chooses between the best filtering and the cheapest.
void textures_set_quality(const Textures *textures, bool high);

// A new texture, bound to the unit, with that minifying filter and wrapping.
GLuint texture_begin(int unit, GLenum kind, GLint filter, GLint wrap);
