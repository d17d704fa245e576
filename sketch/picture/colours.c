#include "sketch/picture/colours.h"

#include "core/settings.h"
#include "sketch/picture/survey.h"

enum { BLACK = 0x000000, WHITE = 0xFFFFFF, FILLS_FOR_A_GROUND = 3 };

// In levels of 255. Cream and parchment have up to the first; a pale blue wash has more than the second.
enum { MOST_PAPER_CHROMA = 80, LEAST_FILL_CHROMA = 40, LEAST_LINE_CHROMA = 100 };
enum { LEAST_CONTRAST = 48, SAME_COLOUR = 40, NEAR_INK = 110 };

static const double LEAST_SHARE = 1e-4;

// The neutral pixels on one side of a grey level.
typedef struct {
    uint32_t colour;
    double share, flat, exact;
} Tone;

uint32_t colour_over(uint32_t pixel, uint32_t paper) {
    const int32_t alpha = (int32_t)(pixel >> 24);
    uint32_t colour = 0;
    for (int i = 0; i < 3; i++)
        colour =
            colour << 8 |
            (uint32_t)((colour_channel(pixel, i) * alpha + colour_channel(paper, i) * (255 - alpha) + 127) /
                       255);
    return colour;
}

static Ground ground_of_hue(uint32_t colour) {
    // Wide for blue, green and red, so that any paint program's stock ones fall inside.
    static const struct {
        double below;
        Ground ground;
    } hues[] = {{14, GROUND_KEEP_OUT}, {44, GROUND_ORANGE},  {70, GROUND_YELLOW},  {168, GROUND_PARK},
                {256, GROUND_WATER},   {285, GROUND_VIOLET}, {335, GROUND_MAGENTA}};
    const double red = colour_channel(colour, 0), green = colour_channel(colour, 1),
                 blue = colour_channel(colour, 2);
    const double hue = fmod(degrees(atan2(sqrt(3) * (green - blue), 2 * red - green - blue)) + 360, 360);
    for (int i = 0; i < COUNT_OF(hues); i++)
        if (hue < hues[i].below)
            return hues[i].ground;
    return GROUND_KEEP_OUT;
}

// Grey, or the warm tint of paper.
static bool is_neutral(uint32_t colour) {
    const int32_t chroma = colour_chroma(colour);
    if (chroma < LEAST_FILL_CHROMA)
        return true;
    const Ground ground = ground_of_hue(colour);
    return chroma < MOST_PAPER_CHROMA && colour_luma(colour) > 180 &&
           (ground == GROUND_ORANGE || ground == GROUND_YELLOW);
}

// Lines too thin to be flat are mostly edge, so their ink is near the far end of their greys.
static Tone tone_between(const Survey *survey, int32_t low, int32_t high, int32_t far_end) {
    Tone tone = {0};
    double most_flat = 0, best_line = 0;
    uint32_t line_colour = 0;
    for (int32_t i = 0; i < survey->swatches.count; i++) {
        const Swatch *swatch = &survey->swatches.items[i];
        const int32_t luma = colour_luma(swatch->colour);
        if (!is_neutral(swatch->colour) || luma < low || luma > high)
            continue;
        tone = (Tone){swatch->flat > most_flat ? swatch->colour : tone.colour, tone.share + swatch->share,
                      tone.flat + swatch->flat, tone.exact + swatch->exact};
        most_flat = fmax(most_flat, swatch->flat);
        const double line = swatch->share * pow(2, -abs(luma - far_end) / 16.0);
        line_colour = line > best_line ? swatch->colour : line_colour;
        best_line = fmax(best_line, line);
    }
    if (most_flat < 0.02 * tone.share)
        tone.colour = line_colour;
    return tone;
}

// The level halfway from the commonest neutral to the neutral that stands out most from it; -1 when the
// neutrals are all of one tone.
static int32_t dividing_level(const Survey *survey) {
    int32_t commonest = -1, other = -1;
    double strongest = 0;
    for (int32_t i = 0; i < survey->swatches.count; i++) {
        const Swatch *swatch = &survey->swatches.items[i];
        if (!is_neutral(swatch->colour))
            continue;
        const int32_t luma = colour_luma(swatch->colour);
        commonest = commonest < 0 ? luma : commonest;
        const double contrast = abs(luma - commonest), strength = swatch->share * pow(contrast, 3);
        if (contrast >= LEAST_CONTRAST && strength > strongest) {
            strongest = strength;
            other = luma;
        }
    }
    return other < 0 ? -1 : (commonest + other) / 2;
}

static uint32_t opposite(uint32_t colour) {
    return colour_luma(colour) < 128 ? WHITE : BLACK;
}

// With one neutral tone: it is ink on a see-through layer, or on a map that is all fills; else it is paper.
static bool is_lone_ink(const Survey *survey, const Tone *tone, bool transparent) {
    const double THINNEST_PAPER = 0.85; // share of its pixels that are flat
    return tone->share > 0 &&
           (transparent ? tone->share < survey->transparent || tone->flat < THINNEST_PAPER * tone->share
                        : tone->share < 0.5 && tone->flat < THINNEST_PAPER * tone->share);
}

