#include "extrude/mesh/files/gltf.h"
#include "extrude/mesh/files/textures.h"

typedef struct {
    Text colour, gloss; // PNG files; only a facade has the second
} Pictures;

// Takes the picture. Returns the texture's index.
static int32_t add_texture(Gltf *gltf, const char *name, const char *ending, Text *png) {
    const int32_t view = gltf_add_view(gltf, text_bytes(png), VIEW_OF_DATA),
                  image = json_list_next(&gltf->images);
    text_free(png);
    text_format(&gltf->images.text, "{\"name\":\"%s%s\",\"mimeType\":\"image/png\",\"bufferView\":%d}", name,
                ending, view);
    const int32_t index = json_list_next(&gltf->textures);
    text_format(&gltf->textures.text, "{\"sampler\":0,\"source\":%d}", image);
    return index;
}

static void add_material(Gltf *gltf, Material material, Pictures *pictures) {
    const MaterialInfo *info = material_info(material);
    Text *text = &gltf->materials.text;
    json_list_next(&gltf->materials);
    text_format(text,
                "{\"name\":\"%s\",\"pbrMetallicRoughness\":{\"roughnessFactor\":%g,\"metallicFactor\":%g,"
                "\"baseColorTexture\":{\"index\":%d}",
                info->name, info->roughness, info->metallic,
                add_texture(gltf, info->name, "", &pictures->colour));
    if (pictures->gloss.length)
        text_format(text, ",\"metallicRoughnessTexture\":{\"index\":%d}",
                    add_texture(gltf, info->name, "_gloss", &pictures->gloss));
    if (material == MATERIAL_CLEAR_GLASS)
        text_format(text, ",\"baseColorFactor\":[1,1,1,%g]},\"alphaMode\":\"BLEND\",\"doubleSided\":true}",
                    CLEAR_GLASS_OPACITY);
    else
        text_add(text, material == MATERIAL_LAMP ? "},\"emissiveFactor\":[1,0.78,0.47]}" : "}}");
}

void gltf_add_materials(Gltf *gltf) {
    Pictures pictures[MATERIAL_COUNT] = {0};
#pragma omp parallel for schedule(dynamic)
    for (int32_t i = 0; i < gltf->used.count; i++) {
        uint32_t *pixels = texture_paint(gltf->used.items[i]);
        texture_encode(pixels, NO_TINT, &pictures[i].colour);
        if (material_is_facade(gltf->used.items[i]))
            texture_encode_gloss(pixels, &pictures[i].gloss);
        free(pixels);
    }
    for (int32_t i = 0; i < gltf->used.count; i++)
        add_material(gltf, gltf->used.items[i], &pictures[i]);
}
