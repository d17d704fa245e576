#include "extrude/mesh/files/mtl.h"

#include "extrude/mesh/files/textures.h"

#include <string.h>

char *mtl_stem(const char *obj_path) {
    char *stem = string_format("%s", path_file_name(obj_path));
    if (string_ends_with(stem, ".obj"))
        stem[strlen(stem) - strlen(".obj")] = '\0';
    for (char *at = stem; *at; at++)
        if ((uint8_t)*at <= ' ' || strchr("#\\\"", *at) || (at == stem && *at == '-'))
            *at = '_';
    return stem;
}

void mtl_add_swatch_name(Text *text, int32_t swatch) {
    text_format(text, "%s_%d", material_info((Material)(swatch / MOST_TINTS))->name, swatch % MOST_TINTS + 1);
}

// Swatches that are not in use stay empty.
static void bake(const Swatches *swatches, Text pictures[SWATCH_COUNT]) {
#pragma omp parallel for schedule(dynamic)
    for (int32_t first = 0; first < SWATCH_COUNT; first += MOST_TINTS) {
        uint32_t *pixels = NULL, tint = 0;
        for (int32_t swatch = first; swatch < first + MOST_TINTS && swatch_tint(swatches, swatch, &tint);
             swatch++) {
            pixels = pixels ? pixels : texture_paint((Material)(first / MOST_TINTS));
            texture_encode(pixels, tint, &pictures[swatch]);
        }
        free(pixels);
    }
}

static bool write_beside(const char *obj_path, const char *name, const Text *contents, Outputs *files,
                         Error *error) {
    char *path = path_beside(obj_path, name);
    const bool ok = outputs_add(files, path, text_bytes(contents), error);
    free(path);
    return ok;
}

static void add_entry(Text *library, int32_t swatch, const char *picture) {
    const Material material = (Material)(swatch / MOST_TINTS);
    const double gloss = 1 - material_info(material)->roughness;
    text_add(library, "newmtl ");
    mtl_add_swatch_name(library, swatch);
    text_format(library, "\nKd 1 1 1\nKs %.2f %.2f %.2f\nNs %.0f\nd %g\nillum 2\nmap_Kd %s\n\n", gloss / 2,
                gloss / 2, gloss / 2, 1000 * gloss * gloss,
                material == MATERIAL_CLEAR_GLASS ? CLEAR_GLASS_OPACITY : 1, picture);
}

bool mtl_write(const Swatches *swatches, const char *obj_path, Outputs *files, Error *error) {
    Text pictures[SWATCH_COUNT] = {0}, library = {0}, name = {0};
    bake(swatches, pictures);
    char *stem = mtl_stem(obj_path);
    text_format(&name, "%s_textures", stem);
    char *folder = path_beside(obj_path, name.chars);
    bool ok = folder_make(folder, error);
    for (int32_t swatch = 0; swatch < SWATCH_COUNT; swatch++) {
        if (ok && pictures[swatch].length) {
            name.length = 0;
            text_format(&name, "%s_textures/", stem);
            mtl_add_swatch_name(&name, swatch);
            text_add(&name, ".png");
            add_entry(&library, swatch, name.chars);
            ok = write_beside(obj_path, name.chars, &pictures[swatch], files, error);
        }
        text_free(&pictures[swatch]);
    }
    name.length = 0;
    text_format(&name, "%s.mtl", stem);
    ok = ok && write_beside(obj_path, name.chars, &library, files, error);
    text_free(&name);
    text_free(&library);
    free(folder);
    free(stem);
    return ok;
}
