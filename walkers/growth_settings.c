#include "walkers/growth.h"

static const char *const pattern_names[] = {PATTERN_NAMES, NULL};

static const Setting rows[] = {
    PAINTER_PLACE_ROWS,
    {SETTING(GrowthDef, at, POINT), .initial = "centre", .unset = "centre", .unit = "m", .min = -1e6,
     .max = 1e6, .help = "Where the town is founded, and the centre of the radial pattern."},
    {SETTING(GrowthDef, major, CHOICE), .initial = "organic", .choices = pattern_names,
     .help = "The pattern of highways; organic ones steer towards people."},
    {SETTING(GrowthDef, minor, CHOICE), .initial = "organic", .choices = pattern_names,
     .help = "The pattern of minor streets."},
    {SETTING(GrowthDef, angle, NUMBER), .initial = "random", .unset = "random", .unit = "degrees",
     .min = -360, .max = 360, .usual_min = -90, .usual_max = 90,
     .help = "The heading of the first highway and of the raster."},
    {SETTING(GrowthDef, major_width, NUMBER), .initial = "13", .unit = "m", .min = 0.1, .max = 100,
     .usual_max = 30, .help = "The width of highways."},
    {SETTING(GrowthDef, minor_width, NUMBER), .initial = "6", .unit = "m", .min = 0.1, .max = 100,
     .usual_max = 30, .help = "The width of minor streets."},
    {SETTING(GrowthDef, block, NUMBER), .initial = "65", .unit = "m", .min = 15, .max = 5000,
     .usual_max = 200, .help = "The short side of a block."},
    {SETTING(GrowthDef, stretch, NUMBER), .initial = "1.4", .min = 1, .max = 5,
     .help = "How many times longer its long side is."},
    {SETTING(GrowthDef, major_spacing, NUMBER), .initial = "380", .unit = "m", .min = 30, .max = 50000,
     .usual_max = 1500, .help = "The distance between branches of a highway."},
    {SETTING(GrowthDef, wander, NUMBER), .initial = "14", .unit = "degrees", .max = 60,
     .help = "How far an organic street bends in one block."},
    {SETTING(GrowthDef, branch_chance, NUMBER), .initial = "0.8", .max = 1,
     .help = "The chance of a minor street on each side at the end of a block."},
    {SETTING(GrowthDef, lead, NUMBER), .initial = "250", .unit = "m", .max = 100000, .usual_max = 1500,
     .help = "How far the highways of a grown town run ahead of its minor streets."},
    {SETTING(GrowthDef, population, FILE),
     .help = "A grey picture stretched to the map, white where most people live; without one, noise."},
    {SETTING(GrowthDef, population_size, NUMBER), .initial = "600", .unit = "m", .min = 10, .max = 100000,
     .usual_max = 3000, .help = "The wavelength of that noise."},
    {SETTING(GrowthDef, radius, NUMBER), .initial = "none", .unset = "none", .unit = "m", .min = 10,
     .max = 1e6, .usual_max = 3000,
     .help = "The distance from the centre at which that noise has fallen to half."},
    {SETTING(GrowthDef, least_population, NUMBER), .initial = "0.25", .max = 1,
     .help = "Minor streets grow only where the population, from 0 to 1, is above this."},
    {SETTING(GrowthDef, streets, INT), .initial = "0", .max = 10000000, .usual_max = 2000,
     .help =
         "Stops after this many streets, each about a block long; 0 for no limit. A history sets its own."},
    PAINTER_RULE_ROWS("follow"),
};

const SettingsTable growth_table = {
    TABLE("growth", GrowthDef, rows), .named = true,
    .help = "A town that grows outwards: highways towards people, and minor streets between them."};
