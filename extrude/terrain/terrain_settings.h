// The settings of [terrain] and of its filters. Each field is explained by its row in terrain_settings.c.
#pragma once

#include "core/settings.h"

typedef enum {
    METHOD_AUTO,
    METHOD_FLAT,
    METHOD_PERLIN,
    METHOD_DIAMOND_SQUARE,
    METHOD_FAULTS,
    METHOD_HILLGROW,
    METHOD_SINE_HILLS,
    METHOD_IMAGE,
} TerrainMethod;

typedef enum { FAULT_LINES, FAULT_CIRCLES } FaultShape;

typedef struct {
    TerrainMethod method;
    Range height; // `low` is NAN when it is left to the method
    int32_t rivers;
    double cell;
    int32_t variant;

    int32_t octaves;
    double wavelength, persistence, lacunarity;

    NumberList corners;
    double displacement, decay;

    int32_t faults;
    FaultShape fault_shape;
    double fault_width;

    int32_t hills;
    Range hill_height, hill_radius;

    Attachment heightmap;
    Size heightmap_size;
    bool stretch;
} TerrainDef;

typedef struct {
    double height;
    int32_t octaves;
    double wavelength, persistence, lacunarity;
} NoiseDef;

typedef struct {
    Vec2 at;
    double height, radius, top;
} HillDef;

typedef struct {
    int32_t kernel, repeat;
} BlurDef;

typedef enum { COAST_NONE, COAST_ISLAND, COAST_EAST, COAST_NORTH, COAST_WEST, COAST_SOUTH } Coast;

typedef struct {
    double level, depth;
    Coast coast;
    double land, falloff, ragged;
} SeaDef;

typedef struct {
    int32_t count;
    Vec2 mouth, source;
    double length, width, source_width, depth, bank_height, valley, meander;
    int32_t tributaries, fork_depth;
    double segment, fork_chance, end_chance, tributary_width;
} RiverDef;

extern const SettingsTable terrain_table, noise_table, hill_table, blur_table, sea_table, river_table;

// With `auto` settled.
TerrainMethod terrain_method(const TerrainDef *def);

// The heights that a range setting stands for: one number is the far end of a range from 0.
Range heights_from_zero(Range written);
