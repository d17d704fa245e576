// Water, while the terrain is being made. All kinds take the same steps: mark some samples FRESH and give
// them a level, carve their bed and banks, and settle the ground once at the end.
#pragma once

#include "extrude/terrain/relief.h"
#include "extrude/terrain/terrain.h"
#include "extrude/terrain/terrain_settings.h"

typedef enum { DRY, WET, FRESH } Wetness; // FRESH water is not carved yet

typedef struct {
    Terrain *terrain; // its `water_level` holds only at samples that are not DRY
    uint8_t *wetness; // of each sample
} Waters;

// Gives the terrain both its grids if it lacks them, and notes the water that it has.
Waters waters_begin(Terrain *terrain, const Canvas *canvas);

// Restores the promises of Terrain, whatever was done to the ground since the water was carved.
void waters_end(Waters *waters);

// Metres.
typedef struct {
    double depth, shelf;            // the bed reaches its depth this far from the shore
    double bank_height, bank_width; // above the water, and beside it
    double valley;                  // least distance over which the bank is blended into the land
    double land_grade;              // usual in the land about
    bool keeps_deeps;               // ground that is already deeper stays
} Bed;

// Metres by which a cutting or an embankment of that height widens the valley: fewer in steep country.
static inline double carving_spread(double height, double land_grade) {
    return 25 * sqrt(height) / (1 + 8 * land_grade) + 1.2 * height;
}

void waters_carve(Waters *waters, const Bed *bed);

// Paints water into the canvas where `flood`, one byte to a pixel with rows of `stride`, is not 0, and marks
// the dry samples under it FRESH.
void waters_flood(Waters *waters, const uint8_t *flood, size_t stride, Canvas *canvas);

// The same for the terrain's rivers from `first` on, which also give those samples their level.
void waters_flood_rivers(Waters *waters, int32_t first, uint64_t key, Canvas *canvas);

// Marks FRESH the dry samples where the canvas shows water, bridged or not.
void waters_find_painted(Waters *waters, const Canvas *canvas);

// Dries the samples where the canvas shows land, and raises them `height` above the water.
void waters_fill_erased(Waters *waters, const Canvas *canvas, double height);

bool canvas_shows_water(const Canvas *canvas);

// Level at 0, with the samples that a terrain has on that canvas.
HeightGrid terrain_grid_new(const Terrain *terrain, const Canvas *canvas);

// The three sources of water.
void waters_add_painted(Waters *waters, const Canvas *canvas);
void waters_add_sea(Waters *waters, const SeaDef *def, uint64_t key, Canvas *canvas);
void waters_add_rivers(Waters *waters, const RiverDef *def, uint64_t key, Canvas *canvas);
