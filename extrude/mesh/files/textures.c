#include "extrude/mesh/files/textures.h"

#include "core/image.h"
#include "core/memory.h"

#include <math.h>

// Roughness is green and metalness blue.
enum { GLASS_GLOSS = 0xFF24FF, WALL_GLOSS = 0xFFFFFF };

typedef struct {
    const uint32_t *pixels;
    uint32_t tint;
    bool gloss;
    uint32_t row[TEXTURE_SIDE_PX];
} Scan;

double srgb_to_linear(uint8_t level) {
    const double share = level / 255.0;
    return share <= 0.04045 ? share / 12.92 : pow((share + 0.055) / 1.055, 2.4);
}

uint32_t *texture_paint(Material material) {
    uint32_t *pixels = NEW(uint32_t, TEXTURE_SIDE_PX * TEXTURE_SIDE_PX);
    material_paint(material, pixels);
    return pixels;
}

// sRGB is so near a power law that a product is much the same before decoding as after.
static uint32_t tinted(uint32_t pixel, uint32_t tint) {
    uint32_t product = 0;
    for (int shift = 0; shift < 24; shift += 8)
        product |= ((pixel >> shift & 255) * (tint >> shift & 255) + 127) / 255 << shift;
    return product;
}

static const void *scan_row(void *context, int32_t row) {
    Scan *scan = context;
    const uint32_t *pixels = scan->pixels + (size_t)(TEXTURE_SIDE_PX - 1 - row) * TEXTURE_SIDE_PX;
    for (int32_t i = 0; i < TEXTURE_SIDE_PX; i++) {
        const bool glass = pixels[i] >> 24 < 128;
        if (scan->gloss)
            scan->row[i] = glass ? GLASS_GLOSS : WALL_GLOSS;
        else
            scan->row[i] = glass || scan->tint == NO_TINT ? pixels[i] : tinted(pixels[i], scan->tint);
    }
    return scan->row;
}

static void encode(Scan *scan, Text *png) {
    png_encode(&(PngDef){TEXTURE_SIDE_PX, TEXTURE_SIDE_PX, PNG_RGB, .row = scan_row, .context = scan}, png);
}

void texture_encode(const uint32_t *pixels, uint32_t tint, Text *png) {
    encode(&(Scan){pixels, .tint = tint}, png);
}

void texture_encode_gloss(const uint32_t *pixels, Text *png) {
    encode(&(Scan){pixels, .gloss = true}, png);
}
