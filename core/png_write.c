#include "core/file.h"
#include "core/image.h"
#include "core/memory.h"

#include <math.h>
#include <png.h>
#include <zlib.h>

static const double METRES_TO_AN_INCH = 0.0254;

// The sinks below never fail, and the size is within libpng's limits: only an allocation is left to go wrong.
static void on_error(png_structp png, png_const_charp reason) {
    (void)png, (void)reason;
    memory_exhausted();
}

static void write_to_text(png_structp png, png_bytep bytes, size_t size) {
    text_add_bytes(png_get_io_ptr(png), bytes, size);
}

static void write_to_stream(png_structp png, png_bytep bytes, size_t size) {
    fwrite(bytes, 1, size, png_get_io_ptr(png));
}

static void flush_nothing(png_structp png) {
    (void)png;
}

static void write_header(const PngDef *def, png_structp png, png_infop info) {
    static const int colour_types[] = {
        [PNG_RGB] = PNG_COLOR_TYPE_RGB, [PNG_RGBA] = PNG_COLOR_TYPE_RGBA, [PNG_GREY16] = PNG_COLOR_TYPE_GRAY};
    png_set_IHDR(png, info, (uint32_t)def->width_px, (uint32_t)def->height_px,
                 def->layout == PNG_GREY16 ? 16 : 8, colour_types[def->layout], PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (def->dpi > 0) {
        const uint32_t dots_per_metre = (uint32_t)lround(def->dpi / METRES_TO_AN_INCH);
        png_set_pHYs(png, info, dots_per_metre, dots_per_metre, PNG_RESOLUTION_METER);
    }
    // The Sub filter turns any flat colour into zeros, which run-length coding packs at once.
    png_set_filter(png, 0, def->shaded ? PNG_FILTER_SUB | PNG_FILTER_UP | PNG_FILTER_PAETH : PNG_FILTER_SUB);
    png_set_compression_level(png, def->shaded ? 4 : 1);
    png_set_compression_strategy(png, def->shaded ? Z_FILTERED : Z_RLE);
    png_set_compression_buffer_size(png, 1 << 16);
    png_write_info(png, info);
    for (int32_t i = 0; i < def->chunk_count; i++)
        png_write_chunk(png, (png_const_bytep)def->chunks[i].name, def->chunks[i].contents.data,
                        def->chunks[i].contents.size);
}

// One pass, where libpng's own transforms would take three.
static void pack_row(const PngDef *def, const void *row, uint8_t *packed) {
    const uint16_t *levels = row;
    const uint32_t *pixels = row;
    const size_t width = (size_t)def->width_px, step = def->layout == PNG_RGBA ? 4 : 3;
    if (def->layout == PNG_GREY16) {
        for (size_t i = 0; i < width; i++)
            png_save_uint_16(packed + 2 * i, levels[i]);
        return;
    }
    for (size_t i = 0; i < width; i++, packed += step) {
        const uint32_t pixel = pixels[i];
        packed[0] = (uint8_t)(pixel >> 16);
        packed[1] = (uint8_t)(pixel >> 8);
        packed[2] = (uint8_t)pixel;
        packed[3] = (uint8_t)(pixel >> 24); // with no alpha, the next pixel overwrites it
    }
}

static void write_png(const PngDef *def, png_rw_ptr sink, void *target) {
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, NULL);
    png_infop info = png_create_info_struct(png);
    if (!info)
        memory_exhausted();
    png_set_write_fn(png, target, sink, flush_nothing);
    write_header(def, png, info);
    const size_t stride = (size_t)def->width_px * (def->layout == PNG_GREY16 ? 2 : 4);
    uint8_t *packed = NEW(uint8_t, stride);
    for (int32_t row = 0; row < def->height_px; row++) {
        pack_row(def,
                 def->pixels ? (const uint8_t *)def->pixels + (size_t)row * stride
                             : def->row(def->context, row),
                 packed);
        png_write_row(png, packed);
    }
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    free(packed);
}

void png_encode(const PngDef *def, Text *file) {
    write_png(def, write_to_text, file);
}

bool png_save(const PngDef *def, const char *path, Error *error) {
    Output output;
    if (!output_open(&output, path, error))
        return false;
    write_png(def, write_to_stream, output.stream);
    return output_commit(&output, error);
}
