#include "vectorize/tracing/ink.h"

#include <string.h>

// A line half a pixel wide that straddles two rows still counts.
enum { HALF_INK = 128, LEAST_CREST = 48, LEAST_CREST_PAIR = 90 };

// Returns whether any pixel is bluer than it is red, as water is.
static bool read_row(const uint32_t *restrict pixels, uint8_t *restrict levels, int32_t width) {
    uint8_t bluish = 0;
#pragma omp simd reduction(| : bluish)
    for (int32_t x = 0; x < width; x++) {
        const uint8_t level = pixel_ink(pixels[x]);
        levels[x] = level;
        bluish |= (uint8_t)((uint8_t)pixels[x] - level);
    }
    return bluish != 0;
}

// It must fall away steeply on both sides, which a ripple on a blurred edge does not.
static inline bool is_crest(const uint8_t *level, ptrdiff_t step) {
    const int before = level[-step], after = level[step];
    return *level > before && *level >= after && *level + max_int(before, after) >= LEAST_CREST_PAIR &&
           2 * min_int(before, level[-2 * step]) < *level && 2 * min_int(after, level[2 * step]) < *level;
}

static inline uint64_t eight_levels(const uint8_t *levels) {
    uint64_t eight = 0;
    memcpy(&eight, levels, sizeof eight);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    eight = __builtin_bswap64(eight);
#endif
    return eight;
}

static void mask_row(Ink *ink, int32_t y) {
    const uint64_t each_byte = 0x0101010101010101U, top_bits = HALF_INK * each_byte;
    const uint8_t *levels = ink_level(ink, 0, y);
    uint64_t *words = bits_row(&ink->mask, y);
    for (int32_t x = 0; x < ink->width; x += 8) {
        const uint64_t eight = eight_levels(levels + x);
        if (!eight)
            continue;
        // The product gathers the top bit of each byte in the highest byte.
        uint64_t inked = (eight & top_bits) * 0x0002040810204081U >> 56;
        uint64_t faint = ((eight & ~top_bits) + (HALF_INK - LEAST_CREST) * each_byte) & ~eight & top_bits;
        for (; faint; faint &= faint - 1) {
            const int offset = __builtin_ctzll(faint) / 8;
            const uint8_t *level = levels + x + offset;
            if (is_crest(level, 1) || is_crest(level, ink->stride))
                inked |= UINT64_C(1) << offset;
        }
        words[x >> 6] |= inked << (x & 63);
    }
}

Ink ink_read(const Canvas *canvas) {
    Ink ink = {.width = canvas->width_px, .height = canvas->height_px};
    ink.stride = ink.width + 2 * INK_MARGIN + 8; // rows are read eight pixels at a time
    ink.levels = NEW(uint8_t, ink.stride * (ink.height + 2 * INK_MARGIN));
    ink.mask = bits_new(ink.width, ink.height);
    bool bluish = false;
#pragma omp parallel if (canvas_area_px(canvas) > 1 << 18)
    {
#pragma omp for schedule(static) reduction(|| : bluish)
        for (int32_t y = 0; y < ink.height; y++)
            if (read_row(canvas->pixels + canvas_index(canvas, 0, y), ink_level(&ink, 0, y), ink.width))
                bluish = true;
#pragma omp for schedule(static) nowait
        for (int32_t y = 0; y < ink.height; y++)
            mask_row(&ink, y);
    }
    ink.may_have_water = bluish;
    return ink;
}

void ink_free(Ink *ink) {
    free(ink->levels);
    free(ink->mask.words);
    *ink = (Ink){0};
}

void ink_draw(Ink *ink, Vec2 from, Vec2 to, double radius) {
    const Box box = box_grow(box_add(box_add(EMPTY_BOX, from), to), radius + 1);
    for (int32_t y = max_int(0, (int32_t)box.low.y); y < ink->height && y < box.high.y; y++)
        for (int32_t x = max_int(0, (int32_t)box.low.x); x < ink->width && x < box.high.x; x++) {
            const double cover =
                clamp(radius + 0.5 - segment_distance(from, to, (Vec2){x + 0.5, y + 0.5}), 0, 1);
            uint8_t *level = ink_level(ink, x, y);
            *level = (uint8_t)max_int(*level, (int32_t)(cover * 255));
            if (cover >= 0.25)
                bits_put(&ink->mask, x, y, true);
        }
}

// Pixels from x to the nearest blank one in its row.
static int32_t row_clearance(const uint64_t *row, int32_t x) {
    int32_t east = x >> 6, west = east;
    uint64_t east_blanks = ~row[east] & UINT64_MAX << (x & 63);
    uint64_t west_blanks = ~row[west] & UINT64_MAX >> (63 - (x & 63));
    while (!east_blanks)
        east_blanks = ~row[++east];
    while (!west_blanks)
        west_blanks = ~row[--west];
    return min_int(east * 64 + __builtin_ctzll(east_blanks) - x,
                   x - (west * 64 + 63 - __builtin_clzll(west_blanks)));
}

double ink_clearance(const Ink *ink, Pixel pixel) {
    const int32_t to_border = min_int(pixel.y + 1, ink->height - pixel.y);
    int32_t least_squared = to_border * to_border;
    // Far rows are only sampled, so that the time does not grow with the square of a blob's depth.
    for (int32_t rows = 0; rows * rows < least_squared; rows += 1 + rows / 32) {
        const int32_t across = min_int(row_clearance(bits_row(&ink->mask, pixel.y - rows), pixel.x),
                                       row_clearance(bits_row(&ink->mask, pixel.y + rows), pixel.x));
        least_squared = min_int(least_squared, rows * rows + across * across);
    }
    return fmax(sqrt(least_squared) - 0.25, 0.5);
}

bool ink_covers(const Ink *ink, Vec2 from, Vec2 to) {
    if (!(ink_border_distance(ink, from) >= 0 && ink_border_distance(ink, to) >= 0))
        return false;
    const int32_t steps = (int32_t)vec2_distance(from, to) + 1;
    for (int32_t i = 0; i <= steps; i++)
        if (ink_near(ink, vec2_lerp(from, to, (double)i / steps)) < 0.15)
            return false;
    return true;
}

double ink_reach(const Ink *ink, Vec2 from, Vec2 direction, double most) {
    const double step = 0.5;
    double before = ink_at(ink, from);
    const double half = before / 2;
    for (int32_t i = 1; i * step < most + step; i++) {
        const double level = ink_at(ink, vec2_along(from, direction, i * step));
        if (level <= half)
            return before > level ? (i - (half - level) / (before - level)) * step : 0;
        before = level;
    }
    return most;
}
