#include "extrude/scene/draw/programs.h"

#include "core/assets.h"
#include "core/text.h"
#include "extrude/mesh/material.h"

#include <string.h>

static const struct {
    const char *vertex, *fragment;
} stages[SHADER_COUNT] = {
    [SHADER_SURFACE] = {"surface_vertex", "surface_fragment"},
    [SHADER_WATER] = {"surface_vertex", "water_fragment"},
    [SHADER_SHADOW] = {"surface_vertex", "shadow_fragment"},
    [SHADER_BAKE] = {"surface_vertex", "bake_fragment"},
    [SHADER_SKY] = {"sky_vertex", "sky_fragment"},
    [SHADER_HALO] = {"halo_vertex", "halo_fragment"},
    [SHADER_OVERLAY] = {"overlay_vertex", "overlay_fragment"},
};

static const char *const feature_names[] = {"HIGH",      "NIGHT",     "WALLS", "ROOMS",
                                            "INSTANCED", "BILLBOARD", "PANES", "COUNTRY"};
static const char *const sampler_names[] = {
    [UNIT_SCRATCH] = "picture", [UNIT_MATERIALS] = "materials", [UNIT_LIGHT_MAP] = "light_map",
    [UNIT_SHADOWS] = "shadows", [UNIT_NOISE] = "noise",         [UNIT_BILLBOARDS] = "billboards",
    [UNIT_COUNTRY] = "country"};

static void add_file(Text *source, const char *name) {
    char *path = string_format("extrude/scene/shaders/%s.glsl", name);
    text_format(source, "#line 1\n%s", asset_text(path));
    free(path);
}

static void note_failure(Programs *programs, const char *name, char *log) {
    log[strcspn(log, "\n")] = '\0';
    if (!programs->failed)
        error_set(&programs->error,
                  "the graphics driver refused the shader %s (%s); `citysketch extrude` writes a model for "
                  "another viewer",
                  name, log);
    programs->failed = true;
}

static void attach(Programs *programs, const Program *program, GLenum stage, const char *name) {
    Text source = {0};
    text_format(&source,
                "#version 330 core\n#define MATERIAL_COUNT %d\n#define MATERIAL_GROUND %d\n#define %s\n",
                MATERIAL_COUNT, MATERIAL_GROUND, stage == GL_VERTEX_SHADER ? "VARYING out" : "VARYING in");
    for (int32_t i = 0; i < COUNT_OF(feature_names); i++)
        if (program->features & (1U << i))
            text_format(&source, "#define %s\n", feature_names[i]);
    add_file(&source, "common");
    if (strcmp(stages[program->shader].vertex, "surface_vertex") == 0)
        add_file(&source, "surface");
    add_file(&source, name);
    const GLuint shader = glCreateShader(stage);
    const char *chars = text_string(&source);
    glShaderSource(shader, 1, &chars, NULL);
    glCompileShader(shader);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        char log[400] = "";
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        note_failure(programs, name, log);
    }
    glAttachShader(program->id, shader);
    glDeleteShader(shader);
    text_free(&source);
}

static void set_constants(GLuint id) {
    glUseProgram(id);
    const GLuint block = glGetUniformBlockIndex(id, "Globals");
    if (block != GL_INVALID_INDEX)
        glUniformBlockBinding(id, block, 0);
    for (GLint unit = 0; unit < COUNT_OF(sampler_names); unit++)
        glUniform1i(glGetUniformLocation(id, sampler_names[unit]), unit);
    float finishes[MATERIAL_COUNT][3];
    for (int material = 0; material < MATERIAL_COUNT; material++) {
        finishes[material][0] = material_info((Material)material)->roughness;
        finishes[material][1] = material == MATERIAL_LAMP;
        finishes[material][2] = material == MATERIAL_LEAVES;
    }
    glUniform3fv(glGetUniformLocation(id, "finishes"), MATERIAL_COUNT, finishes[0]);
}

static Program compile(Programs *programs, Shader shader, uint32_t features) {
    Program program = {.shader = shader, .features = features, .id = glCreateProgram(), .placement = -1};
    attach(programs, &program, GL_VERTEX_SHADER, stages[shader].vertex);
    attach(programs, &program, GL_FRAGMENT_SHADER, stages[shader].fragment);
    glLinkProgram(program.id);
    GLint linked = 0;
    glGetProgramiv(program.id, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[400] = "";
        glGetProgramInfoLog(program.id, sizeof log, NULL, log);
        note_failure(programs, stages[shader].fragment, log);
        return program;
    }
    set_constants(program.id);
    program.placement = glGetUniformLocation(program.id, "placement");
    return program;
}

Program programs_use(Programs *programs, Shader shader, uint32_t features) {
    for (int32_t i = 0; i < programs->compiled.count; i++) {
        const Program *program = &programs->compiled.items[i];
        if (program->shader == shader && program->features == features) {
            glUseProgram(program->id);
            return *program;
        }
    }
    array_push(&programs->compiled, compile(programs, shader, features));
    return array_last(&programs->compiled);
}

void programs_set_globals(Programs *programs, const Globals *globals) {
    if (!programs->globals)
        glGenBuffers(1, &programs->globals);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, programs->globals);
    glBufferData(GL_UNIFORM_BUFFER, sizeof *globals, globals, GL_STREAM_DRAW);
}

void programs_free(Programs *programs) {
    glUseProgram(0);
    for (int32_t i = 0; i < programs->compiled.count; i++)
        glDeleteProgram(programs->compiled.items[i].id);
    array_free(&programs->compiled);
    glDeleteBuffers(1, &programs->globals);
}
