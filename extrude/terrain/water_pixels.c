// Between the water in the canvas and the water on the grid. A sample is wet when the pixel under it is, or
// when water too thin to cover any sample passes through its cell.
#include "extrude/terrain/water.h"

// A bridge is looked across for this many metres each way.
static const double widest_bridge = 45;

typedef enum { SHOWS_LAND, SHOWS_WATER, SHOWS_INK } Showing;

// The pixels to be read: a flood if there is one, or else the canvas's own.
typedef struct {
    const Canvas *canvas;
    const uint8_t *flood;
    size_t stride;
} Picture;

// Only water has blue over green over red, which spares most pixels the search for their ground.
static inline Showing pixel_showing(uint32_t pixel) {
    const uint8_t red = (uint8_t)(pixel >> 16), green = (uint8_t)(pixel >> 8), blue = (uint8_t)pixel;
    if (red > 200 && green > 200 && blue > 200)
        return SHOWS_INK;
    return blue > green && green > red && pixel_ground(pixel) == GROUND_WATER ? SHOWS_WATER : SHOWS_LAND;
}

static inline Showing showing_at(const Picture *picture, int32_t column, int32_t row) {
    if (picture->flood)
        return picture->flood[(size_t)row * picture->stride + (size_t)column] ? SHOWS_WATER : SHOWS_LAND;
    return pixel_showing(picture->canvas->pixels[canvas_index(picture->canvas, column, row)]);
}

bool canvas_shows_water(const Canvas *canvas) {
    for (int32_t row = 0; row < canvas->height_px; row++) {
        const uint32_t *pixels = canvas->pixels + canvas_index(canvas, 0, row);
        uint32_t tinted = 0; // greys are not worth a closer look
#pragma omp simd reduction(| : tinted)
        for (int32_t column = 0; column < canvas->width_px; column++)
            tinted |= (pixels[column] ^ pixels[column] >> 8) & 255;
        for (int32_t column = 0; tinted && column < canvas->width_px; column++)
            if (pixel_showing(pixels[column]) == SHOWS_WATER)
                return true;
    }
    return false;
}

// The pixels of one sample's cell along one axis.
typedef struct {
    int32_t first, under, last;
} Extent;

static Extent *extents_new(int32_t samples, int32_t pixels, bool flipped) {
    Extent *extents = NEW(Extent, samples);
    const double step = (double)pixels / (samples - 1);
    for (int32_t i = 0; i < samples; i++) {
        const double centre = (flipped ? samples - 1 - i : i) * step;
        extents[i] = (Extent){clamp_int((int32_t)(centre - step / 2 + 0.5), 0, pixels - 1),
                              clamp_int((int32_t)centre, 0, pixels - 1),
                              clamp_int((int32_t)(centre + step / 2 - 0.5), 0, pixels - 1)};
    }
    return extents;
}

static bool ink_ends_in_water(const Picture *picture, int32_t column, int32_t row, int32_t east,
                              int32_t south) {
    const int32_t most_steps = (int32_t)fmin(widest_bridge / picture->canvas->scale, 200) + 2;
    for (int32_t step = 0; step < most_steps && canvas_has(picture->canvas, column, row); step++) {
        const Showing showing = showing_at(picture, column, row);
        if (showing != SHOWS_INK)
            return showing == SHOWS_WATER;
        column += east;
        row += south;
    }
    return false;
}

