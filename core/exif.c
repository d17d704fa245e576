// Cameras and phones store a picture as the sensor saw it, with a tag that says which way is up.
#include "core/image_formats.h"
#include "core/memory.h"

enum { ORIENTATION_TAG = 0x112, ENTRY_BYTES = 12 };

// 0 past the end.
static uint32_t read_field(Bytes exif, size_t at, size_t size) {
    uint32_t value = 0;
    for (size_t i = 0; i < size && at + size <= exif.size; i++)
        value = value << 8 | exif.data[at + (exif.data[0] == 'M' ? i : size - 1 - i)];
    return value;
}

static uint32_t find_orientation(Bytes exif) {
    const size_t directory = read_field(exif, 4, 4);
    const size_t count = read_field(exif, directory, 2);
    for (size_t i = 0; i < count; i++) {
        const size_t entry = directory + 2 + i * ENTRY_BYTES;
        if (read_field(exif, entry, 2) == ORIENTATION_TAG)
            return read_field(exif, entry + 8, 2);
    }
    return 1;
}

void image_orient(Image *image, Bytes exif) {
    const uint32_t orientation = find_orientation(exif);
    if (orientation < 2 || orientation > 8)
        return;
    const bool transposed = orientation >= 5;
    const bool from_right = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
    const bool from_bottom = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    const size_t width = (size_t)image->width_px, height = (size_t)image->height_px;
    uint32_t *upright = NEW(uint32_t, width * height);
    for (size_t row = 0; row < height; row++)
        for (size_t column = 0; column < width; column++) {
            const size_t x = from_right ? width - 1 - column : column;
            const size_t y = from_bottom ? height - 1 - row : row;
            upright[transposed ? x * height + y : y * width + x] = image->pixels[row * width + column];
        }
    free(image->pixels);
    *image = (Image){(int32_t)(transposed ? height : width), (int32_t)(transposed ? width : height), upright};
}
