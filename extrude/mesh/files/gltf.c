#include "extrude/mesh/files/gltf.h"

#include "extrude/mesh/files/gltf_mesh.h"

int32_t json_list_next(JsonList *list) {
    if (list->count)
        text_add(&list->text, ",");
    return list->count++;
}

void json_add_point(Text *text, const char *key, Vec3 point) {
    const double numbers[] = {point.x, point.y, point.z};
    text_format(text, ",\"%s\":", key);
    for (int i = 0; i < COUNT_OF(numbers); i++) {
        text_add(text, i ? "," : "[");
        text_add_decimal(text, numbers[i], 3);
    }
    text_add(text, "]");
}

int32_t gltf_add_view(Gltf *gltf, Bytes bytes, ViewUse use) {
    enum { ARRAY_BUFFER = 34962, ELEMENT_ARRAY_BUFFER = 34963 };
    const int32_t index = json_list_next(&gltf->views);
    Text *text = &gltf->views.text;
    text_format(text, "{\"buffer\":0,\"byteOffset\":%ju,\"byteLength\":%zu", (uintmax_t)gltf->binary_bytes,
                bytes.size);
    if (use == VIEW_OF_VERTICES || use == VIEW_OF_POSITIONS)
        text_format(text, ",\"byteStride\":%d,\"target\":%d",
                    use == VIEW_OF_VERTICES ? PACKED_VERTEX_BYTES : POSITION_BYTES, ARRAY_BUFFER);
    else if (use == VIEW_OF_INDICES)
        text_format(text, ",\"target\":%d", ELEMENT_ARRAY_BUFFER);
    text_add(text, "}");
    const size_t padding = -bytes.size % 4;
    fwrite(bytes.data, 1, bytes.size, gltf->binary);
    fwrite("\0\0", 1, padding, gltf->binary);
    gltf->binary_bytes += bytes.size + padding;
    return index;
}

int32_t gltf_begin_accessor(Gltf *gltf, int32_t view, size_t offset, int32_t component, int32_t count,
                            const char *type) {
    const int32_t index = json_list_next(&gltf->accessors);
    text_format(&gltf->accessors.text,
                "{\"bufferView\":%d,\"byteOffset\":%zu,\"componentType\":%d,\"count\":%d,\"type\":\"%s\"",
                view, offset, component, count, type);
    return index;
}

void gltf_begin_node(Gltf *gltf, int32_t layer, const char *name, int32_t mesh) {
    json_list_next(&gltf->layers[layer]);
    text_add_int(&gltf->layers[layer].text, json_list_next(&gltf->nodes));
    text_format(&gltf->nodes.text, "{\"name\":\"%s\",\"mesh\":%d", name, mesh);
}

int32_t gltf_use_material(Gltf *gltf, Material material) {
    for (int32_t i = 0; i < gltf->used.count; i++)
        if (gltf->used.items[i] == material)
            return i;
    array_push(&gltf->used, material);
    return gltf->used.count - 1;
}

// glTF allows no empty list.
static void add_list(Text *json, const char *key, const JsonList *list) {
    if (!list->count)
        return;
    text_format(json, ",\"%s\":[", key);
    text_add_bytes(json, list->text.chars, list->text.length);
    text_add(json, "]");
}

static void add_scene(Gltf *gltf, const char *title, Text *json) {
    JsonList roots = {0};
    for (int32_t layer = 0; layer < MODEL_LAYER_COUNT; layer++) {
        if (!gltf->layers[layer].count)
            continue;
        json_list_next(&roots);
        text_add_int(&roots.text, json_list_next(&gltf->nodes));
        text_format(&gltf->nodes.text, "{\"name\":\"%s\"", model_layer_name(layer));
        add_list(&gltf->nodes.text, "children", &gltf->layers[layer]);
        text_add(&gltf->nodes.text, "}");
    }
    text_add(json, ",\"scene\":0,\"scenes\":[{\"name\":");
    text_add_json_string(json, title ? title : "city");
    add_list(json, "nodes", &roots);
    text_add(json, "}]");
    text_free(&roots.text);
}

void gltf_finish(Gltf *gltf, const char *title, Text *json) {
    enum { LINEAR = 9729, LINEAR_MIPMAP_LINEAR = 9987 };
    text_add(json, "{\"asset\":{\"version\":\"2.0\",\"generator\":\"citysketch\"}");
    if (gltf->instanced)
        text_add(json, ",\"extensionsUsed\":[\"EXT_mesh_gpu_instancing\"]");
    add_scene(gltf, title, json);
    add_list(json, "nodes", &gltf->nodes);
    add_list(json, "meshes", &gltf->meshes);
    add_list(json, "materials", &gltf->materials);
    add_list(json, "textures", &gltf->textures);
    add_list(json, "images", &gltf->images);
    add_list(json, "accessors", &gltf->accessors);
    add_list(json, "bufferViews", &gltf->views);
    text_format(json,
                ",\"samplers\":[{\"magFilter\":%d,\"minFilter\":%d}],\"buffers\":[{\"byteLength\":%ju}]}",
                LINEAR, LINEAR_MIPMAP_LINEAR, (uintmax_t)gltf->binary_bytes);
}

void gltf_free(Gltf *gltf) {
    JsonList *const lists[] = {&gltf->views,     &gltf->accessors, &gltf->meshes, &gltf->nodes,
                               &gltf->materials, &gltf->textures,  &gltf->images};
    for (size_t i = 0; i < sizeof lists / sizeof(JsonList *); i++)
        text_free(&lists[i]->text);
    for (int32_t layer = 0; layer < MODEL_LAYER_COUNT; layer++)
        text_free(&gltf->layers[layer].text);
    array_free(&gltf->used);
}
