// The JSON comes first in the file but is known last, so the binary data waits in a scratch file.
#include "core/byte_order.h"
#include "core/file.h"
#include "extrude/mesh/files/gltf_groves.h"
#include "extrude/mesh/files/region.h"

enum { FILE_HEADER_BYTES = 12, CHUNK_HEADER_BYTES = 8 };
// With the 325 nodes that layers and patches can take, this keeps a model under 500.
enum { MOST_AUTO_SHARED_TREES = 150 };
// An estimate must be this far over the limit to be trusted.
static const double ESTIMATE_MARGIN = 1.2;

typedef struct {
    ObjectLabel label;
    PackedMesh mesh;
} Object;

typedef ARRAY(Object) Objects;

typedef struct {
    const ModelDef *def;
    const char *path;
    TreeForm trees;
    Patches patches;
    Objects *waiting; // of each patch
    Groves groves;
    Gltf gltf;
} Writer;

static double byte_limit(const ModelDef *def) {
    return def->most_bytes ? def->most_bytes : UINT32_MAX;
}

static bool fits(const Writer *writer, double bytes, Error *error) {
    return bytes <= byte_limit(writer->def) ||
           fail(error,
                "%s: the model would pass the %.3g GiB that a .glb can hold; cut out a part with --region%s",
                writer->path, byte_limit(writer->def) / (1 << 30),
                writer->def->detail == DETAIL_LOW ? "" : ", or lower --detail");
}

// A building of its own turns about the middle of its ground floor, to the millimetre.
static Vec3 origin_of(const Writer *writer, const ObjectLabel *label) {
    if (label->building == NO_BUILDING)
        return (Vec3){0};
    const Building *building = &writer->def->city->buildings.list.items[label->building];
    const Vec2 middle = ring_centroid(&building->footprint.outline);
    return (Vec3){round(middle.x * 1000) / 1000, round(middle.y * 1000) / 1000,
                  round(building->base * 1000) / 1000};
}

static void take_object(void *context, int32_t patch, const ObjectLabel *label, const Mesh *mesh) {
    const Writer *writer = context;
    Objects *objects = &writer->waiting[patch];
    array_push(objects, (Object){*label, mesh_pack(mesh, origin_of(writer, label))});
}

static void add_extras(const Building *building, int32_t id, Text *text) {
    text_format(text, ",\"extras\":{\"id\":%d,\"parcel\":%d,\"floors\":%d,\"born\":%d,\"height\":", id,
                building->parcel, building->floors, building->born);
    text_add_decimal(text, building->height, 2);
    text_add(text, ",\"style\":");
    text_add_json_string(text, building->style);
    text_add(text, ",\"roof\":");
    text_add_json_string(text, building->roof);
    text_add(text, "}");
}

static void objects_free(Objects *objects) {
    for (int32_t i = 0; i < objects->count; i++)
        packed_mesh_free(&objects->items[i].mesh);
    array_free(objects);
}

static bool finish_patch(void *context, int32_t patch, Error *error) {
    Writer *writer = context;
    Gltf *gltf = &writer->gltf;
    for (int32_t i = 0; i < writer->waiting[patch].count; i++) {
        const Object *object = &writer->waiting[patch].items[i];
        const ObjectLabel *label = &object->label;
        gltf_begin_node(gltf, label->layer, label->name, gltf_add_mesh(gltf, label->name, &object->mesh));
        if (label->building != NO_BUILDING) {
            json_add_point(&gltf->nodes.text, "translation", y_up(origin_of(writer, label)));
            add_extras(&writer->def->city->buildings.list.items[label->building], label->building,
                       &gltf->nodes.text);
        }
        text_add(&gltf->nodes.text, "}");
    }
    objects_free(&writer->waiting[patch]);
    groves_add(&writer->groves, patch, gltf);
    return stream_check(gltf->binary, writer->path, error) && fits(writer, (double)gltf->binary_bytes, error);
}

static void write_word(FILE *stream, uint64_t value) {
    uint8_t word[4];
    write_little32(word, (uint32_t)value);
    fwrite(word, 1, sizeof word, stream);
}

static bool write_file(Writer *writer, Output *output, Error *error) {
    Gltf *gltf = &writer->gltf;
    Text json = {0};
    gltf_finish(gltf, writer->def->title, &json);
    text_add_bytes(&json, "   ", -json.length % 4);
    const uint64_t size = FILE_HEADER_BYTES + 2 * CHUNK_HEADER_BYTES + json.length + gltf->binary_bytes;
    const bool ok = fits(writer, (double)size, error);
    if (ok) {
        fputs("glTF", output->stream);
        write_word(output->stream, 2);
        write_word(output->stream, size);
        write_word(output->stream, json.length);
        fputs("JSON", output->stream);
        fwrite(json.chars, 1, json.length, output->stream);
        write_word(output->stream, gltf->binary_bytes);
        fwrite("BIN", 1, 4, output->stream);
    }
    text_free(&json);
    return ok && output_append_scratch(output, gltf->binary, error);
}

static bool write_model(Writer *writer, Output *output, Error *error) {
    const MeshTally tally = patches_estimate(&writer->patches);
    writer->groves = groves_begin(&writer->gltf, &writer->patches);
    const double estimate = (tally.vertices * PACKED_VERTEX_BYTES + tally.indices * 2) / ESTIMATE_MARGIN;
    const PatchReader reader = {take_object, finish_patch, writer, .has_own_trees = true};
    if (!fits(writer, estimate + groves_bytes(&writer->groves), error) ||
        !patches_read(&writer->patches, reader, error))
        return false;
    gltf_add_trees(&writer->gltf, &writer->patches, writer->trees);
    model_report_meshed(writer->def);
    gltf_add_materials(&writer->gltf);
    return write_file(writer, output, error);
}

static bool write_output(Writer *writer, Error *error) {
    Output output;
    if (!output_open(&output, writer->path, error))
        return false;
    FILE *scratch = writer->gltf.binary = output_scratch(&output, error);
    const bool ok = scratch && write_model(writer, &output, error);
    if (scratch)
        fclose(scratch);
    if (ok)
        return output_commit(&output, error);
    output_discard(&output);
    return false;
}

static int32_t trees_in_region(const ModelDef *def) {
    Box region;
    if (!model_region(def, &region, &(Error){0}))
        return 0;
    int32_t count = 0;
    for (int32_t i = 0; i < def->city->trees.count; i++)
        count += box_contains(region, def->city->trees.items[i].position);
    return count;
}

bool model_write_glb(const ModelDef *def, const char *path, Error *error) {
    Writer writer = {def, path, .trees = def->trees};
    if (def->trees == TREES_AUTO)
        writer.trees = trees_in_region(def) <= MOST_AUTO_SHARED_TREES ? TREES_SHARED : TREES_MERGED;
    if (!patches_plan(def, writer.trees, &writer.patches, error))
        return false;
    writer.waiting = NEW(Objects, writer.patches.count);
    const bool ok = write_output(&writer, error);
    for (int32_t i = 0; i < writer.patches.count; i++)
        objects_free(&writer.waiting[i]);
    free(writer.waiting);
    groves_free(&writer.groves);
    gltf_free(&writer.gltf);
    patches_free(&writer.patches);
    return ok;
}
