#include "extrude/history/settings.h"

#include "core/era.h"

#include <string.h>

enum { MOST_STREETS = 100000 };

static const char *const first_patterns[] = {"auto", PATTERN_NAMES, NULL};
static const char *const later_patterns[] = {"same", PATTERN_NAMES, NULL};
static const char *const first_styles[] = {"auto", "medieval", "classical", "modern", "suburban", NULL};
static const char *const later_styles[] = {"same",     "medieval", "classical", "modern",
                                           "suburban", "auto",     NULL};

// `same` is the word for no change, or NULL.
#define CONTROL_ROWS(initial_, same)                                                                         \
    {SETTING(TickDef, preservation, NUMBER), .initial = (initial_), .unset = (same), .max = 1,               \
     .help = "Taken from every building's chances of demolition and of development."},                       \
        {SETTING(TickDef, development, NUMBER), .initial = (initial_), .unset = (same), .max = 1,            \
         .help = "Added to every building's chance of gaining a level."},                                    \
    {                                                                                                        \
        SETTING(TickDef, reconstruction, NUMBER),                                                            \
            .initial = (initial_), .unset = (same), .max = 1,                                                \
            .help = "Added to every building's chance of being replaced."                                    \
    }

static const Setting history_rows[] = {
    {SETTING(HistoryDef, enabled, SWITCH), .initial = "on", .help = "Whether the city has a history."},
    {SETTING(HistoryDef, ticks, INT), .initial = "20", .min = 1, .max = MOST_TICKS, .usual_max = 60,
     .help = "How many ticks the history lasts."},
    {SETTING(HistoryDef, at, NUMBER), .initial = "last", .unset = "last", .min = 1, .max = MOST_TICKS,
     .usual_max = 101, .help = "The tick that is shown; --at sets it."},
    {SETTING(HistoryDef, first_streets, INT), .initial = "50", .min = 1, .max = MOST_STREETS,
     .usual_max = 300, .help = "Streets in the first tick, each about a block long."},
    {SETTING(TickDef, streets, NUMBER), .initial = "20", .max = MOST_STREETS, .usual_max = 200,
     .help = "Streets added in each later tick."},
    {SETTING(HistoryDef, spread, INT), .initial = "3", .max = MOST_STREETS, .usual_max = 50,
     .help = "A tick adds up to this many more or fewer, at random."},
    {SETTING(TickDef, major, CHOICE), .initial = "auto", .choices = first_patterns,
     .help = "The pattern of new major streets; auto is the growth painter's own."},
    {SETTING(TickDef, minor, CHOICE), .initial = "auto", .choices = first_patterns,
     .help = "The pattern of new minor streets; auto is the growth painter's own."},
    {SETTING(HistoryDef, founded, POINT), .initial = "auto", .unset = "auto", .unit = "m", .min = -1e6,
     .max = 1e6,
     .help = "Where a map that no growth painter made starts to grow; auto is its streets' middle."},
    {SETTING(TickDef, style, CHOICE), .initial = "auto", .choices = first_styles,
     .help = "The style of new buildings; auto leaves it to [buildings]."},
    {SETTING(TickDef, period, NUMBER), .initial = "5", .unit = "ticks", .min = 1, .max = MOST_TICKS,
     .usual_max = 30, .help = "The age at which a building is likeliest to change."},
    {SETTING(HistoryDef, period_spread, NUMBER), .initial = "0.2", .max = 0.99,
     .help = "Each parcel's period is longer or shorter by up to this share (epsilon)."},
    CONTROL_ROWS("0", NULL),
    {SETTING(HistoryDef, demolish_alpha, NUMBER), .initial = "0.1", .max = 1,
     .help = "The chance of demolition at the peak age."},
    {SETTING(HistoryDef, demolish_beta, NUMBER), .initial = "2", .min = 1, .max = 1000, .usual_max = 10,
     .help = "How fast that chance falls afterwards, as a building becomes heritage."},
    {SETTING(HistoryDef, develop_alpha, NUMBER), .initial = "0.15", .max = 1,
     .help = "The chance of development at the peak age."},
    {SETTING(HistoryDef, develop_beta, NUMBER), .initial = "2", .min = 1, .max = 1000, .usual_max = 10,
     .help = "How fast that chance falls afterwards."},
};