static void find_paper_and_ink(const Survey *survey, Colours *colours) {
    const int32_t level = dividing_level(survey);
    const Tone dark = tone_between(survey, 0, level < 0 ? 127 : level, 0);
    const Tone light = tone_between(survey, level < 0 ? 128 : level + 1, 255, 255);
    const Tone *major = dark.share >= light.share ? &dark : &light, *minor = major == &dark ? &light : &dark;
    const bool transparent = survey->transparent > 0.05;
    const bool two_tones = level >= 0 && !(transparent && minor->share < 0.02 * major->share);
    if (!two_tones && is_lone_ink(survey, major, transparent)) {
        *colours =
            (Colours){.ink = major->colour, .paper = opposite(major->colour), .transparent = transparent};
        return;
    }
    *colours = (Colours){.paper = major->colour,
                         .ink = two_tones ? minor->colour : opposite(major->colour),
                         .transparent = transparent && major->share == 0,
                         .grainy = major->exact < 0.9 * major->flat};
}

// The ink as typed is taken to mean the picture's commonest colour near it.
static void find_paper_for_ink(const Survey *survey, uint32_t ink, Colours *colours) {
    const Swatch *nearby = NULL, *neutral = NULL, *any = NULL;
    for (int32_t i = survey->swatches.count - 1; i >= 0; i--) {
        const Swatch *swatch = &survey->swatches.items[i];
        const double distance = colour_distance(swatch->colour, ink);
        nearby = distance < SAME_COLOUR ? swatch : nearby;
        any = distance >= LEAST_CONTRAST ? swatch : any;
        neutral = distance >= LEAST_CONTRAST && is_neutral(swatch->colour) && swatch->flat > 0.05 ? swatch
                                                                                                  : neutral;
    }
    const Swatch *paper = neutral ? neutral : any;
    const bool transparent = survey->transparent > (paper ? paper->share : 0);
    *colours = (Colours){.ink = nearby ? nearby->colour : ink,
                         .paper = paper && !transparent ? paper->colour : opposite(ink),
                         .transparent = transparent,
                         .grainy = paper && paper->exact < 0.9 * paper->flat};
}

static bool is_new_fill(const Colours *colours, const Fill *fill, int32_t most_alike) {
    int32_t alike = 0;
    for (int32_t i = 0; i < colours->fill_count; i++) {
        if (colours->fills[i].ground != fill->ground)
            continue;
        if (colour_distance(colours->fills[i].colour, fill->colour) < SAME_COLOUR)
            return false;
        alike++;
    }
    const bool inks_hue = !is_neutral(colours->ink) && ground_of_hue(colours->ink) == fill->ground;
    return alike < most_alike && colour_distance(fill->colour, colours->paper) >= SAME_COLOUR &&
           colour_distance(fill->colour, colours->ink) >= (inks_hue ? NEAR_INK : SAME_COLOUR);
}

// Areas first; then, for a ground that has none, lines such as a thin river.
static void find_fills(const Survey *survey, Colours *colours) {
    for (int pass = 0; pass < 2; pass++)
        for (int32_t i = 0; i < survey->swatches.count; i++) {
            const Swatch *swatch = &survey->swatches.items[i];
            const Fill fill = {swatch->colour, ground_of_hue(swatch->colour)};
            const bool is_area = swatch->flat >= LEAST_SHARE && swatch->flat > 0.2 * swatch->share;
            const bool is_line = swatch->share >= LEAST_SHARE &&
                                 colour_chroma(fill.colour) >= LEAST_LINE_CHROMA &&
                                 (is_neutral(colours->ink) || ground_of_hue(colours->ink) != fill.ground);
            if (colour_chroma(fill.colour) >= LEAST_FILL_CHROMA && (pass == 0 ? is_area : is_line) &&
                is_new_fill(colours, &fill, pass == 0 ? FILLS_FOR_A_GROUND : 1))
                colours->fills[colours->fill_count++] = fill;
        }
}

static void name_commonest(const Survey *survey, Colours *colours) {
    for (int32_t i = 0; i < survey->swatches.count && colours->seen_count < MOST_NAMED_COLOURS; i++) {
        const Swatch *swatch = &survey->swatches.items[i];
        bool is_new = i == 0 || swatch->share >= LEAST_SHARE;
        for (int32_t k = 0; k < colours->seen_count; k++)
            is_new &= colour_distance(colours->seen[k], swatch->colour) >= 2 * SAME_COLOUR;
        if (is_new)
            colours->seen[colours->seen_count++] = swatch->colour;
    }
}

Colours colours_find(const Image *image, uint32_t ink) {
    Survey survey = survey_new(image);
    Colours colours;
    if (ink == UNSET_COLOUR)
        find_paper_and_ink(&survey, &colours);
    else
        find_paper_for_ink(&survey, ink, &colours);
    find_fills(&survey, &colours);
    name_commonest(&survey, &colours);
    survey_free(&survey);
    return colours;
}
