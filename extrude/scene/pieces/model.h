// Triangles on the graphics card.
#pragma once

#include "extrude/scene/pieces/piece.h"

#include <glad/gl.h>

typedef struct {
    GLuint array, vertices, indices;
    int32_t index_count;
} Model;

// Where one copy of a model stands.
typedef struct {
    float position[3], height; // metres for each unit of the model's z
    float heading[2];          // where its x points, scaled to the metres for each unit of its x and y
    float slope;               // rise along its x
    uint8_t tint[3];           // sRGB
    uint8_t lamplight;
} Instance;
typedef ARRAY(Instance) Instances;

Model model_new(const Piece *piece);

// Instances tint the vertices that `takes_tint`.
Model model_of_mesh(const Mesh *mesh, bool (*takes_tint)(const Vertex *vertex));
void model_free(Model *model);

// `buffer` is overwritten with the instances.
void model_draw_instances(const Model *model, GLuint buffer, const Instances *instances);