static const Setting tick_rows[] = {
    {SETTING(TickDef, streets, NUMBER), .initial = "same", .unset = "same", .max = MOST_STREETS,
     .usual_max = 200, .help = "Streets added in each tick."},
    {SETTING(TickDef, major, CHOICE), .initial = "same", .choices = later_patterns,
     .help = "The pattern of new major streets."},
    {SETTING(TickDef, minor, CHOICE), .initial = "same", .choices = later_patterns,
     .help = "The pattern of new minor streets."},
    {SETTING(TickDef, style, CHOICE), .initial = "same", .choices = later_styles,
     .help = "The style of new buildings; auto leaves it to [buildings]."},
    {SETTING(TickDef, period, NUMBER), .initial = "same", .unset = "same", .unit = "ticks", .min = 1,
     .max = MOST_TICKS, .usual_max = 30, .help = "The age at which a building is likeliest to change."},
    CONTROL_ROWS("same", "same"),
};

static const Setting local_rows[] = {
    {SETTING(LocalDef, tick, INT), .initial = "1", .min = 1, .max = MOST_TICKS, .usual_max = 60,
     .help = "The buildings that stand at this tick get the controls."},
    {SETTING(LocalDef, where, REGION), .initial = "none",
     .help = "A district or a shape; with neither this nor buildings, the whole city."},
    {SETTING(LocalDef, buildings, LIST), .initial = "none", .unit = "m", .min = -1e7, .max = 1e7,
     .help = "X, Y of a point on the lot of each chosen building, for up to 16."},
    {SETTING(LocalDef, preserve, NUMBER), .initial = "0", .max = 1, .help = "In place of preservation."},
    {SETTING(LocalDef, develop, NUMBER), .initial = "0", .max = 1, .help = "In place of development."},
    {SETTING(LocalDef, demolish, NUMBER), .initial = "0", .max = 1, .help = "In place of reconstruction."},
};

static bool check_whole(const char *name, double value, Error *error) {
    return isnan(value) || value == floor(value) ||
           fail(error, "%s takes a whole number, not %g", name, value);
}

static bool check_tick(const void *def, Error *error) {
    return check_whole("streets", ((const TickDef *)def)->streets, error);
}

static bool check_history(const void *def, Error *error) {
    return check_tick(def, error) && check_whole("at", ((const HistoryDef *)def)->at, error);
}

static bool check_local(const void *def, Error *error) {
    return ((const LocalDef *)def)->buildings.count % 2 == 0 ||
           fail(error, "buildings takes an X and a Y for each building; one number is left over");
}

const SettingsTable history_table = {TABLE("history", HistoryDef, history_rows), .optional = true,
                                     .help = "Grows the city tick by tick, and lets its buildings change.",
                                     .check = check_history};

const SettingsTable tick_table = {TABLE("tick", TickDef, tick_rows), .named = true,
                                  .help = "Changes a history from one tick on. Its name is that tick.",
                                  .check = check_tick};

const SettingsTable local_table = {
    TABLE("local", LocalDef, local_rows), .named = true,
    .help = "Controls that replace the city's for some buildings, each until it next changes.",
    .check = check_local};

const SettingsTable *const history_tables[] = {&history_table, &tick_table, &local_table, NULL};

const HistoryDef *history_of(const Sections *sections) {
    const HistoryDef *def = sections_find(sections, &history_table, "");
    return def && def->enabled ? def : NULL;
}

int32_t history_tick(const Sections *sections) {
    const HistoryDef *def = history_of(sections);
    return !def ? 0 : isnan(def->at) ? def->ticks : min_int((int32_t)def->at, def->ticks);
}

int32_t tick_of_name(const char *name) {
    const long tick = strtol(name, NULL, 10);
    return name[strspn(name, "0123456789")] || name[0] == '0' || tick > MOST_TICKS ? 0 : (int32_t)tick;
}
