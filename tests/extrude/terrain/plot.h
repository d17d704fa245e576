// A piece of ground made from the text of a recipe, for the terrain's tests.
#pragma once

#include "extrude/terrain/relief.h"
#include "extrude/terrain/terrain.h"

typedef struct {
    Canvas canvas;
    Terrain terrain;
} Plot;

// Each of the generators, with relief enough to steer a river; ends with NULL.
extern const char *const generator_recipes[];

// The recipe's terrain under `mask`, which the plot takes over. Its [map] section is not read.
Plot plot_under(Canvas mask, uint64_t seed, const char *format, ...) PRINTF_LIKE(3);

// On a square of bare land, at 4 m to a pixel.
#define plot_new(side_m, ...) plot_under(canvas_new((side_m) / 4, (side_m) / 4, 4), __VA_ARGS__)
void plot_free(Plot *plot);

// Negative on land.
double plot_depth(const Plot *plot, Vec2 position);

bool grids_equal(const HeightGrid *a, const HeightGrid *b);

// Fails the test unless the ground lies under water just where the canvas is blue, give or take a cell.
void assert_water_agrees(const Plot *plot);
