#include "core/image_formats.h"
#include "core/memory.h"

#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <jerror.h>
#include <jpeglib.h>

// Honest progressive files have about ten scans, and each one costs a pass over the whole picture.
enum { MOST_SCANS = 100, EXIF_HEADER_BYTES = 6 };

typedef struct {
    struct jpeg_decompress_struct jpeg; // first, so that the callbacks can find the rest
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    Error *error;
    uint8_t *row;
} Reader;

bool jpeg_is(Bytes file) {
    return file.size >= 3 && memcmp(file.data, "\xFF\xD8\xFF", 3) == 0;
}

static _Noreturn void give_up(Reader *reader, const char *reason) {
    image_fail_damaged("JPEG", reason, reader->error);
    longjmp(reader->escape, 1);
}

static void on_error(j_common_ptr jpeg) {
    char reason[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, reason);
    give_up((Reader *)jpeg, reason);
}

// The library only warns of missing data, and fills in grey, which would be read as streets.
static void on_message(j_common_ptr jpeg, int level) {
    const int code = jpeg->err->msg_code;
    if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE))
        on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg) {
    Reader *reader = (Reader *)jpeg;
    if (reader->jpeg.input_scan_number > MOST_SCANS)
        give_up(reader, "it has too many scans");
}

// Adobe's CMYK, the only kind met with, stores each ink inverted.
static void unpack_row(const uint8_t *row, size_t channels, size_t width, uint32_t *pixels) {
    for (size_t i = 0; i < width; i++, row += channels) {
        const uint32_t light = channels == 4 ? row[3] : 255;
        pixels[i] =
            0xFF000000 | row[0] * light / 255 << 16 | row[1] * light / 255 << 8 | row[2] * light / 255;
    }
}

static void turn_upright(const struct jpeg_decompress_struct *jpeg, Image *image) {
    for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
        if (marker->data_length > EXIF_HEADER_BYTES && memcmp(marker->data, "Exif", 5) == 0) {
            image_orient(image,
                         (Bytes){marker->data + EXIF_HEADER_BYTES, marker->data_length - EXIF_HEADER_BYTES});
            return;
        }
}

static bool read_pixels(Reader *reader, Bytes file, Image *image) {
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &reader->progress;
    jpeg_mem_src(jpeg, file.data, file.size);
    jpeg_save_markers(jpeg, JPEG_APP0 + 1, 0xFFFF);
    jpeg_read_header(jpeg, TRUE);
    const size_t width = jpeg->image_width, height = jpeg->image_height;
    if (!image_check_size(jpeg->image_width, jpeg->image_height, reader->error))
        return false;
    // Huffman coding spends at least a bit on each block of 8 by 8.
    if (!jpeg->arith_code && width * height / 64 / 8 > file.size)
        give_up(reader, "it is too small for the size that it claims");
    jpeg->out_color_space = jpeg->num_components == 4 ? JCS_CMYK : JCS_RGB;
    jpeg_start_decompress(jpeg);
    *image = (Image){(int32_t)width, (int32_t)height, NEW(uint32_t, width * height)};
    reader->row = NEW(uint8_t, 4 * width);
    for (size_t row = 0; row < height; row++) {
        jpeg_read_scanlines(jpeg, &reader->row, 1);
        unpack_row(reader->row, (size_t)jpeg->output_components, width, image->pixels + row * width);
    }
    turn_upright(jpeg, image);
    return true;
}

static bool read_guarded(Reader *reader, Bytes file, Image *image) {
    if (setjmp(reader->escape))
        return false;
    return read_pixels(reader, file, image);
}

bool jpeg_decode(Bytes file, Image *image, Error *error) {
    Reader reader = {.error = error, .progress.progress_monitor = on_progress};
    reader.jpeg.err = jpeg_std_error(&reader.errors);
    reader.errors.error_exit = on_error;
    reader.errors.emit_message = on_message;
    const bool read = read_guarded(&reader, file, image);
    jpeg_destroy_decompress(&reader.jpeg);
    free(reader.row);
    return read;
}
