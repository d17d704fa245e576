#include "extrude/scene/draw/surfaces.h"

enum { MOST_RUNS = 256 };

// Runs of one vertex array's indices, sent in one call.
typedef struct {
    GLsizei counts[MOST_RUNS];
    const void *offsets[MOST_RUNS];
    GLsizei count;
} Batch;

static void flush(Batch *batch) {
    if (batch->count)
        glMultiDrawElements(GL_TRIANGLES, batch->counts, GL_UNSIGNED_INT, batch->offsets, batch->count);
    batch->count = 0;
}

void draws_submit(const Draws *draws, Program program, GLuint open_ground) {
    Batch batch = {.count = 0};
    glActiveTexture(GL_TEXTURE0 + UNIT_LIGHT_MAP);
    for (int32_t i = 0; i < draws->count; i++) {
        const Draw *draw = &draws->items[i], *last = i ? draw - 1 : NULL;
        const bool same_array = last && draw->array == last->array;
        if (!same_array || batch.count == MOST_RUNS) {
            flush(&batch);
            glBindVertexArray(draw->array);
        }
        if (!last || draw->lighting != last->lighting) {
            glBindTexture(GL_TEXTURE_2D, draw->lighting->texture ? draw->lighting->texture : open_ground);
            glUniform4fv(program.placement, 1, draw->lighting->placement);
        }
        if (last && batch.count && draw->first == last->first + last->count) {
            batch.counts[batch.count - 1] += draw->count;
        } else {
            batch.counts[batch.count] = draw->count;
            batch.offsets[batch.count++] = (const void *)((size_t)draw->first * sizeof(uint32_t));
        }
    }
    flush(&batch);
}
