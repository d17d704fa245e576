// Uncompressed BMP, with any header from OS/2's to version 5.
#include "core/byte_order.h"
#include "core/image_formats.h"
#include "core/memory.h"

enum { FILE_HEADER_BYTES = 14, OLD_HEADER_BYTES = 12, USUAL_HEADER_BYTES = 40, MASKS_AT = 54 };
enum { PLAIN = 0, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6 };

typedef struct {
    int64_t width, height; // a negative height means that rows run from the top
    uint32_t header_bytes, bits, packing, pixels_at;
    uint32_t masks[4]; // red, green, blue, alpha
    uint32_t palette[256];
} Header;

// 0 past the end.
static uint32_t field(Bytes file, size_t at, int size) {
    return at + (size_t)size <= file.size ? read_little(file.data + at, size) : 0;
}

bool bmp_is(Bytes file) {
    const uint32_t header_bytes = field(file, FILE_HEADER_BYTES, 4);
    return field(file, 0, 2) == ('B' | 'M' << 8) && header_bytes >= OLD_HEADER_BYTES && header_bytes <= 124;
}

static void read_masks(Bytes file, Header *header) {
    static const uint32_t narrow[] = {0x7C00, 0x3E0, 0x1F}, wide[] = {0xFF0000, 0xFF00, 0xFF};
    for (size_t i = 0; i < 3; i++)
        header->masks[i] = header->packing != PLAIN ? field(file, MASKS_AT + 4 * i, 4)
                           : header->bits == 16     ? narrow[i]
                                                    : wide[i];
    if (header->packing == ALPHA_BIT_FIELDS || (header->packing == BIT_FIELDS && header->header_bytes >= 56))
        header->masks[3] = field(file, MASKS_AT + 12, 4);
}

static Header read_header(Bytes file) {
    Header header = {.pixels_at = field(file, 10, 4), .header_bytes = field(file, FILE_HEADER_BYTES, 4)};
    const bool old = header.header_bytes == OLD_HEADER_BYTES;
    header.width = (int32_t)field(file, 18, old ? 2 : 4);
    header.height = (int32_t)field(file, old ? 20 : 22, old ? 2 : 4);
    header.bits = field(file, old ? 24 : 28, 2);
    header.packing = header.header_bytes >= USUAL_HEADER_BYTES ? field(file, 30, 4) : PLAIN;
    read_masks(file, &header);
    for (size_t i = 0; i < 256; i++)
        header.palette[i] =
            0xFF000000 | field(file, FILE_HEADER_BYTES + header.header_bytes + i * (old ? 3 : 4), 3);
    return header;
}

static uint32_t channel(uint32_t value, uint32_t mask, uint32_t absent) {
    return mask ? (uint32_t)(((uint64_t)(value & mask) * 255 + mask / 2) / mask) : absent;
}

static uint32_t read_pixel(const Header *header, const uint8_t *row, size_t column) {
    const uint32_t bits = header->bits, *masks = header->masks;
    const size_t first_bit = column * bits;
    if (bits <= 8)
        return header->palette[row[first_bit / 8] >> (8 - bits - first_bit % 8) & ((1 << bits) - 1)];
    const uint32_t value = read_little(row + first_bit / 8, (int)bits / 8);
    if (bits >= 24 && header->packing == PLAIN)
        return 0xFF000000 | value;
    return channel(value, masks[3], 255) << 24 | channel(value, masks[0], 0) << 16 |
           channel(value, masks[1], 0) << 8 | channel(value, masks[2], 0);
}

bool bmp_decode(Bytes file, Image *image, Error *error) {
    const Header header = read_header(file);
    const uint32_t bits = header.bits;
    if (header.packing != PLAIN && header.packing != BIT_FIELDS && header.packing != ALPHA_BIT_FIELDS)
        return fail(error, "the BMP is compressed; save it uncompressed, or as a PNG");
    if (bits == 0 || bits > 32 || (8 % bits != 0 && bits % 8 != 0))
        return image_fail_damaged("BMP", "its depth is not a known one", error);
    if (!image_check_size(header.width, llabs(header.height), error))
        return false;
    const size_t width = (size_t)header.width, height = (size_t)llabs(header.height);
    const size_t stride = (width * bits + 31) / 32 * 4;
    if (header.pixels_at > file.size || stride * height > file.size - header.pixels_at)
        return image_fail_damaged("BMP", "it ends early", error);
    *image = (Image){(int32_t)width, (int32_t)height, NEW(uint32_t, width * height)};
    for (size_t row = 0; row < height; row++) {
        const uint8_t *stored =
            file.data + header.pixels_at + (header.height < 0 ? row : height - 1 - row) * stride;
        for (size_t column = 0; column < width; column++)
            image->pixels[row * width + column] = read_pixel(&header, stored, column);
    }
    return true;
}
