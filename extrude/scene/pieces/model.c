#include "extrude/scene/pieces/model.h"

// As in surface_vertex.glsl.
enum { POSITION, UV_LIFT, NORMAL, SEED, COLOUR_MATERIAL, PLACE, HEADING_SLOPE, TINT };

static void describe(GLuint attribute, GLint count, GLenum type, bool normalised, size_t stride,
                     size_t offset) {
    glEnableVertexAttribArray(attribute);
    glVertexAttribPointer(attribute, count, type, normalised, (GLsizei)stride, (const void *)offset);
}

Model model_new(const Piece *piece) {
    Model model = {.index_count = piece->indices.count};
    glGenVertexArrays(1, &model.array);
    glGenBuffers(1, &model.vertices);
    glGenBuffers(1, &model.indices);
    glBindVertexArray(model.array);
    const size_t stride = sizeof(PackedVertex);
    glBindBuffer(GL_ARRAY_BUFFER, model.vertices);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)((size_t)piece->vertices.count * stride), piece->vertices.items,
                 GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, model.indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)((size_t)piece->indices.count * sizeof(uint32_t)),
                 piece->indices.items, GL_STATIC_DRAW);
    describe(POSITION, 3, GL_FLOAT, false, stride, offsetof(PackedVertex, position));
    describe(UV_LIFT, 3, GL_FLOAT, false, stride, offsetof(PackedVertex, uv));
    describe(NORMAL, 3, GL_BYTE, true, stride, offsetof(PackedVertex, normal));
    describe(SEED, 1, GL_UNSIGNED_BYTE, false, stride, offsetof(PackedVertex, seed));
    describe(COLOUR_MATERIAL, 4, GL_UNSIGNED_BYTE, false, stride, offsetof(PackedVertex, colour));
    return model;
}

Model model_of_mesh(const Mesh *mesh, bool (*takes_tint)(const Vertex *vertex)) {
    Piece piece = {0};
    piece_add(&piece, mesh, SURFACE_WALLS, 0);
    for (int32_t i = 0; i < piece.vertices.count; i++)
        piece.vertices.items[i].lift = takes_tint(&mesh->vertices.items[i]);
    const Model model = model_new(&piece);
    piece_free(&piece);
    return model;
}

void model_free(Model *model) {
    glDeleteVertexArrays(1, &model->array);
    glDeleteBuffers(1, &model->vertices);
    glDeleteBuffers(1, &model->indices);
    *model = (Model){0};
}

void model_draw_instances(const Model *model, GLuint buffer, const Instances *instances) {
    if (!instances->count)
        return;
    const size_t stride = sizeof(Instance);
    glBindVertexArray(model->array);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)((size_t)instances->count * stride), instances->items,
                 GL_STREAM_DRAW);
    describe(PLACE, 4, GL_FLOAT, false, stride, offsetof(Instance, position));
    describe(HEADING_SLOPE, 3, GL_FLOAT, false, stride, offsetof(Instance, heading));
    describe(TINT, 4, GL_UNSIGNED_BYTE, true, stride, offsetof(Instance, tint));
    for (GLuint attribute = PLACE; attribute <= TINT; attribute++)
        glVertexAttribDivisor(attribute, 1);
    glDrawElementsInstanced(GL_TRIANGLES, model->index_count, GL_UNSIGNED_INT, NULL, instances->count);
}
