#include "sketch/picture/survey.h"

#include "core/vec2.h"
#include "sketch/picture/colours.h"

enum { BIN_COUNT = 1 << 12, MOST_SAMPLES = 1 << 19, REACH_PX = 2, FLAT_TOLERANCE = 12 };

typedef struct {
    int32_t count, flat, exact;
    int32_t sum[3];
    uint32_t leader; // the colour of more than half of them, if there is one (Boyer and Moore's vote)
    int32_t lead;
} Bin;

int32_t colour_luma(uint32_t colour) {
    return (77 * colour_channel(colour, 0) + 150 * colour_channel(colour, 1) +
            29 * colour_channel(colour, 2)) >>
           8;
}

int32_t colour_chroma(uint32_t colour) {
    return max_int(colour_channel(colour, 0), max_int(colour_channel(colour, 1), colour_channel(colour, 2))) -
           pixel_ink(colour);
}

double colour_distance(uint32_t a, uint32_t b) {
    int32_t sum = 0;
    for (int i = 0; i < 3; i++)
        sum += (colour_channel(a, i) - colour_channel(b, i)) * (colour_channel(a, i) - colour_channel(b, i));
    return sqrt(sum);
}

// The largest step in any channel from the pixel to those around it.
static int32_t unevenness(const Image *image, int32_t column, int32_t row, uint32_t pixel) {
    static const int32_t steps[][2] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    int32_t largest = 0;
    for (int i = 0; i < COUNT_OF(steps); i++) {
        const int32_t x = clamp_int(column + REACH_PX * steps[i][0], 0, image->width_px - 1);
        const int32_t y = clamp_int(row + REACH_PX * steps[i][1], 0, image->height_px - 1);
        const uint32_t other = image->pixels[(size_t)y * (size_t)image->width_px + (size_t)x];
        for (int channel = -1; other != pixel && channel < 3; channel++) // -1 is alpha
            largest = max_int(largest, abs(colour_channel(other, channel) - colour_channel(pixel, channel)));
    }
    return largest;
}

static void add_sample(Bin *bins, uint32_t colour, int32_t step) {
    Bin *bin = &bins[(colour >> 12 & 0xF00) | (colour >> 8 & 0xF0) | (colour >> 4 & 0xF)];
    bin->count++;
    bin->flat += step <= FLAT_TOLERANCE;
    bin->exact += step == 0;
    for (int i = 0; i < 3; i++)
        bin->sum[i] += colour_channel(colour, i);
    bin->leader = bin->lead == 0 ? colour : bin->leader;
    bin->lead += bin->leader == colour ? 1 : -1;
}

// An exact colour must not be shifted by the antialiased edges that share its bin.
static uint32_t bin_colour(const Bin *bin) {
    uint32_t mean = 0;
    for (int i = 0; i < 3; i++)
        mean = mean << 8 | (uint32_t)((bin->sum[i] + bin->count / 2) / bin->count);
    return bin->lead > bin->count / 4 ? bin->leader : mean;
}

static int commonest_first(const void *left, const void *right) {
    const Swatch *a = left, *b = right;
    return a->share != b->share ? (a->share < b->share ? 1 : -1) : (int)a->colour - (int)b->colour;
}

Survey survey_new(const Image *image) {
    const int64_t area = (int64_t)image->width_px * image->height_px;
    const int32_t stride = (int32_t)(area / MOST_SAMPLES) + 1;
    Bin *bins = NEW(Bin, BIN_COUNT);
    double samples = 0, transparent = 0;
    // Each row starts further along, so that no upright line falls between the samples.
    for (int32_t row = 0; row < image->height_px; row++)
        for (int32_t column = row % stride; column < image->width_px; column += stride) {
            const uint32_t pixel = image->pixels[(size_t)row * (size_t)image->width_px + (size_t)column];
            samples++;
            if (pixel >> 24 < 64)
                transparent++;
            else
                add_sample(bins, pixel & 0xFFFFFF, unevenness(image, column, row, pixel));
        }
    Survey survey = {.transparent = transparent / samples};
    for (const Bin *bin = bins; bin < bins + BIN_COUNT; bin++)
        if (bin->count > 0)
            array_push(&survey.swatches, (Swatch){bin_colour(bin), bin->count / samples, bin->flat / samples,
                                                  bin->exact / samples});
    array_sort(&survey.swatches, commonest_first);
    free(bins);
    return survey;
}

void survey_free(Survey *survey) {
    array_free(&survey->swatches);
}
