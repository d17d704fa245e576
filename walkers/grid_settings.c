#include "walkers/grid.h"

static const Setting rows[] = {
    PAINTER_PLACE_ROWS,
    {SETTING(GridDef, at, POINT), .initial = "centre", .unset = "centre", .unit = "m", .min = -1e6,
     .max = 1e6, .help = "Where two of its widest streets cross."},
    {SETTING(GridDef, angle, NUMBER), .initial = "0", .unset = "random", .unit = "degrees", .min = -360,
     .max = 360, .usual_min = -90, .usual_max = 90, .help = "The heading of the streets."},
    {SETTING(GridDef, cross_angle, NUMBER), .initial = "90", .unit = "degrees", .min = 30, .max = 150,
     .help = "The angle from the streets to the cross streets."},
    {SETTING(GridDef, spacing, RANGE), .initial = "60 to 90", .unit = "m", .min = 5, .max = 10000,
     .usual_min = 20, .usual_max = 300, .help = "The distance between streets, drawn anew for each."},
    {SETTING(GridDef, cross_spacing, RANGE), .initial = "100 to 140", .unit = "m", .min = 5, .max = 10000,
     .usual_min = 20, .usual_max = 300, .help = "The distance between cross streets."},
    {SETTING(GridDef, density, NUMBER), .initial = "100", .unit = "%", .max = 200,
     .help = "How many streets there are: 0 for none, 200 for half the spacing."},
    {SETTING(GridDef, cross_density, NUMBER), .initial = "100", .unit = "%", .max = 200,
     .help = "How many cross streets there are."},
    {SETTING(GridDef, lanes, LIST), .initial = "75, 17, 8", .max = 1000,
     .help = "The shares of streets with one, two and three lanes."},
    {SETTING(GridDef, cross_lanes, LIST), .initial = "60, 28, 12", .max = 1000,
     .help = "The same for cross streets."},
    {SETTING(GridDef, widths, LIST), .initial = "7, 12, 18", .unit = "m", .min = 0.1, .max = 100,
     .help = "The widths of streets with one, two and three lanes."},
    {SETTING(GridDef, diagonals, INT), .initial = "0", .max = 100, .usual_max = 6,
     .help = "How many avenues cut across the grid, from crossing to crossing."},
    {SETTING(GridDef, superblocks, NUMBER), .initial = "0", .max = 1,
     .help = "The share of the grid in which one-lane streets are left out."},
    {SETTING(GridDef, superblock_size, INT), .initial = "2", .unit = "blocks", .min = 2, .max = 50,
     .usual_max = 6, .help = "The side of a superblock."},
    PAINTER_RULE_ROWS("end"),
};

static bool are_shares(const NumberList *list) {
    return list->count == 3 && list->items[0] + list->items[1] + list->items[2] > 0;
}

static bool check(const void *settings, Error *error) {
    const GridDef *def = settings;
    if (!are_shares(&def->lanes) || !are_shares(&def->cross_lanes))
        return fail(error, "lanes and cross_lanes each need three shares, not all 0, such as 75, 17, 8");
    return def->widths.count == 3 || fail(error, "widths needs three widths, such as 7, 12, 18");
}

const SettingsTable grid_table = {TABLE("grid", GridDef, rows), .named = true, .check = check,
                                  .help =
                                      "Two families of parallel streets, with diagonals and superblocks."};
