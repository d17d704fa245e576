// The PNG is drawn in bands, a few at a time, while the ones before them are being packed.
#include "sketch/document/map_png.h"
#include "sketch/poster/parts.h"

// Fixed, so that neither the pixels nor the memory depend on the number of threads.
enum { BAND_ROWS = 192, BANDS_AT_ONCE = 4 };

typedef struct {
    const Poster *poster;
    uint32_t *pixels; // two sets of bands, used by turns
} Press;

static uint32_t *press_row(const Press *press, int32_t row) {
    return press->pixels +
           (size_t)(row % (2 * BANDS_AT_ONCE * BAND_ROWS)) * (size_t)press->poster->size_px.width;
}

static void draw_band(const Press *press, int32_t top) {
    const Size size = press->poster->size_px;
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        (unsigned char *)press_row(press, top), CAIRO_FORMAT_RGB24, size.width,
        min_int(BAND_ROWS, size.height - top), 4 * size.width);
    cairo_t *pen = cairo_create(surface);
    cairo_translate(pen, 0, -top);
    poster_paint_page(press->poster, (Vec2){size.width, size.height}, LETTERS_AS_SHAPES, pen);
    if (cairo_status(pen) == CAIRO_STATUS_NO_MEMORY)
        memory_exhausted();
    cairo_destroy(pen);
    cairo_surface_destroy(surface);
}

static void begin_bands(const Press *press, int32_t first_row) {
    const int32_t end = min_int(first_row + BANDS_AT_ONCE * BAND_ROWS, press->poster->size_px.height);
    for (int32_t top = first_row; top < end; top += BAND_ROWS) {
#pragma omp task firstprivate(press, top)
        draw_band(press, top);
    }
}

static const void *give_row(void *context, int32_t row) {
    const Press *press = context;
    if (row == 0)
        begin_bands(press, 0);
    if (row % (BANDS_AT_ONCE * BAND_ROWS) == 0) {
#pragma omp taskwait
        begin_bands(press, row + BANDS_AT_ONCE * BAND_ROWS);
    }
    return press_row(press, row);
}

bool poster_write_png(const Poster *poster, const Project *project, const char *path, Error *error) {
    const Size size = poster->size_px;
    Text map = {0};
    project_encode_map(project, &map);
    const PngChunk carrier = map_png_carrier(text_bytes(&map));
    Press press = {poster, NEW(uint32_t, 2 * BANDS_AT_ONCE * BAND_ROWS * size.width)};
    const PngDef def = {.width_px = size.width,
                        .height_px = size.height,
                        .row = give_row,
                        .context = &press,
                        .dpi = max_int(size.width, size.height) / fmax(poster->inches.x, poster->inches.y),
                        .shaded = true,
                        .chunks = &carrier,
                        .chunk_count = 1};
    bool saved = false;
#pragma omp parallel
#pragma omp single
    saved = png_save(&def, path, error);
    free(press.pixels);
    text_free(&map);
    return saved;
}
