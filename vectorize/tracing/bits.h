// One bit to a pixel, with a blank pixel all round so that neighbours need no bounds check.
#pragma once

#include "core/array.h"

#include <stdbool.h>

typedef struct {
    int16_t x, y;
} Pixel;
typedef ARRAY(Pixel) Pixels;

enum { CHUNK_WORDS = 2 };

typedef struct {
    int32_t width, height;
    int32_t stride; // words from one row to the next: whole chunks, of which the last word is blank
    uint64_t *words;
} Bits;

static inline int32_t bits_word_count(const Bits *bits) {
    return (bits->height + 2) * bits->stride + 2;
}

static inline Bits bits_new(int32_t width, int32_t height) {
    Bits bits = {width, height, ((width + 63) / 64 + CHUNK_WORDS) / CHUNK_WORDS * CHUNK_WORDS, NULL};
    bits.words = NEW(uint64_t, bits_word_count(&bits));
    return bits;
}

static inline Bits bits_copy(const Bits *bits) {
    Bits copy = *bits;
    copy.words = memory_copy(bits->words, (size_t)bits_word_count(bits), sizeof *bits->words);
    return copy;
}

// Pixel x is bit x % 64 of word x / 64.
static inline uint64_t *bits_row(const Bits *bits, int32_t y) {
    return bits->words + 1 + (ptrdiff_t)(y + 1) * bits->stride;
}

static inline bool bits_has(const Bits *bits, int32_t x, int32_t y) {
    return x >= 0 && y >= 0 && x < bits->width && y < bits->height;
}

static inline bool bits_get(const Bits *bits, int32_t x, int32_t y) {
    return bits_row(bits, y)[x >> 6] >> (x & 63) & 1;
}

static inline void bits_put(Bits *bits, int32_t x, int32_t y, bool value) {
    uint64_t *word = &bits_row(bits, y)[x >> 6];
    *word = (*word & ~(UINT64_C(1) << (x & 63))) | (uint64_t)value << (x & 63);
}

// Each pixel's neighbour on that side, for a whole word.
static inline uint64_t word_west(const uint64_t *word) {
    return word[0] << 1 | word[-1] >> 63;
}

static inline uint64_t word_east(const uint64_t *word) {
    return word[0] >> 1 | word[1] << 63;
}

// The eight neighbours, clockwise from north: the even ones share a side.
static const Pixel pixel_steps[8] = {{0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}};

static inline Pixel pixel_step(Pixel from, int direction) {
    return (Pixel){(int16_t)(from.x + pixel_steps[direction].x),
                   (int16_t)(from.y + pixel_steps[direction].y)};
}

// Wears the shapes down to lines one pixel wide, keeping their ends, holes and connections.
void bits_thin(Bits *bits);
