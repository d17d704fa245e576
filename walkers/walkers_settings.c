#include "walkers/walkers.h"

static const char *const start_names[] = {"point", "scattered", "streets", "north",
                                          "east",  "south",     "west",    NULL};

static const Setting rows[] = {
    PAINTER_PLACE_ROWS,
    {SETTING(WalkersDef, start, CHOICE), .initial = "point", .choices = start_names,
     .help = "Where the first walkers stand: at one point, scattered, on the streets already there, or along "
             "an edge."},
    {SETTING(WalkersDef, at, POINT), .initial = "centre", .unset = "centre", .unit = "m", .min = -1e6,
     .max = 1e6,
     .help = "The starting point and the middle of the town; on water it moves to the nearest land."},
    {SETTING(WalkersDef, count, INT), .initial = "6", .min = 0, .max = 100000, .usual_max = 40,
     .help = "How many walkers start."},
    {SETTING(WalkersDef, heading, NUMBER), .initial = "auto", .unset = "auto", .unit = "degrees", .min = -360,
     .max = 360, .help = "Their heading; auto is square to an edge or a street, and otherwise random."},
    {SETTING(WalkersDef, heading_spread, NUMBER), .initial = "auto", .unset = "auto", .unit = "degrees",
     .max = 360,
     .help = "The arc that their headings cover; auto is 0 on an edge or a street, and otherwise 360."},
    {SETTING(WalkersDef, fan, SWITCH), .initial = "on",
     .help = "Spreads the headings evenly over that arc, not at random."},
    {SETTING(WalkersDef, ring, NUMBER), .initial = "0", .unit = "m", .max = 5000, .usual_max = 200,
     .help = "The radius of a round street that walkers from one point start on."},
    {SETTING(WalkersDef, level, INT), .initial = "4", .min = 1, .max = MOST_LIST_ITEMS, .usual_max = 8,
     .help = "The level of the first walkers."},
    {SETTING(WalkersDef, widths, LIST), .initial = "4, 6, 8, 11, 14", .unit = "m", .min = 0.1, .max = 100,
     .help = "Street widths from level 1 up; higher levels take the last."},
    {SETTING(WalkersDef, step, NUMBER), .initial = "20", .unit = "m", .min = 0.05, .max = 5000,
     .usual_min = 2, .usual_max = 100, .help = "How far a walker moves at a time."},
    {SETTING(WalkersDef, turn_chance, NUMBER), .initial = "0.3", .max = 1,
     .help = "The chance of a turn at each step."},
    {SETTING(WalkersDef, turn_angle, RANGE), .initial = "10", .unit = "degrees", .max = 180, .usual_max = 90,
     .help = "The size of a turn, to the left or the right."},
    {SETTING(WalkersDef, turn_radius, NUMBER), .initial = "0", .unit = "m", .max = 5000, .usual_max = 200,
     .help = "Spreads a turn over several steps, as an arc of this radius."},
    {SETTING(WalkersDef, turn_hold, NUMBER), .initial = "0.5", .max = 1,
     .help = "The chance that a turn goes the way of the last one: high for sweeping curves."},
    {SETTING(WalkersDef, straighten, NUMBER), .initial = "0", .max = 1, .usual_max = 0.5,
     .help = "How much of its drift from its first heading a walker takes back at each step."},
    {SETTING(WalkersDef, divide_chance, NUMBER), .initial = "0.1", .max = 1,
     .help = "The chance of leaving a child at each step."},
    {SETTING(WalkersDef, divide_angle, RANGE), .initial = "90", .unit = "degrees", .max = 180,
     .help = "How far a child is turned from its parent."},
    {SETTING(WalkersDef, divide_by_level, SWITCH), .initial = "on",
     .help = "Multiplies the chance of dividing by the level less one, so that level 1 never divides."},
    {SETTING(WalkersDef, keep_level, NUMBER), .initial = "0", .max = 1,
     .help = "The chance that a child has its parent's level, not the one below."},
    {SETTING(WalkersDef, jitter, NUMBER), .initial = "1.25", .unit = "degrees", .max = 90, .usual_max = 20,
     .help = "The standard deviation of the noise on both angles."},
    {SETTING(WalkersDef, spacing, NUMBER), .initial = "0", .unit = "m", .max = 2000, .usual_max = 120,
     .help = "The least gap to a street that runs alongside."},
    {SETTING(WalkersDef, both_sides, NUMBER), .initial = "0", .max = 1,
     .help = "The chance that a division leaves a child on each side."},
    {SETTING(WalkersDef, cross_chance, NUMBER), .initial = "0", .max = 1,
     .help = "The chance of crossing a street; a wall round the starting point is never crossed."},
    {SETTING(WalkersDef, snap, NUMBER), .initial = "0", .unit = "m", .max = 200, .usual_max = 40,
     .help = "How far an end moves to make one junction with a street opposite."},
    {SETTING(WalkersDef, meeting_angle, NUMBER), .initial = "0", .unit = "degrees", .max = 80,
     .help = "The least angle at which streets meet."},
    {SETTING(WalkersDef, cul_de_sac, NUMBER), .initial = "0", .max = 1,
     .help = "The chance that a street of level 1 or 2 stops short of the street ahead."},
    {SETTING(WalkersDef, cul_de_sac_length, RANGE), .initial = "50 to 150", .unit = "m", .min = 1,
     .max = 5000, .usual_max = 400, .help = "The longest that such a street gets."},
    {SETTING(WalkersDef, bulb, NUMBER), .initial = "0", .unit = "m", .max = 100, .usual_max = 30,
     .help = "The diameter of the turning circle at the end of a cul-de-sac."},
    {SETTING(WalkersDef, fill, NUMBER), .initial = "0", .unit = "m", .max = 10000, .usual_max = 400,
     .help = "When all have died, new walkers start into open ground that is deeper than this."},
    {SETTING(WalkersDef, core, NUMBER), .initial = "400", .unit = "m", .min = 1, .max = 100000,
     .usual_max = 2000,
     .help = "The distance from the middle of the town at which the outskirts are reached."},
    {SETTING(WalkersDef, outskirts, NUMBER), .initial = "1", .min = 0.1, .max = 20, .usual_max = 5,
     .help = "How many times greater `spacing` and `fill` are in the outskirts."},
    {SETTING(WalkersDef, bridge_level, INT), .initial = "3", .min = 1, .max = MOST_LIST_ITEMS, .usual_max = 8,
     .help = "The lowest level that builds bridges."},
    PAINTER_RULE_ROWS("follow"),
};

static bool check(const void *def, Error *error) {
    return ((const WalkersDef *)def)->widths.count > 0 || fail(error, "widths needs at least one width");
}

const SettingsTable walkers_table = {
    TABLE("walkers", WalkersDef, rows), .named = true, .check = check,
    .help = "Walkers that move, turn and divide by chance, and end on the streets they meet."};

double walkers_width(const WalkersDef *def, int32_t level) {
    return def->widths.items[clamp_int(level - 1, 0, max_int(def->widths.count - 1, 0))];
}
