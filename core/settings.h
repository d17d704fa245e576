// Settings are declared once. A row of a table gives one field of a Def struct its name, unit, range, default
// and help; recipes, --set, the sliders and the reference are all made from the rows.
//
//     static const Setting rows[] = {
//         {SETTING(GridDef, spacing, RANGE), .initial = "60 to 90", .unit = "m", .min = 5, .max = 5000,
//          .usual_max = 300, .help = "Distance between parallel streets."},
//     };
//     const SettingsTable grid_table = {TABLE("grid", GridDef, rows), .named = true, .help = "..."};
//
// A Def is plain data that may be copied with `=`. Stored recipes lean on the defaults, so once released a
// setting keeps its name, its meaning and its default.
#pragma once

#include "core/memory.h"
#include "core/region.h"
#include "core/text.h"

enum { MOST_LIST_ITEMS = 32, WORDS_BYTES = 256, PATH_BYTES = 1024, MOST_TABLE_ROWS = 64 };

typedef struct {
    double low, high;
} Range;

typedef struct {
    int32_t count;
    double items[MOST_LIST_ITEMS];
} NumberList;

typedef struct {
    int32_t width, height;
} Size;

typedef struct {
    char chars[WORDS_BYTES];
} Words;

// A file that a recipe names. Stages never open paths: the contents are handed to them, from the disk or from
// inside a map PNG. `contents.data` is NULL when no file is named.
typedef struct {
    char path[PATH_BYTES]; // as written, for messages
    Bytes contents;
} Attachment;

// Each kind, the field's type, and how it is written. `min` and `max` bound every number in the value.
typedef enum {
    SETTING_SWITCH, // bool        on, off
    SETTING_INT,    // int32_t     8
    SETTING_NUMBER, // double      0.25
    SETTING_RANGE,  // Range       10 to 20, or 15
    SETTING_POINT,  // Vec2        512, 300
    SETTING_LIST,   // NumberList  4, 6, 9, or none
    SETTING_SIZE,   // Size        1024, or 1600x900
    SETTING_CHOICE, // an enum     one of `choices`
    SETTING_COLOUR, // uint32_t    RRGGBB
    SETTING_WORDS,  // Words       any text
    SETTING_REGION, // Region      see region.h
    SETTING_FILE,   // Attachment  a path
} SettingKind;

typedef struct {
    const char *name;
    SettingKind kind;
    size_t offset;
    const char *initial; // the default, as a recipe would write it; NULL for a zeroed field
    const char *unit;    // "m", "degrees", ...; NULL for none
    double min, max;
    double usual_min, usual_max; // where a slider ends, if short of the range; 0 for `min` or `max` itself
    const char *unset;          // a word, such as "centre", that a NUMBER, POINT or COLOUR takes for no value
    const char *const *choices; // ends with NULL
    const char *help;           // one sentence
} Setting;

// What the `unset` word gives a colour. Numbers and points get NAN.
#define UNSET_COLOUR UINT32_MAX

typedef struct {
    const char *section;
    size_t def_size;
    const Setting *rows;
    int32_t row_count;
    bool named;       // written [section.NAME], any number of times; otherwise [section], at most once
    bool by_district; // [district.COLOUR] may override its rows, whose names no other such table may use
    bool optional;    // its `enabled` switch is off unless the recipe has the section
    const char *help;
    // Optional: refuses values that are each in range but do not go together.
    bool (*check)(const void *def, Error *error);
} SettingsTable;

#define SETTING(Def, field, kind_) .name = #field, .kind = SETTING_##kind_, .offset = offsetof(Def, field)
#define TABLE(section_, Def, rows_)                                                                          \
    .section = (section_), .def_size = sizeof(Def), .rows = (rows_), .row_count = COUNT_OF(rows_)

void settings_reset(const SettingsTable *table, void *def);

// NULL when there is no such row.
const Setting *settings_find(const SettingsTable *table, const char *key);

// Leaves the field as it was on failure.
bool setting_parse(const Setting *setting, const char *value, void *def, Error *error);

// Whether the field holds what its `unset` word gives.
bool setting_is_unset(const Setting *setting, const void *def);

// Appends the field as setting_parse() reads it.
void setting_print(const Setting *setting, const void *def, Text *text);

// Appends what the setting takes, such as "a number from 0 to 1".
void setting_describe(const Setting *setting, Text *text);
