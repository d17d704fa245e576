// Works out what the colours of someone's picture mean: which is the paper, which the streets' ink, and
// which are fills of water, park and the rest.
#pragma once

#include "core/image.h"
#include "core/palette.h"

enum { MOST_FILLS = 24, MOST_NAMED_COLOURS = 4 };

typedef struct {
    uint32_t colour;
    Ground ground;
} Fill;

typedef struct {
    uint32_t paper, ink;
    bool transparent; // the paper is; the picture is read as if it lay on `paper`
    bool grainy;      // flat areas are not of one exact colour
    int32_t fill_count;
    Fill fills[MOST_FILLS];
    int32_t seen_count;
    uint32_t seen[MOST_NAMED_COLOURS]; // the commonest colours, for messages
} Colours;

// `ink` is RRGGBB, or UNSET_COLOUR to have it found.
Colours colours_find(const Image *image, uint32_t ink);

static inline int32_t colour_channel(uint32_t colour, int index) {
    return (int32_t)(colour >> (16 - 8 * index) & 255);
}

// The pixel, which may be see-through, laid on the paper.
uint32_t colour_over(uint32_t pixel, uint32_t paper);
