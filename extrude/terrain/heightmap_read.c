#include "extrude/terrain/heightmap.h"

#include "core/canvas.h"
#include "core/image.h"

// One grey of an 8-bit picture, in 16-bit levels.
enum { COARSE_STEP = 257 };

static bool decode_raw(Bytes file, Size size, GreyImage *image, Error *error) {
    const size_t count = file.size / 2;
    if (size.width == 0 || size.height == 0) {
        size.width = size.height = (int32_t)lround(sqrt((double)count));
        if (count == 0 || 2 * (size_t)size.width * (size_t)size.height != file.size)
            return fail(error,
                        "it is no PNG or BMP, and %zu bytes make no square of 16-bit samples; for a raw "
                        "file that is not square, set terrain.heightmap_size",
                        file.size);
    }
    if (2 * (size_t)size.width * (size_t)size.height != file.size)
        return fail(error, "%dx%d samples take %zu bytes, but it has %zu; correct terrain.heightmap_size",
                    size.width, size.height, 2 * (size_t)size.width * (size_t)size.height, file.size);
    if (size.width > MOST_SIDE_PX)
        return fail(error, "it is %d px wide; scale it down to %d", size.width, MOST_SIDE_PX);
    *image = (GreyImage){size.width, size.height, 16, NEW(uint16_t, count)};
    for (size_t i = 0; i < count; i++)
        image->levels[i] = (uint16_t)(file.data[2 * i] | file.data[2 * i + 1] << 8);
    return true;
}

// A raw file's first heights may happen to spell a picture's signature, so its name is asked first.
static bool decode(const TerrainDef *def, GreyImage *image, Error *error) {
    const Attachment *file = &def->heightmap;
    const bool named_raw = string_ends_with(file->path, ".r16") || string_ends_with(file->path, ".raw");
    if (!named_raw && image_is_picture(file->contents))
        return image_decode_grey(file->contents, image, error);
    return decode_raw(file->contents, def->heightmap_size, image, error);
}

// A picture of one row or column is doubled, since a grid has at least two.
static HeightGrid levels_of(const GreyImage *image) {
    HeightGrid grid = heights_new(max_int(image->width_px, 2), max_int(image->height_px, 2), (Vec2){1, 1});
    for (int32_t row = 0; row < grid.rows; row++) {
        const uint16_t *levels =
            image->levels + (size_t)max_int(image->height_px - 1 - row, 0) * (size_t)image->width_px;
        float *heights = heights_row(&grid, row);
        for (int32_t column = 0; column < grid.columns; column++)
            heights[column] = levels[min_int(column, image->width_px - 1)];
    }
    return grid;
}

// The gap between the levels in use: 16-bit files often hold whole metres, or 8 bits widened.
static float level_step(const GreyImage *image) {
    if (image->bits == 8)
        return COARSE_STEP;
    uint32_t step = 0;
    for (size_t i = 1; i < (size_t)image->width_px * (size_t)image->height_px && step != 1; i++)
        for (uint32_t gap = (uint32_t)abs(image->levels[i] - image->levels[0]); gap > 0;) {
            const uint32_t rest = step % gap;
            step = gap;
            gap = rest;
        }
    return step == COARSE_STEP ? COARSE_STEP : 1;
}

// The lowest grey stays as it is, since it is often the sea.
static void hold_near(HeightGrid *levels, const HeightGrid *stepped, float reach, float lowest) {
    const size_t count = relief_count(levels);
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        const float grey = stepped->samples[i], slack = grey > lowest ? reach : 0;
        const float raised = levels->samples[i] > grey - slack ? levels->samples[i] : grey - slack;
        levels->samples[i] = raised < grey + slack ? raised : grey + slack;
    }
}

// A blur wears down hilltops and fills hollows. Doing it again shows by how much, and that is put back.
static void blur_keeping_curves(HeightGrid *levels) {
    relief_blur(levels, 1, 2);
    HeightGrid again = heights_copy(levels);
    relief_blur(&again, 1, 2);
    for (size_t i = 0; i < relief_count(levels); i++)
        levels->samples[i] += levels->samples[i] - again.samples[i];
    heights_free(&again);
}

// Finds a smooth surface that would round to the same greys: blurs from broad to fine, and holds each sample
// within half a step of its grey. That leaves a grain on curved ground, which a looser last pass takes off.
static void melt_terraces(HeightGrid *levels, float step, float lowest) {
    HeightGrid stepped = heights_copy(levels);
    const int32_t radii[] = {clamp_int(max_int(levels->columns, levels->rows) / 64, 4, 32), 4, 2};
    for (int32_t pass = 0; pass < COUNT_OF(radii); pass++) {
        relief_blur(levels, radii[pass], 1);
        hold_near(levels, &stepped, step / 2, lowest);
    }
    blur_keeping_curves(levels);
    hold_near(levels, &stepped, step, lowest);
    heights_free(&stepped);
}

static void hold_within(HeightGrid *grid, Range range) {
    for (size_t i = 0; i < relief_count(grid); i++)
        grid->samples[i] = (float)clamp(grid->samples[i], range.low, range.high);
}

bool heightmap_fill(const TerrainDef *def, Range height, HeightGrid *ground, Error *error) {
    if (!def->heightmap.contents.data)
        return fail(error,
                    "the terrain's method is image, but it has no picture; name one as terrain.heightmap");
    GreyImage image;
    if (!decode(def, &image, error))
        return fail_in(error, def->heightmap.path[0] ? def->heightmap.path : "the heightmap");
    HeightGrid levels = levels_of(&image);
    const Range used = relief_range(&levels);
    const float step = level_step(&image);
    grey_image_free(&image);

    // A 16-bit file that uses few of its levels, such as one in whole metres, has terraces too.
    if (step > 1 || used.high - used.low < 4096)
        melt_terraces(&levels, step, (float)used.low);
    relief_resample(&levels, ground);
    heights_free(&levels);
    hold_within(ground, used);
    relief_remap(ground, def->stretch ? used : (Range){0, UINT16_MAX}, height);
    return true;
}
