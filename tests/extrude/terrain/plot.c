#include "tests/support/check.h"

#include "tests/extrude/terrain/plot.h"

#include "sketch/recipe/recipe.h"

#include <stdio.h>

const char *const generator_recipes[] = {
    "[terrain]\nmethod = flat\n",
    "[terrain]\nmethod = perlin\nheight = 60\nwavelength = 400\n",
    "[terrain]\nmethod = diamond-square\ndisplacement = 40\n",
    "[terrain]\nmethod = faults\nheight = 40\nfaults = 300\n",
    "[terrain]\nmethod = faults\nheight = 40\nfault_shape = circles\n",
    "[terrain]\nmethod = hillgrow\nhills = 20\nhill_height = -10 to 25\nhill_radius = 80 to 300\n",
    "[terrain]\nmethod = sine-hills\nhills = 15\nhill_height = 50\nhill_radius = 100 to 300\n",
    NULL,
};

Plot plot_under(Canvas mask, uint64_t seed, const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    Plot plot = {mask};
    Recipe recipe;
    Error error;
    require(recipe_open(&recipe, "plot.ini", NULL, string_bytes(text), &error) &&
                recipe_resolve(&recipe, &error) &&
                terrain_make(&recipe.sections, seed, &plot.canvas, &plot.terrain, &error),
            "%s", error.message);
    recipe_free(&recipe);
    return plot;
}

void plot_free(Plot *plot) {
    canvas_free(&plot->canvas);
    terrain_free(&plot->terrain);
}

double plot_depth(const Plot *plot, Vec2 position) {
    return heights_at(&plot->terrain.water_level, position) - heights_at(&plot->terrain.ground, position);
}

bool grids_equal(const HeightGrid *a, const HeightGrid *b) {
    return a->columns == b->columns && a->rows == b->rows &&
           (!a->samples || memcmp(a->samples, b->samples, relief_count(a) * sizeof *a->samples) == 0);
}

static bool is_blue(const Plot *plot, Vec2 position) {
    return (canvas_pixel_at(&plot->canvas, position) & 0xFFFFFF) == ground_colours[GROUND_WATER];
}

void assert_water_agrees(const Plot *plot) {
    const HeightGrid *ground = &plot->terrain.ground;
    for (int32_t i = 0; i < ground->columns * ground->rows; i++) {
        const Vec2 at = relief_position(ground, i);
        const bool is_wet = ground->samples[i] < plot->terrain.water_level.samples[i];
        bool agrees = false;
        for (int32_t corner = 0; corner < 4 && !agrees; corner++) {
            const Vec2 way = {corner & 1 ? 1 : -1, corner & 2 ? 1 : -1};
            agrees = is_blue(plot, vec2_along(at, way, plot->canvas.scale / 2)) == is_wet;
        }
        require(agrees, "the ground at %g, %g is %s, but the map is not", at.x, at.y, is_wet ? "wet" : "dry");
    }
}
