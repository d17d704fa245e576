#include "extrude/terrain/heightmap.h"

#include "core/image.h"

static void add_little_endian(Text *file, uint32_t value, size_t size) {
    const uint8_t bytes[] = {(uint8_t)value, (uint8_t)(value >> 8), (uint8_t)(value >> 16),
                             (uint8_t)(value >> 24)};
    text_add_bytes(file, bytes, size);
}

static void encode_raw(const GreyImage *image, Text *file) {
    for (size_t i = 0; i < (size_t)image->width_px * (size_t)image->height_px; i++)
        add_little_endian(file, image->levels[i], 2);
}

// With a palette of 256 greys. Its rows run from the bottom, each padded to four bytes.
static void encode_bmp(const GreyImage *image, Text *file) {
    const uint32_t width = (uint32_t)image->width_px, height = (uint32_t)image->height_px;
    const uint32_t stride = (width + 3) / 4 * 4, start = 14 + 40 + 4 * 256, planes_and_bits = 1 | 8 << 16;
    const uint32_t file_header[] = {start + stride * height, 0, start};
    const uint32_t info_header[] = {40,   width, height, planes_and_bits, 0, stride * height, 2835,
                                    2835, 256,   0};
    text_add(file, "BM");
    for (int32_t i = 0; i < COUNT_OF(file_header); i++)
        add_little_endian(file, file_header[i], 4);
    for (int32_t i = 0; i < COUNT_OF(info_header); i++)
        add_little_endian(file, info_header[i], 4);
    for (uint32_t grey = 0; grey < 256; grey++)
        add_little_endian(file, grey * 0x010101, 4);
    uint8_t *line = NEW(uint8_t, stride);
    for (size_t row = height; row-- > 0;) {
        for (size_t column = 0; column < width; column++)
            line[column] = (uint8_t)((image->levels[row * width + column] + 128) / 257);
        text_add_bytes(file, line, stride);
    }
    free(line);
}

static GreyImage image_of(const HeightGrid *grid, Range range) {
    const GreyImage image = {grid->columns, grid->rows, 16, NEW(uint16_t, relief_count(grid))};
    const double levels_per_metre = UINT16_MAX / (range.high - range.low);
    uint16_t *level = image.levels;
    for (int32_t row = grid->rows - 1; row >= 0; row--)
        for (int32_t column = 0; column < grid->columns; column++)
            *level++ = (uint16_t)((heights_row(grid, row)[column] - range.low) * levels_per_metre + 0.5);
    return image;
}

Range heightmap_encode(const HeightGrid *ground, Size size_px, HeightmapFormat format, Text *file) {
    HeightGrid grid = heights_new(size_px.width, size_px.height, (Vec2){1, 1});
    if (ground->samples)
        relief_resample(ground, &grid);
    // Whole millimetres, so that the figures are short to print and to type. Level ground is black.
    Range range = relief_range(&grid);
    range = (Range){floor(range.low * 1000) / 1000, ceil(range.high * 1000) / 1000};
    if (range.high == range.low)
        range.high++;
    GreyImage image = image_of(&grid, range);
    heights_free(&grid);
    if (format == HEIGHTMAP_PNG)
        png_encode(&(PngDef){.width_px = image.width_px,
                             .height_px = image.height_px,
                             .layout = PNG_GREY16,
                             .pixels = image.levels,
                             .shaded = true},
                   file);
    else if (format == HEIGHTMAP_RAW)
        encode_raw(&image, file);
    else
        encode_bmp(&image, file);
    grey_image_free(&image);
    return range;
}