// Ink with water on both sides of it.
static bool is_bridge(const Picture *picture, int32_t column, int32_t row) {
    static const int32_t ways[][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    for (int32_t i = 0; i < COUNT_OF(ways); i++)
        if (ink_ends_in_water(picture, column, row, ways[i][0], ways[i][1]) &&
            ink_ends_in_water(picture, column, row, -ways[i][0], -ways[i][1]))
            return true;
    return false;
}

// What a sample's cell holds, from the driest to the wettest.
typedef enum { HOLDS_LAND, HOLDS_INK, HOLDS_SOME_WATER, HOLDS_WATER } Holding;

static Holding cell_holding(const Picture *picture, Extent across, Extent down) {
    if (showing_at(picture, across.under, down.under) == SHOWS_WATER)
        return HOLDS_WATER;
    Holding holding = HOLDS_LAND;
    for (int32_t row = down.first; row <= down.last; row++)
        for (int32_t column = across.first; column <= across.last; column++) {
            const Showing showing = showing_at(picture, column, row);
            if (showing == SHOWS_WATER)
                return HOLDS_SOME_WATER;
            holding = showing == SHOWS_INK ? HOLDS_INK : holding;
        }
    return holding;
}

typedef struct {
    const Picture *picture;
    Extent *across, *down;
    uint8_t *holdings; // of each sample
} Survey;

static Survey survey_new(const HeightGrid *grid, const Picture *picture) {
    const Survey survey = {picture, extents_new(grid->columns, picture->canvas->width_px, false),
                           extents_new(grid->rows, picture->canvas->height_px, true),
                           NEW(uint8_t, relief_count(grid))};
#pragma omp parallel for
    for (int32_t row = 0; row < grid->rows; row++)
        for (int32_t column = 0; column < grid->columns; column++)
            survey.holdings[row * grid->columns + column] =
                (uint8_t)cell_holding(picture, survey.across[column], survey.down[row]);
    return survey;
}

static void survey_free(Survey *survey) {
    free(survey->across);
    free(survey->down);
    free(survey->holdings);
}

static bool is_beside_water(const Waters *waters, const Survey *survey, int32_t sample) {
    int32_t neighbours[8];
    for (int32_t i = relief_neighbours(&waters->terrain->ground, sample, neighbours); i-- > 0;)
        if (waters->wetness[neighbours[i]] == WET || survey->holdings[neighbours[i]] == HOLDS_WATER)
            return true;
    return false;
}

// Carries fresh water on under the bridges that it touches.
static void flow_under_bridges(Waters *waters, const Survey *survey, Indices *fresh) {
    const HeightGrid *grid = &waters->terrain->ground;
    while (fresh->count > 0) {
        int32_t neighbours[8];
        for (int32_t i = relief_neighbours(grid, array_pop(fresh), neighbours); i-- > 0;) {
            const int32_t next = neighbours[i];
            if (waters->wetness[next] != DRY || survey->holdings[next] == HOLDS_LAND)
                continue;
            survey->holdings[next] = HOLDS_LAND; // asked once
            if (is_bridge(survey->picture, survey->across[next % grid->columns].under,
                          survey->down[next / grid->columns].under)) {
                waters->wetness[next] = FRESH;
                array_push(fresh, next);
            }
        }
    }
}

static void mark_fresh(Waters *waters, const Picture *picture) {
    const HeightGrid *grid = &waters->terrain->ground;
    Survey survey = survey_new(grid, picture);
    Indices fresh = {0};
    for (int32_t i = 0; i < grid->columns * grid->rows; i++)
        if (survey.holdings[i] >= HOLDS_SOME_WATER && waters->wetness[i] == DRY &&
            (survey.holdings[i] == HOLDS_WATER || !is_beside_water(waters, &survey, i))) {
            waters->wetness[i] = FRESH;
            if (!picture->flood)
                array_push(&fresh, i);
        }
    flow_under_bridges(waters, &survey, &fresh);
    array_free(&fresh);
    survey_free(&survey);
}

void waters_find_painted(Waters *waters, const Canvas *canvas) {
    mark_fresh(waters, &(Picture){.canvas = canvas});
}

void waters_flood(Waters *waters, const uint8_t *flood, size_t stride, Canvas *canvas) {
    uint32_t inked[256];
    for (int32_t ink = 0; ink < 256; ink++)
        inked[ink] = pixel_mix(GROUND_WATER, (uint8_t)ink);
#pragma omp parallel for
    for (int32_t row = 0; row < canvas->height_px; row++) {
        uint32_t *pixels = canvas->pixels + canvas_index(canvas, 0, row);
        for (size_t column = 0; column < (size_t)canvas->width_px; column++)
            if (flood[(size_t)row * stride + column])
                pixels[column] = inked[pixel_ink(pixels[column])];
    }
    mark_fresh(waters, &(Picture){canvas, flood, stride});
}

void waters_fill_erased(Waters *waters, const Canvas *canvas, double height) {
    Terrain *terrain = waters->terrain;
    const Picture picture = {.canvas = canvas};
    Survey survey = survey_new(&terrain->ground, &picture);
    for (size_t i = 0; i < relief_count(&terrain->ground); i++)
        if (waters->wetness[i] == WET && survey.holdings[i] == HOLDS_LAND) {
            waters->wetness[i] = DRY;
            terrain->ground.samples[i] = terrain->water_level.samples[i] + (float)height;
        }
    survey_free(&survey);
}
