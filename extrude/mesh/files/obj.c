// The city is meshed twice. The first pass chooses the swatches and counts the vertices, so that in the
// second every patch can be printed by itself.
#include "core/file.h"
#include "core/text_write.h"
#include "extrude/mesh/files/mtl.h"
#include "extrude/mesh/files/patches.h"
#include "extrude/mesh/files/region.h"

#include <string.h>

typedef struct {
    int64_t positions, normals; // counts in the first pass; then the numbers that the next ones get
    Text text;
} PatchText;

typedef struct {
    Swatches *swatches;
    PatchText *patches;
    Output output;
    Outputs companions;
} Writer;

// The corners of a flat face share one line.
static bool has_new_normal(const Mesh *mesh, int32_t vertex) {
    const float *normal = mesh->vertices.items[vertex].normal;
    const float *last = mesh->vertices.items[vertex ? vertex - 1 : 0].normal;
    return !vertex || normal[0] != last[0] || normal[1] != last[1] || normal[2] != last[2];
}

static void survey_object(void *context, int32_t patch, const ObjectLabel *label, const Mesh *mesh) {
    (void)label;
    const Writer *writer = context;
    swatches_see(writer->swatches, mesh);
    writer->patches[patch].positions += mesh->vertices.count;
    for (int32_t i = 0; i < mesh->vertices.count; i++)
        writer->patches[patch].normals += has_new_normal(mesh, i);
}

static void number_patches(PatchText *patches, int32_t count) {
    PatchText next = {1, 1, {0}};
    for (int32_t i = 0; i < count; i++) {
        const PatchText counted = patches[i];
        patches[i] = next;
        next.positions += counted.positions;
        next.normals += counted.normals;
    }
}

static void add_line(Text *text, const char *keyword, const float *numbers, int count) {
    text_add(text, keyword);
    for (int i = 0; i < count; i++) {
        text_add_bytes(text, " ", 1);
        text_add_decimal(text, numbers[i], 3);
    }
    text_add_bytes(text, "\n", 1);
}

// Fills in the number of each vertex's normal.
static void print_vertices(const Mesh *mesh, PatchText *patch, int64_t *normals) {
    for (int32_t i = 0; i < mesh->vertices.count; i++) {
        const Vertex *vertex = &mesh->vertices.items[i];
        add_line(&patch->text, "v", (float[]){vertex->position[0], vertex->position[2], -vertex->position[1]},
                 3);
        add_line(&patch->text, "vt", vertex->uv, 2);
        if (has_new_normal(mesh, i)) {
            add_line(&patch->text, "vn", (float[]){vertex->normal[0], vertex->normal[2], -vertex->normal[1]},
                     3);
            patch->normals++;
        }
        normals[i] = patch->normals - 1;
    }
}

static void print_face(const uint32_t *corners, const int64_t *normals, PatchText *patch) {
    text_add_bytes(&patch->text, "f", 1);
    for (int i = 0; i < 3; i++) {
        const int64_t numbers[] = {patch->positions + corners[i], patch->positions + corners[i],
                                   normals[corners[i]]};
        for (int k = 0; k < COUNT_OF(numbers); k++) {
            text_add_bytes(&patch->text, k ? "/" : " ", 1);
            text_add_int(&patch->text, numbers[k]);
        }
    }
    text_add_bytes(&patch->text, "\n", 1);
}

// Swatch by swatch, since some readers start a new mesh at every change.
static void print_faces(const Swatches *swatches, const Mesh *mesh, const int64_t *normals,
                        PatchText *patch) {
    int32_t firsts[SWATCH_COUNT], *nexts = NEW(int32_t, mesh->indices.count / 3);
    memset(firsts, -1, sizeof firsts);
    for (int32_t index = mesh->indices.count - 3; index >= 0; index -= 3) {
        const int32_t swatch = swatch_of(swatches, mesh, index);
        nexts[index / 3] = firsts[swatch];
        firsts[swatch] = index;
    }
    for (int32_t swatch = 0; swatch < SWATCH_COUNT; swatch++) {
        if (firsts[swatch] < 0)
            continue;
        text_add(&patch->text, "usemtl ");
        mtl_add_swatch_name(&patch->text, swatch);
        text_add(&patch->text, "\n");
        for (int32_t index = firsts[swatch]; index >= 0; index = nexts[index / 3])
            print_face(&mesh->indices.items[index], normals, patch);
    }
    free(nexts);
}

static void print_object(void *context, int32_t patch, const ObjectLabel *label, const Mesh *mesh) {
    const Writer *writer = context;
    PatchText *own = &writer->patches[patch];
    int64_t *normals = NEW(int64_t, mesh->vertices.count);
    text_format(&own->text, "o %s\n", label->name);
    print_vertices(mesh, own, normals);
    print_faces(writer->swatches, mesh, normals, own);
    own->positions += mesh->vertices.count;
    free(normals);
}

static bool write_patch(void *context, int32_t patch, Error *error) {
    const Writer *writer = context;
    Text *text = &writer->patches[patch].text;
    fwrite(text_string(text), 1, text->length, writer->output.stream);
    text_free(text);
    return stream_check(writer->output.stream, writer->output.path, error);
}

static bool write_model(Writer *writer, const Patches *patches, Error *error) {
    if (!patches_read(patches, (PatchReader){survey_object, NULL, .context = writer}, error))
        return false;
    model_report_meshed(patches->def);
    swatches_choose(writer->swatches);
    number_patches(writer->patches, patches->count);
    char *stem = mtl_stem(writer->output.path);
    fprintf(writer->output.stream, "# citysketch: metres, Y up\nmtllib %s.mtl\n", stem);
    free(stem);
    return patches_read(patches, (PatchReader){print_object, write_patch, .context = writer}, error) &&
           mtl_write(writer->swatches, writer->output.path, &writer->companions, error);
}

bool model_write_obj(const ModelDef *def, const char *path, Error *error) {
    Patches patches;
    if (!patches_plan(def, def->trees == TREES_NONE ? TREES_NONE : TREES_MERGED, &patches, error))
        return false;
    Writer writer = {.swatches = swatches_new(), .patches = NEW(PatchText, patches.count)};
    const bool ok = output_open(&writer.output, path, error) && write_model(&writer, &patches, error) &&
                    outputs_commit(&writer.companions, &writer.output, error);
    outputs_discard(&writer.companions);
    output_discard(&writer.output);
    for (int32_t i = 0; i < patches.count; i++)
        text_free(&writer.patches[i].text);
    free(writer.patches);
    swatches_free(writer.swatches);
    patches_free(&patches);
    return ok;
}
