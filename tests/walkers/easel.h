// A canvas, ground and recipe for the painters' tests.
#pragma once

#include "sketch/recipe/recipe.h"
#include "walkers/painting.h"

typedef struct {
    Canvas canvas;
    HeightGrid heights;
    uint64_t seed;
    int32_t strokes_a_step; // 0 for many
    const Era *eras;
    int32_t era_count;
    Inkings *inkings;
    Error warning; // of the last painting
} Easel;

// One metre to a pixel.
Easel easel_new(int32_t side_px, uint64_t seed);
void easel_free(Easel *easel);

// Lines may be parted by '|'.
Recipe easel_recipe(const char *lines);

// Runs the painters of such a recipe to their end.
void easel_paint(Easel *easel, const char *format, ...) PRINTF_LIKE(2);

// Sets the pixels whose middles are in the box, given in metres.
void easel_fill(Easel *easel, Box box, uint32_t colour);

// Counts the pixels in the box with at least that much ink.
int32_t easel_count(const Easel *easel, Box box, uint8_t least_ink);
int32_t easel_streets(const Easel *easel);
bool easel_is_street(const Easel *easel, double x, double y);

// The share of street pixels that are in the largest connected network.
double easel_connected(const Easel *easel);
bool easel_same(const Easel *a, const Easel *b);

// One section of each kind of painter, to which more lines may be added. All suit a map of some 400 m.
enum { TOWN_PAINTERS = 4 };
extern const char *const town_painters[TOWN_PAINTERS];
