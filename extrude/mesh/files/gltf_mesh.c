#include "extrude/mesh/files/gltf_mesh.h"

#include "core/byte_order.h"
#include "extrude/mesh/files/textures.h"

enum { NORMAL_OFFSET = 12, UV_OFFSET = 24, COLOUR_OFFSET = 32 };

// Returns each vertex's index in its primitive, to be released with free().
static uint32_t *lay_out(const Mesh *mesh, Primitive primitives[MATERIAL_COUNT], PackedMesh *packed) {
    uint32_t *places = memory_resize(NULL, (size_t)mesh->vertices.count, sizeof(uint32_t));
    for (int32_t i = 0; i < mesh->vertices.count; i++)
        places[i] = (uint32_t)primitives[mesh->vertices.items[i].material].vertex_count++;
    for (int32_t i = 0; i < mesh->indices.count; i += 3)
        primitives[mesh->vertices.items[mesh->indices.items[i]].material].index_count += 3;
    for (Material material = 0; material < MATERIAL_COUNT; material++) {
        Primitive *primitive = &primitives[material];
        primitive->material = material;
        primitive->vertex_offset = packed->vertex_bytes;
        primitive->index_offset = packed->index_bytes;
        primitive->short_indices = primitive->vertex_count < UINT16_MAX; // the largest restarts strips
        primitive_clear_bounds(primitive);
        const size_t index_bytes = (size_t)primitive->index_count * (primitive->short_indices ? 2 : 4);
        packed->vertex_bytes += index_bytes ? (size_t)primitive->vertex_count * PACKED_VERTEX_BYTES : 0;
        packed->index_bytes += index_bytes + index_bytes % 4;
    }
    return places;
}

static const uint16_t *linear_levels(void) {
    static _Thread_local uint16_t levels[256];
    if (!levels[255])
        for (int level = 0; level < 256; level++)
            levels[level] = (uint16_t)lround(UINT16_MAX * srgb_to_linear((uint8_t)level));
    return levels;
}

static void pack_vertices(const Mesh *mesh, const uint32_t *places, Vec3 origin, Primitive *primitives,
                          uint8_t *bytes) {
    const uint16_t *linear = linear_levels();
    for (int32_t i = 0; i < mesh->vertices.count; i++) {
        const Vertex *vertex = &mesh->vertices.items[i];
        Primitive *primitive = &primitives[vertex->material];
        if (!primitive->index_count)
            continue;
        const float *position = vertex->position, *normal = vertex->normal;
        // glTF counts v down from the picture's top.
        const float numbers[] = {(float)(position[0] - origin.x),
                                 (float)(position[2] - origin.z),
                                 (float)(origin.y - position[1]),
                                 normal[0],
                                 normal[2],
                                 -normal[1],
                                 vertex->uv[0],
                                 1 - vertex->uv[1]};
        uint8_t *at = bytes + primitive->vertex_offset + (size_t)places[i] * PACKED_VERTEX_BYTES;
        write_little_floats(at, numbers, COUNT_OF(numbers));
        write_little32(at + COLOUR_OFFSET,
                       linear[vertex->colour[0]] | (uint32_t)linear[vertex->colour[1]] << 16);
        write_little32(at + COLOUR_OFFSET + 4, linear[vertex->colour[2]] | (uint32_t)UINT16_MAX << 16);
        primitive_bound(primitive, numbers);
    }
}

static void pack_indices(const Mesh *mesh, const uint32_t *places, const Primitive *primitives,
                         uint8_t *bytes) {
    size_t written[MATERIAL_COUNT] = {0};
    for (int32_t i = 0; i < mesh->indices.count; i++) {
        const uint32_t vertex = mesh->indices.items[i];
        const Primitive *primitive = &primitives[mesh->vertices.items[vertex].material];
        uint8_t *at = bytes + primitive->index_offset + written[primitive->material];
        if (primitive->short_indices)
            write_little16(at, (uint16_t)places[vertex]);
        else
            write_little32(at, places[vertex]);
        written[primitive->material] += primitive->short_indices ? 2 : 4;
    }
}

