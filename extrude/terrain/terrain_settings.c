#include "extrude/terrain/terrain_settings.h"

#include "extrude/terrain/zones.h"

#define MOST_RELIEF 20000.0
#define MOST_METRES 1e6

static const char *const methods[] = {"auto",       "flat",  "perlin", "diamond-square", "faults", "hillgrow",
                                      "sine-hills", "image", NULL};
static const char *const fault_shapes[] = {"lines", "circles", NULL};
static const char *const coasts[] = {"none", "island", "east", "north", "west", "south", NULL};

TerrainMethod terrain_method(const TerrainDef *def) {
    if (def->method != METHOD_AUTO)
        return def->method;
    if (def->heightmap.path[0] || def->heightmap.contents.data)
        return METHOD_IMAGE;
    return isnan(def->height.low) ? METHOD_FLAT : METHOD_PERLIN;
}

Range heights_from_zero(Range written) {
    return written.low == written.high ? (Range){fmin(written.low, 0), fmax(written.low, 0)} : written;
}

// Perlin's rows, which [terrain] and [noise] share but for the words before their help.
#define OCTAVE_ROWS(Def, for_, octaves_, wavelength_)                                                        \
    {SETTING(Def, octaves, INT), .initial = (octaves_), .min = 1, .max = 12,                                 \
     .help = "Layers of ever finer noise" for_ "."},                                                         \
        {SETTING(Def, wavelength, NUMBER),                                                                   \
         .initial = (wavelength_),                                                                           \
         .unit = "m",                                                                                        \
         .min = 1,                                                                                           \
         .max = MOST_METRES,                                                                                 \
         .usual_min = 20,                                                                                    \
         .usual_max = 3000,                                                                                  \
         .help = "Distance between the broadest hills" for_ "."},                                            \
        {SETTING(Def, persistence, NUMBER), .initial = "0.4", .min = 0, .max = 1,                            \
         .help = "Each octave's height, as a share of the one before" for_ "."},                             \
    {                                                                                                        \
        SETTING(Def, lacunarity, NUMBER),                                                                    \
            .initial = "2", .min = 1.1, .max = 8, .usual_max = 4,                                            \
            .help = "How many times finer each octave is than the one before" for_ "."                       \
    }

static const Setting terrain_rows[] = {
    {SETTING(TerrainDef, method, CHOICE), .initial = "auto", .choices = methods,
     .help = "The generator; auto is image with a heightmap, perlin with a height, and otherwise flat."},
    {SETTING(TerrainDef, height, RANGE), .initial = "auto", .unset = "auto", .unit = "m", .min = -MOST_RELIEF,
     .max = 65535, .usual_min = -10, .usual_max = 300,
     .help = "Lowest and highest ground; one number counts from 0, and auto keeps the generator's own."},
    {SETTING(TerrainDef, rivers, INT), .initial = "0", .min = 0, .max = 16, .usual_max = 4,
     .help = "Rivers with the default settings of [river], grown after every filter."},
    {SETTING(TerrainDef, cell, NUMBER), .initial = "2", .unit = "m", .min = 0.25, .max = 1000,
     .usual_max = 10,
     .help = "Distance between height samples: at least a pixel, and at most 4097 samples to a side."},
    {SETTING(TerrainDef, variant, INT), .initial = "0", .min = 0, .max = 1e9, .usual_max = 100,
     .help = "Other than 0, it stands in for the seed: the ground stays while the streets change."},
    OCTAVE_ROWS(TerrainDef, ", for perlin", "5", "800"),
    {SETTING(TerrainDef, corners, LIST), .initial = "0, 0, 0, 0", .unit = "m", .min = -MOST_RELIEF,
     .max = MOST_RELIEF,
     .help = "Heights of the south-west, south-east, north-east and north-west corners, for diamond-square."},
    {SETTING(TerrainDef, displacement, NUMBER), .initial = "25", .unit = "m", .min = 0, .max = MOST_RELIEF,
     .usual_max = 200, .help = "Most that the first level moves up or down, for diamond-square."},
    {SETTING(TerrainDef, decay, NUMBER), .initial = "0.45", .min = 0, .max = 1,
     .help = "Each level's displacement, as a share of the one before, for diamond-square."},
    {SETTING(TerrainDef, faults, INT), .initial = "1000", .min = 1, .max = 100000, .usual_max = 5000,
     .help = "Number of faults, each of which raises one side and lowers the other."},
    {SETTING(TerrainDef, fault_shape, CHOICE), .initial = "lines", .choices = fault_shapes,
     .help = "What the faults follow."},
    {SETTING(TerrainDef, fault_width, NUMBER), .initial = "60", .unit = "m", .min = 0, .max = 10000,
     .usual_max = 200, .help = "Distance over which a fault's step is spread; 0 leaves cliffs."},
    {SETTING(TerrainDef, hills, INT), .initial = "50", .min = 1, .max = 5000, .usual_max = 300,
     .help = "Number of hills, for hillgrow and sine-hills."},
    {SETTING(TerrainDef, hill_height, RANGE), .initial = "5", .unit = "m", .min = -MOST_RELIEF / 10,
     .max = MOST_RELIEF / 10, .usual_min = -10, .usual_max = 80,
     .help = "Height of each hill, for hillgrow and sine-hills; one number counts from 0."},
    {SETTING(TerrainDef, hill_radius, RANGE), .initial = "150 to 500", .unit = "m", .min = 1,
     .max = MOST_METRES, .usual_min = 20, .usual_max = 1500,
     .help = "Distance from each hill's top to its foot, for hillgrow and sine-hills."},
    {SETTING(TerrainDef, heightmap, FILE),
     .help = "An 8- or 16-bit grey PNG, a BMP or a raw little-endian .r16, stretched over the map."},
    {SETTING(TerrainDef, heightmap_size, SIZE), .initial = "0", .unit = "px", .min = 0, .max = MOST_SIDE_PX,
     .help = "Size of a raw heightmap; 0 takes it to be square."},
    {SETTING(TerrainDef, stretch, SWITCH), .initial = "on",
     .help = "Whether height spans the heightmap's darkest to lightest grey, or else black to white."},
};

