// Every pixel of a drawing is a blend of two of its colours: ink and paper, ink and a fill, or a fill and
// paper. The blend nearest to the pixel gives its ground and its coverage of ink.
#include "sketch/picture/picture.h"

#include "core/settings.h"
#include "sketch/picture/colours.h"
#include "sketch/picture/survey.h"

#include <stdio.h>

enum { CACHE_BITS = 14 };

// JPEG keeps brightness sharp and smears hue, so brightness counts for more.
static const double HUE_WEIGHT = 0.5;
// In a grainy picture, coverage this near to none or all is noise.
static const double GRAIN = 0.1;

typedef struct {
    double light, blue, red;
} Tint;

typedef struct {
    Tint from, span;
    double inverse_length_squared;
    Ground ground;
    bool to_ink; // otherwise from a fill to the paper
} Blend;

typedef struct {
    uint32_t paper;
    bool palette; // white on black
    double grain;
    int32_t count;
    Blend blends[1 + 2 * MOST_FILLS];
} Unmixer;

static Tint tint_of(uint32_t colour) {
    const double red = colour_channel(colour, 0), blue = colour_channel(colour, 2);
    const double light = 0.299 * red + 0.587 * colour_channel(colour, 1) + 0.114 * blue;
    return (Tint){light, HUE_WEIGHT * (blue - light), HUE_WEIGHT * (red - light)};
}

static Tint tint_from(Tint a, Tint b) {
    return (Tint){a.light - b.light, a.blue - b.blue, a.red - b.red};
}

static double tint_dot(Tint a, Tint b) {
    return a.light * b.light + a.blue * b.blue + a.red * b.red;
}

static void add_blend(Unmixer *unmixer, Fill from, uint32_t to, bool to_ink) {
    const Tint span = tint_from(tint_of(to), tint_of(from.colour));
    unmixer->blends[unmixer->count++] =
        (Blend){tint_of(from.colour), span, 1 / fmax(tint_dot(span, span), 1), from.ground, to_ink};
}

static Unmixer unmixer_for(const Colours *colours) {
    Unmixer unmixer = {.paper = colours->paper,
                       .palette = colours->paper == 0 && colours->ink == STREET_COLOUR && !colours->grainy,
                       .grain = colours->grainy ? GRAIN : 0};
    add_blend(&unmixer, (Fill){colours->paper, GROUND_LAND}, colours->ink, true);
    for (int32_t i = 0; i < colours->fill_count; i++) {
        add_blend(&unmixer, colours->fills[i], colours->ink, true);
        add_blend(&unmixer, colours->fills[i], colours->paper, false);
    }
    return unmixer;
}

// To within the rounding of Cairo's blending.
static bool is_in_palette(uint32_t colour) {
    const Ground ground = pixel_ground(colour);
    return ground == GROUND_HIDDEN || colour_distance(colour, pixel_mix(ground, pixel_ink(colour))) < 4;
}

static uint32_t unmix(const Unmixer *unmixer, uint32_t pixel) {
    const uint32_t colour = colour_over(pixel, unmixer->paper);
    if (unmixer->palette && is_in_palette(colour))
        return colour;
    const Tint tint = tint_of(colour);
    const Blend *nearest = unmixer->blends;
    double least = INFINITY, share = 0;
    for (const Blend *blend = unmixer->blends; blend < unmixer->blends + unmixer->count; blend++) {
        const Tint offset = tint_from(tint, blend->from);
        const double projected = tint_dot(offset, blend->span);
        const double along = clamp(projected * blend->inverse_length_squared, 0, 1);
        const double miss =
            tint_dot(offset, offset) - 2 * along * projected + along * along / blend->inverse_length_squared;
        if (miss < least - 1) {
            least = miss;
            nearest = blend;
            share = along;
        }
    }
    if (!nearest->to_ink)
        return ground_colours[share < 0.5 ? nearest->ground : GROUND_LAND];
    const double coverage = clamp((share - unmixer->grain) / (1 - 2 * unmixer->grain), 0, 1);
    return pixel_mix(nearest->ground, (uint8_t)lround(255 * coverage));
}

typedef struct {
    uint32_t pixel, unmixed;
} Known;

static void unmix_all(const Unmixer *unmixer, Image *image) {
    const int64_t area = (int64_t)image->width_px * image->height_px;
#pragma omp parallel
    {
        // A zeroed entry is right too: a fully transparent pixel is land.
        Known *cache = NEW(Known, 1 << CACHE_BITS);
#pragma omp for schedule(static)
        for (int64_t i = 0; i < area; i++) {
            const uint32_t pixel = image->pixels[i];
            Known *known = &cache[pixel * 0x9E3779B1U >> (32 - CACHE_BITS)];
            if (known->pixel != pixel)
                *known = (Known){pixel, pixel ? unmix(unmixer, pixel) : 0};
            image->pixels[i] = known->unmixed;
        }
        free(cache);
    }
}

static void describe(const Colours *colours, Reading *reading) {
    Text seen = {0}, assumed = {0};
    for (int32_t i = 0; i < colours->seen_count; i++)
        text_format(&seen, "%s%06X", i ? ", " : "", colours->seen[i]);
    if (colours->transparent)
        text_format(&assumed, "streets in %06X on a transparent layer", colours->ink);
    else if (colours->paper != 0 || colours->ink != STREET_COLOUR)
        text_format(&assumed, "streets in %06X on %s ground in %06X", colours->ink,
                    colour_luma(colours->paper) > colour_luma(colours->ink) ? "light" : "dark",
                    colours->paper);
    for (int32_t i = 0; i < colours->fill_count; i++)
        if (colours->fills[i].colour != ground_colours[colours->fills[i].ground])
            text_format(&assumed, "%s%06X as %s", assumed.length ? ", " : "", colours->fills[i].colour,
                        ground_names[colours->fills[i].ground]);
    snprintf(reading->seen, sizeof reading->seen, "%s", seen.length ? seen.chars : "none");
    snprintf(reading->assumed, sizeof reading->assumed, "%s", text_string(&assumed));
    text_free(&seen);
    text_free(&assumed);
}

Canvas picture_to_canvas(Image *image, const PictureDef *def, Reading *reading) {
    if (def->in_palette) {
        *reading = (Reading){.seen = "the palette's"};
    } else {
        const Colours colours = colours_find(image, def->ink);
        const Unmixer unmixer = unmixer_for(&colours);
        unmix_all(&unmixer, image);
        describe(&colours, reading);
    }
    const Canvas canvas = {image->width_px, image->height_px, .scale = 1, .pixels = image->pixels};
    *image = (Image){0};
    return canvas;
}
