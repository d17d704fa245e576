#include "extrude/scene/draw/textures.h"

#include "core/random.h"
#include "extrude/mesh/material.h"
#include "extrude/scene/draw/offscreen.h"
#include "extrude/scene/draw/programs.h"

#include <string.h>

enum { NOISE_SIDE = 256, MAX_ANISOTROPY = 0x84FE }; // the latter from EXT_texture_filter_anisotropic

GLuint texture_begin(int unit, GLenum kind, GLint filter, GLint wrap) {
    GLuint texture;
    glGenTextures(1, &texture);
    glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
    glBindTexture(kind, texture);
    glTexParameteri(kind, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(kind, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(kind, GL_TEXTURE_WRAP_T, wrap);
    return texture;
}

static GLuint paint_materials(void) {
    const size_t area = (size_t)TEXTURE_SIDE_PX * TEXTURE_SIDE_PX;
    uint32_t *pixels = NEW(uint32_t, area * MATERIAL_COUNT);
#pragma omp parallel for schedule(dynamic)
    for (int material = 0; material < MATERIAL_COUNT; material++)
        material_paint((Material)material, pixels + area * (size_t)material);
    const GLuint texture = texture_begin(UNIT_MATERIALS, GL_TEXTURE_2D_ARRAY, GL_LINEAR, GL_REPEAT);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA8, TEXTURE_SIDE_PX, TEXTURE_SIDE_PX, MATERIAL_COUNT, 0,
                 GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, pixels);
    glGenerateMipmap(GL_TEXTURE_2D_ARRAY);
    free(pixels);
    return texture;
}

// Adds value noise of `cells` cells each way, which repeats.
static void add_octave(float *levels, uint64_t key, int32_t cells, double weight) {
    double *knots = NEW(double, cells *cells);
    Random random = random_stream(key);
    for (int32_t i = 0; i < cells * cells; i++)
        knots[i] = random_between(&random, -weight, weight);
    const int32_t span = NOISE_SIDE / cells;
    for (int32_t y = 0; y < NOISE_SIDE; y++) {
        const double *low = &knots[(ptrdiff_t)(y / span) * cells];
        const double *high = &knots[(ptrdiff_t)((y / span + 1) % cells) * cells];
        const double up = smoothstep(0, span, y % span);
        for (int32_t cell = 0; cell < cells; cell++) {
            const int32_t next = (cell + 1) % cells;
            const double from = lerp(low[cell], high[cell], up), to = lerp(low[next], high[next], up);
            for (int32_t x = 0; x < span; x++)
                levels[y * NOISE_SIDE + cell * span + x] += (float)lerp(from, to, smoothstep(0, span, x));
        }
    }
    free(knots);
}

static GLuint paint_noise(void) {
    enum { AREA = NOISE_SIDE * NOISE_SIDE };
    static const int32_t coarsest[4] = {8, 32, 16, 16};
    uint8_t *pixels = NEW(uint8_t, 4 * AREA);
    for (size_t channel = 0; channel < 4; channel++) {
        float *levels = NEW(float, AREA);
        for (int32_t cells = coarsest[channel]; cells <= NOISE_SIDE / 2; cells *= 2)
            add_octave(levels, key_with(channel, (uint64_t)cells), cells, 0.3 * coarsest[channel] / cells);
        for (size_t i = 0; i < AREA; i++)
            pixels[4 * i + channel] = (uint8_t)(255 * clamp(0.5 + levels[i], 0, 1));
        free(levels);
    }
    const GLuint texture = texture_begin(UNIT_NOISE, GL_TEXTURE_2D, GL_LINEAR_MIPMAP_NEAREST, GL_REPEAT);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, NOISE_SIDE, NOISE_SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glGenerateMipmap(GL_TEXTURE_2D);
    free(pixels);
    return texture;
}

Textures textures_new(void) {
    Textures textures = {.materials = paint_materials()};
    textures.noise = paint_noise();
    textures.open_ground = texture_begin(UNIT_LIGHT_MAP, GL_TEXTURE_2D, GL_LINEAR, GL_CLAMP_TO_EDGE);
    uint8_t open[6 * 6][2] = {{0}}; // of a size that needs no shader of its own: see room_light.c
    for (int32_t i = 0; i < COUNT_OF(open); i++)
        open[i][0] = 255;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RG8, 6, 6, 0, GL_RG, GL_UNSIGNED_BYTE, open);
    return textures;
}

void textures_free(Textures *textures) {
    glDeleteTextures(3, (GLuint[]){textures->materials, textures->noise, textures->open_ground});
}

static bool has_anisotropy(void) {
    GLint count = 0;
    glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    for (GLuint i = 0; i < (GLuint)count; i++)
        if (strcmp((const char *)glGetStringi(GL_EXTENSIONS, i), "GL_EXT_texture_filter_anisotropic") == 0)
            return true;
    return false;
}

void textures_set_quality(const Textures *textures, bool high) {
    glActiveTexture(GL_TEXTURE0 + UNIT_MATERIALS);
    glBindTexture(GL_TEXTURE_2D_ARRAY, textures->materials);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER,
                    high ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR_MIPMAP_NEAREST);
    // In software it takes seconds a frame, so a bias keeps slanting walls sharp instead.
    if (!opengl_is_software() && has_anisotropy())
        glTexParameterf(GL_TEXTURE_2D_ARRAY, MAX_ANISOTROPY, 8);
    else
        glTexParameterf(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_LOD_BIAS, high ? -0.9F : -0.5F);
}