static bool check_terrain(const void *settings, Error *error) {
    const TerrainDef *def = settings;
    if (def->corners.count != 4)
        return fail(error, "corners takes four heights: south-west, south-east, north-east, north-west");
    const Range height = heights_from_zero(def->height);
    if (height.high - height.low > MOST_RELIEF && (def->stretch || terrain_method(def) != METHOD_IMAGE))
        return fail(
            error,
            "height spans more than %g m; lower it, or set stretch = off for a heightmap whose values "
            "are metres",
            MOST_RELIEF);
    return true;
}

const SettingsTable terrain_table = {TABLE("terrain", TerrainDef, terrain_rows), .check = check_terrain,
                                     .help = "The ground, made before any street."};

static const Setting noise_rows[] = {
    {SETTING(NoiseDef, height, NUMBER), .initial = "2", .unit = "m", .min = 0, .max = MOST_RELIEF / 10,
     .usual_max = 30, .help = "Most that the ground moves up or down."},
    OCTAVE_ROWS(NoiseDef, "", "3", "120"),
};

const SettingsTable noise_table = {TABLE("noise", NoiseDef, noise_rows), .named = true,
                                   .help = "A terrain filter that adds Perlin noise."};

static const Setting hill_rows[] = {
    {SETTING(HillDef, at, POINT), .initial = "centre", .unset = "centre", .unit = "m", .min = -MOST_METRES,
     .max = MOST_METRES, .help = "The middle of the hill."},
    {SETTING(HillDef, height, NUMBER), .initial = "30", .unit = "m", .min = -MOST_RELIEF / 2,
     .max = MOST_RELIEF / 2, .usual_min = -50, .usual_max = 200,
     .help = "How far it raises the ground; below 0 it makes a hollow."},
    {SETTING(HillDef, radius, NUMBER), .initial = "400", .unit = "m", .min = 1, .max = MOST_METRES,
     .usual_max = 1500, .help = "Distance from its middle to its foot."},
    {SETTING(HillDef, top, NUMBER), .initial = "0", .min = 0, .max = 0.95,
     .help = "Share of that distance that is a level top."},
};

const SettingsTable hill_table = {TABLE("hill", HillDef, hill_rows), .named = true,
                                  .help = "A terrain filter that adds one round hill where it is wanted."};

static const Setting blur_rows[] = {
    {SETTING(BlurDef, kernel, INT), .initial = "9", .unit = "samples", .min = 1, .max = 4097, .usual_max = 99,
     .help = "Side of the square that is averaged: an odd number."},
    {SETTING(BlurDef, repeat, INT), .initial = "2", .min = 0, .max = 100, .usual_max = 10,
     .help = "How many times the filter runs; three come close to a Gaussian."},
};

static bool check_blur(const void *settings, Error *error) {
    const int32_t kernel = ((const BlurDef *)settings)->kernel;
    return kernel % 2 == 1 || fail(error, "kernel must be odd; use %d or %d", kernel - 1, kernel + 1);
}

const SettingsTable blur_table = {TABLE("blur", BlurDef, blur_rows), .named = true, .check = check_blur,
                                  .help = "A terrain filter that smooths the ground with a box."};