PackedMesh mesh_pack(const Mesh *mesh, Vec3 origin) {
    PackedMesh packed = {0};
    Primitive primitives[MATERIAL_COUNT] = {0};
    uint32_t *places = lay_out(mesh, primitives, &packed);
    packed.vertices = memory_resize(NULL, packed.vertex_bytes, 1);
    packed.indices = NEW(uint8_t, packed.index_bytes);
    pack_vertices(mesh, places, origin, primitives, packed.vertices);
    pack_indices(mesh, places, primitives, packed.indices);
    free(places);
    for (Material material = 0; material < MATERIAL_COUNT; material++)
        if (primitives[material].index_count)
            array_push(&packed.primitives, primitives[material]);
    return packed;
}

void packed_mesh_free(PackedMesh *packed) {
    free(packed->vertices);
    free(packed->indices);
    array_free(&packed->primitives);
}

// Returns the first of five accessors: the four attributes, then the indices.
static int32_t add_accessors(Gltf *gltf, const Primitive *primitive, MeshViews views) {
    const int32_t vertices = views.vertices;
    Text *text = &gltf->accessors.text;
    const size_t offset = primitive->vertex_offset;
    const int32_t count = primitive->vertex_count;
    const float *low = primitive->low, *high = primitive->high;
    const int32_t first = gltf_begin_accessor(gltf, views.positions, views.positions == vertices ? offset : 0,
                                              GLTF_FLOAT, count, "VEC3");
    text_format(text, ",\"min\":[%.9g,%.9g,%.9g],\"max\":[%.9g,%.9g,%.9g]}", low[0], low[1], low[2], high[0],
                high[1], high[2]);
    gltf_begin_accessor(gltf, vertices, offset + NORMAL_OFFSET, GLTF_FLOAT, count, "VEC3");
    text_add(text, "}");
    gltf_begin_accessor(gltf, vertices, offset + UV_OFFSET, GLTF_FLOAT, count, "VEC2");
    text_add(text, "}");
    gltf_begin_accessor(gltf, vertices, offset + COLOUR_OFFSET, GLTF_SHORT, count, "VEC4");
    text_add(text, ",\"normalized\":true}");
    gltf_begin_accessor(gltf, views.indices, primitive->index_offset,
                        primitive->short_indices ? GLTF_SHORT : GLTF_INT, primitive->index_count, "SCALAR");
    text_add(text, "}");
    return first;
}

MeshViews gltf_add_mesh_views(Gltf *gltf, const PackedMesh *packed) {
    const int32_t vertices =
        gltf_add_view(gltf, (Bytes){packed->vertices, packed->vertex_bytes}, VIEW_OF_VERTICES);
    const int32_t indices =
        gltf_add_view(gltf, (Bytes){packed->indices, packed->index_bytes}, VIEW_OF_INDICES);
    return (MeshViews){vertices, indices, .positions = vertices};
}

void gltf_add_primitive(Gltf *gltf, const Primitive *primitive, MeshViews views, JsonList *primitives) {
    const int32_t first = add_accessors(gltf, primitive, views);
    json_list_next(primitives);
    text_format(&primitives->text,
                "{\"attributes\":{\"POSITION\":%d,\"NORMAL\":%d,\"TEXCOORD_0\":%d,\"COLOR_0\":%d},"
                "\"indices\":%d,\"material\":%d}",
                first, first + 1, first + 2, first + 3, first + 4,
                gltf_use_material(gltf, primitive->material));
}

int32_t gltf_add_primitives(Gltf *gltf, const char *name, JsonList *primitives) {
    const int32_t index = json_list_next(&gltf->meshes);
    text_format(&gltf->meshes.text, "{\"name\":\"%s\",\"primitives\":[%s]}", name,
                text_string(&primitives->text));
    text_free(&primitives->text);
    return index;
}

int32_t gltf_add_mesh(Gltf *gltf, const char *name, const PackedMesh *packed) {
    const MeshViews views = gltf_add_mesh_views(gltf, packed);
    JsonList primitives = {0};
    for (int32_t i = 0; i < packed->primitives.count; i++)
        gltf_add_primitive(gltf, &packed->primitives.items[i], views, &primitives);
    return gltf_add_primitives(gltf, name, &primitives);
}
