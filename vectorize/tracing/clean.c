// Specks and pinholes. A patch is flooded only from a run with nothing above it, and only until it proves
// large, so no pixel is flooded twice and a clean map is hardly touched.
#include "vectorize/tracing/ink.h"

typedef struct {
    Ink *ink;
    bool inked; // which kind of patch is sought
    int32_t most_area;
    Bits large, flooded;
    Pixels patch;
} Sweep;

static bool is_sought(const Sweep *sweep, int32_t x, int32_t y) {
    return bits_get(&sweep->ink->mask, x, y) == sweep->inked;
}

// Ink joins at corners, and so ground does not. Ground that reaches the border is no hole.
static bool flood_stays_small(Sweep *sweep) {
    for (int32_t i = 0; i < sweep->patch.count; i++)
        for (int direction = 0; direction < 8; direction += sweep->inked ? 1 : 2) {
            const Pixel next = pixel_step(sweep->patch.items[i], direction);
            if (!is_sought(sweep, next.x, next.y))
                continue;
            if (!bits_has(&sweep->large, next.x, next.y) || bits_get(&sweep->large, next.x, next.y))
                return false;
            if (bits_get(&sweep->flooded, next.x, next.y))
                continue;
            if (sweep->patch.count == sweep->most_area)
                return false;
            bits_put(&sweep->flooded, next.x, next.y, true);
            array_push(&sweep->patch, next);
        }
    return true;
}

static void invert(Sweep *sweep, Pixel pixel) {
    Ink *ink = sweep->ink;
    bits_put(&ink->mask, pixel.x, pixel.y, !sweep->inked);
    *ink_level(ink, pixel.x, pixel.y) = sweep->inked ? 0 : 255;
    // A hole's soft rim would still read as an edge.
    for (int direction = 0; direction < 8 && !sweep->inked; direction++) {
        const Pixel next = pixel_step(pixel, direction);
        if (bits_get(&ink->mask, next.x, next.y) && *ink_level(ink, next.x, next.y) >= 128)
            *ink_level(ink, next.x, next.y) = 255;
    }
}

static void try_patch(Sweep *sweep, int32_t x, int32_t y) {
    if (!is_sought(sweep, x, y) || bits_get(&sweep->large, x, y))
        return;
    for (int32_t east = x; east < sweep->ink->width && is_sought(sweep, east, y); east++)
        if (east - x >= sweep->most_area || is_sought(sweep, east, y - 1))
            return;
    sweep->patch.count = 0;
    array_push(&sweep->patch, (Pixel){(int16_t)x, (int16_t)y});
    bits_put(&sweep->flooded, x, y, true);
    const bool small = flood_stays_small(sweep);
    for (int32_t i = 0; i < sweep->patch.count; i++)
        if (small)
            invert(sweep, sweep->patch.items[i]);
        else
            bits_put(&sweep->large, sweep->patch.items[i].x, sweep->patch.items[i].y, true);
}

static void remove_patches(Ink *ink, bool inked, int32_t most_area) {
    Sweep sweep = {
        ink, inked, most_area, bits_new(ink->width, ink->height), bits_new(ink->width, ink->height), {0}};
    const uint64_t flip = inked ? 0 : UINT64_MAX;
    for (int32_t y = 0; y < ink->height; y++)
        for (int32_t x = 0; x < ink->width; x += 64) {
            const uint64_t *word = &bits_row(&ink->mask, y)[x >> 6], *above = word - ink->mask.stride;
            const uint64_t open_east = (word_east(word) ^ flip) & (word_east(above) ^ flip);
            uint64_t corners = (*word ^ flip) & ~(word_west(word) ^ flip) & ~(*above ^ flip) & ~open_east;
            for (; corners && x + __builtin_ctzll(corners) < ink->width; corners &= corners - 1)
                try_patch(&sweep, x + __builtin_ctzll(corners), y);
        }
    free(sweep.large.words);
    free(sweep.flooded.words);
    array_free(&sweep.patch);
}

void ink_clean(Ink *ink, int32_t speck_area, int32_t pinhole_area) {
    if (speck_area > 0)
        remove_patches(ink, true, speck_area);
    if (pinhole_area > 0)
        remove_patches(ink, false, pinhole_area);
}
