#include "tests/fuzz/targets.h"

#include "core/byte_order.h"
#include "core/image.h"
#include "extrude/buildings/style/style.h"
#include "extrude/terrain/heightmap.h"
#include "sketch/document/map_png.h"
#include "sketch/picture/picture.h"

#include <string.h>
#include <zlib.h>

static Error error;

// An edit to a recipe that was accepted must leave it readable.
static bool read_recipe(Bytes file) {
    Recipe recipe;
    const bool read = recipe_open(&recipe, "fuzz.ini", NULL, file, &error) && recipe_resolve(&recipe, &error);
    if (read && recipe.sections.count < 200 &&
        !(recipe_set(&recipe, "map", "seed", "77", &error) && recipe_resolve(&recipe, &error) &&
          recipe_map(&recipe)->seed == 77))
        abort();
    recipe_free(&recipe);
    return read;
}

static bool compile(Bytes text, Bytes model) {
    Style *style = style_compile((StyleFile){"fuzz.style", text}, &(StyleFile){"part.obj", model}, 1, &error);
    if (style)
        style_free(style);
    return style;
}

static bool read_style(Bytes file) {
    return compile(file, string_bytes("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"));
}

static bool read_obj(Bytes file) {
    return compile(string_bytes("rule Wall { extrude(1) insert(\"part.obj\") }"), file);
}

static bool read_picture(Bytes file) {
    Image image;
    if (!image_decode(file, &image, &error))
        return false;
    Canvas canvas = picture_to_canvas(&image, &(PictureDef){.ink = UNSET_COLOUR}, &(Reading){0});
    canvas_free(&canvas);
    return true;
}

static bool read_raw(Bytes file) {
    HeightGrid ground = heights_new(9, 7, (Vec2){80, 60});
    const TerrainDef def = {.heightmap = {.path = "fuzz.r16", .contents = file}, .stretch = file.size % 3};
    const bool read = heightmap_fill(&def, (Range){0, 100}, &ground, &error);
    heights_free(&ground);
    return read;
}

// Otherwise nearly every change would stop at a checksum.
static void mend_checksums(uint8_t *png, size_t size) {
    for (size_t at = 8, length; at + 12 <= size && (length = read_big32(png + at)) <= size - at - 12;
         at += length + 12) {
        const uLong sum = crc32_z(0, png + at + 4, length + 4);
        for (size_t i = 0; i < 4; i++)
            png[at + 8 + length + i] = (uint8_t)(sum >> (24 - 8 * i));
    }
}

static bool read_chunks(Bytes file) {
    uint8_t *mended = memory_copy(file.data, file.size, 1);
    mend_checksums(mended, file.size);
    const Bytes png = map_png_carried((Bytes){mended, file.size});
    MapMarks marks;
    Recipe recipe = {0};
    bool read = map_png_read_marks(png, &marks, &error) &&
                recipe_open(&recipe, "fuzz.png", NULL, text_bytes(&marks.recipe), &error);
    if (read)
        map_png_attach_files(png, &recipe);
    read = read && recipe_resolve(&recipe, &error) && read_picture(png);
    recipe_free(&recipe);
    map_marks_free(&marks);
    free(mended);
    return read;
}

const FuzzTarget fuzz_targets[] = {{"recipe", read_recipe},
                                   {"style", read_style},
                                   {"obj", read_obj},
                                   {"picture", read_picture},
                                   {"raw", read_raw},
                                   {"chunks", read_chunks},
                                   {0}};
