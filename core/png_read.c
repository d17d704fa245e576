#include "core/byte_order.h"
#include "core/image_formats.h"
#include "core/memory.h"
#include "core/png_chunks.h"

#include <png.h>
#include <string.h>

// Deflate cannot shrink data by more than this, so a small file that claims a large picture is cut short.
enum { BEST_DEFLATE_RATIO = 1032 };

typedef struct {
    Bytes file;
    size_t at;
    Error *error;
    bool grey;
    int32_t width_px, height_px, bits;
    uint8_t *pixels;
} Reader;

bool png_is(Bytes file) {
    return file.size >= 8 && png_sig_cmp(file.data, 0, 8) == 0;
}

static void on_error(png_structp png, png_const_charp reason) {
    const Reader *reader = png_get_error_ptr(png);
    image_fail_damaged("PNG", reason, reader->error);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp reason) {
    (void)png, (void)reason; // about metadata that is not used
}

static void on_read(png_structp png, png_bytep into, size_t size) {
    Reader *reader = png_get_io_ptr(png);
    if (size > reader->file.size - reader->at)
        png_error(png, "it ends early");
    memcpy(into, reader->file.data + reader->at, size);
    reader->at += size;
}

static void ask_for_colour(png_structp png) {
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 255, HOST_IS_LITTLE_ENDIAN ? PNG_FILLER_AFTER : PNG_FILLER_BEFORE);
    if (HOST_IS_LITTLE_ENDIAN)
        png_set_bgr(png);
    else
        png_set_swap_alpha(png);
}

static void ask_for_grey(png_structp png) {
    png_set_expand_16(png);
    png_set_strip_alpha(png);
    png_set_rgb_to_gray_fixed(png, PNG_ERROR_ACTION_NONE, -1, -1);
    if (HOST_IS_LITTLE_ENDIAN)
        png_set_swap(png);
}

// Leaves by png_longjmp() on damage.
static bool read_pixels(Reader *reader, png_structp png, png_infop info) {
    png_set_read_fn(png, reader, on_read);
    png_set_user_limits(png, INT32_MAX, INT32_MAX); // ours has a clearer message
    // Samples are taken as they are, as paint programs show them; and nothing is inflated but the pixels.
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, info);
    const uint32_t width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    if (!image_check_size(width, height, reader->error))
        return false;
    if (png_get_rowbytes(png, info) * height / BEST_DEFLATE_RATIO > reader->file.size)
        png_error(png, "it is too small for the size that it claims");
    reader->width_px = (int32_t)width;
    reader->height_px = (int32_t)height;
    reader->bits = png_get_bit_depth(png, info) == 16 ? 16 : 8;
    (reader->grey ? ask_for_grey : ask_for_colour)(png);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    const size_t row_bytes = png_get_rowbytes(png, info);
    reader->pixels = memory_zeroed(height, row_bytes);
    for (int pass = 0; pass < passes; pass++)
        for (size_t row = 0; row < height; row++)
            png_read_row(png, reader->pixels + row * row_bytes, NULL);
    png_read_end(png, NULL);
    return true;
}

static bool read_guarded(Reader *reader, png_structp png, png_infop info) {
    if (setjmp(png_jmpbuf(png)))
        return false;
    return read_pixels(reader, png, info);
}

static bool read_file(Reader *reader) {
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, reader, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    if (!info)
        memory_exhausted();
    const bool read = read_guarded(reader, png, info);
    png_destroy_read_struct(&png, &info, NULL);
    return read;
}

bool png_decode(Bytes file, Image *image, Error *error) {
    Reader reader = {.file = file, .error = error};
    const bool read = read_file(&reader);
    *image = (Image){reader.width_px, reader.height_px, (uint32_t *)reader.pixels};
    Bytes exif;
    if (read && png_next_chunk(file, "eXIf", &(size_t){0}, &exif))
        image_orient(image, exif);
    return read;
}

bool png_decode_grey(Bytes file, GreyImage *image, Error *error) {
    Reader reader = {.file = file, .error = error, .grey = true};
    const bool read = read_file(&reader);
    *image = (GreyImage){reader.width_px, reader.height_px, reader.bits, (uint16_t *)reader.pixels};
    return read;
}