static const Setting sea_rows[] = {
    {SETTING(SeaDef, level, NUMBER), .initial = "0", .unit = "m", .min = -MOST_RELIEF, .max = MOST_RELIEF,
     .usual_min = -10, .usual_max = 60, .help = "Height of the water: lower ground is flooded."},
    {SETTING(SeaDef, depth, NUMBER), .initial = "6", .unit = "m", .min = 0.5, .max = 1000, .usual_max = 30,
     .help = "Least depth of the open sea."},
    {SETTING(SeaDef, coast, CHOICE), .initial = "none", .choices = coasts,
     .help = "Where the ground is made to fall into the sea: all round, or along one edge."},
    {SETTING(SeaDef, land, NUMBER), .initial = "0.8", .min = 0.1, .max = 1,
     .help = "How far the land reaches towards that edge, as a share of the map."},
    {SETTING(SeaDef, falloff, NUMBER), .initial = "0.6", .min = 0.02, .max = 1,
     .help = "Share of the land's reach over which it falls to that coast: little makes cliffs."},
    {SETTING(SeaDef, ragged, NUMBER), .initial = "0.5", .min = 0, .max = 1,
     .help = "How deeply bays cut into that coast."},
};

const SettingsTable sea_table = {TABLE("sea", SeaDef, sea_rows), .named = true,
                                 .help = "A terrain filter that floods low ground, and can shape an island."};

static const Setting river_rows[] = {
    {SETTING(RiverDef, count, INT), .initial = "1", .min = 0, .max = 16, .usual_max = 4,
     .help = "Number of rivers, where there is room for them."},
    {SETTING(RiverDef, mouth, POINT), .initial = "auto", .unset = "auto", .unit = "m", .min = -MOST_METRES,
     .max = MOST_METRES,
     .help = "The first river ends on the edge or coast nearest to this; auto finds a valley."},
    {SETTING(RiverDef, source, POINT), .initial = "auto", .unset = "auto", .unit = "m", .min = -MOST_METRES,
     .max = MOST_METRES, .help = "Where the first river rises or enters the map."},
    {SETTING(RiverDef, length, NUMBER), .initial = "auto", .unset = "auto", .unit = "m", .min = 20,
     .max = MOST_METRES, .usual_max = 4000,
     .help = "Greatest length of its valley; auto goes as far as the ground allows."},
    {SETTING(RiverDef, width, NUMBER), .initial = "auto", .unset = "auto", .unit = "m", .min = 2, .max = 2000,
     .usual_max = 150, .help = "Width at the mouth; auto is a fortieth of the map, from 6 to 120 m."},
    {SETTING(RiverDef, source_width, NUMBER), .initial = "5", .unit = "m", .min = 1, .max = 2000,
     .usual_max = 30, .help = "Width at a spring; at least three pixels."},
    {SETTING(RiverDef, depth, NUMBER), .initial = "4", .unit = "m", .min = 0.2, .max = 200, .usual_max = 15,
     .help = "Depth at the mouth; it shrinks with the width."},
    {SETTING(RiverDef, bank_height, NUMBER), .initial = "1.5", .unit = "m", .min = 0.2, .max = 50,
     .usual_max = 6, .help = "Height of the banks above the water."},
    {SETTING(RiverDef, valley, NUMBER), .initial = "60", .unit = "m", .min = 0, .max = 10000,
     .usual_max = 400,
     .help = "Distance over which the banks are smoothed into the land; more where the cut is deep."},
    {SETTING(RiverDef, meander, NUMBER), .initial = "0.6", .min = 0, .max = 1,
     .help = "How far it swings from side to side, where the valley has room."},
    {SETTING(RiverDef, tributaries, INT), .initial = "4", .min = 0, .max = 64, .usual_max = 16,
     .help = "Most tributaries of each river, theirs included."},
    {SETTING(RiverDef, fork_depth, INT), .initial = "2", .min = 0, .max = 6,
     .help = "Most forks between the mouth and a source."},
    {SETTING(RiverDef, segment, NUMBER), .initial = "auto", .unset = "auto", .unit = "m", .min = 10,
     .max = MOST_METRES, .usual_max = 600,
     .help = "Length grown between chances to fork or end; auto is an eighth of the map."},
    {SETTING(RiverDef, fork_chance, NUMBER), .initial = "0.5", .min = 0, .max = 1,
     .help = "Chance that a segment forks."},
    {SETTING(RiverDef, end_chance, NUMBER), .initial = "0.1", .min = 0, .max = 1,
     .help = "Chance that a tributary ends after a segment."},
    {SETTING(RiverDef, tributary_width, NUMBER), .initial = "0.45", .min = 0.05, .max = 1,
     .help = "A tributary's width, as a share of the river that it joins."},
};

const SettingsTable river_table = {TABLE("river", RiverDef, river_rows), .named = true,
                                   .help = "A terrain filter that grows rivers up the valleys."};

const SettingsTable *const terrain_tables[] = {&terrain_table, &noise_table, &hill_table, &blur_table,
                                               &sea_table,     &river_table, &zone_table, NULL};
