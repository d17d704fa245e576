// Building styles: text in a small split grammar, compiled once. docs/styles.md describes the language.
//
//     Scope scope;
//     scope_open(&scope, style, key);
//     scope.variables[VARIABLE_DEVELOPMENT] = 5;
//     const double pitch = scope_number(&scope, ATTRIBUTE_PITCH);
#pragma once

#include "core/random.h"
#include "core/text.h"

enum { MOST_STYLE_BYTES = 1 << 20, MOST_ATTRIBUTES = 200, MOST_PARAMETERS = 8 };

typedef struct Style Style;

typedef struct {
    const char *path; // for messages, and to know a part by
    Bytes contents;
} StyleFile;

// `parts` are the OBJ files that the style may insert. Errors start with FILE:LINE:COLUMN.
Style *style_compile(StyleFile file, const StyleFile *parts, int32_t part_count, Error *error);
Style *style_built_in(const char *name, Error *error);
void style_free(Style *style);

// Its file's name, less the folder and the ending.
const char *style_name(const Style *style);

// The attributes that the program reads. presets/styles/base.style gives each its default and its meaning.
typedef enum {
    ATTRIBUTE_FLOORS,
    ATTRIBUTE_FLOOR_HEIGHT,
    ATTRIBUTE_GROUND_HEIGHT,
    ATTRIBUTE_BAY_WIDTH,
    ATTRIBUTE_MASSING,
    ATTRIBUTE_BUILDING_WIDTH,
    ATTRIBUTE_BUILDING_DEPTH,
    ATTRIBUTE_SETBACK,
    ATTRIBUTE_SIDE_GAP,
    ATTRIBUTE_WING_CHANCE,
    ATTRIBUTE_ROOF,
    ATTRIBUTE_RIDGE,
    ATTRIBUTE_PITCH,
    ATTRIBUTE_ROOF_RISE,
    ATTRIBUTE_OVERHANG,
    ATTRIBUTE_FACADE,
    ATTRIBUTE_GROUND_FACADE,
    ATTRIBUTE_DOOR_WIDTH,
    ATTRIBUTE_WINDOW_DEPTH,
    ATTRIBUTE_ROOM_AREA,
    ATTRIBUTE_WALL_COLOUR,
    ATTRIBUTE_GROUND_COLOUR,
    ATTRIBUTE_TRIM_COLOUR,
    ATTRIBUTE_DOOR_COLOUR,
    ATTRIBUTE_ROOFING,
    ATTRIBUTE_ROOF_COLOUR,
    ATTRIBUTE_PLINTH,
    ATTRIBUTE_PLINTH_COLOUR,
    ATTRIBUTE_COUNT,
} Attribute;

// What the program tells a style.
typedef enum {
    VARIABLE_DEVELOPMENT,
    VARIABLE_INNER,
    VARIABLE_CORNER,
    VARIABLE_LOT_WIDTH,
    VARIABLE_LOT_AREA,
    VARIABLE_WIDTH, // this and the rest describe a shape, so only rules see them
    VARIABLE_HEIGHT,
    VARIABLE_DEPTH,
    VARIABLE_FITS,
    VARIABLE_INDEX,
    VARIABLE_COUNT,
    VARIABLE_FLOOR,
    VARIABLE_BAY,
    VARIABLE_BAYS,
    VARIABLE_STREET,
    VARIABLE_PARTY,
    VARIABLE_TOP,
    VARIABLE_HAS_WINDOW,
    VARIABLE_HAS_DOOR,
    VARIABLE_TOTAL,
} Variable;

// What a value is. All are held as doubles: a name or a colour as a number far beyond any length.
typedef enum {
    TYPE_NUMBER,
    TYPE_COLOUR,
    TYPE_MATERIAL,
    TYPE_MASSING,
    TYPE_ROOF,
    TYPE_RIDGE,
    TYPE_PART
} ValueType;

// A style at work on one building. Attributes are worked out when first asked for. After a fault every value
// is 0, so a caller may read on and look at `failed` once.
typedef struct {
    const Style *style;
    uint64_t key;
    double variables[VARIABLE_TOTAL];
    bool failed;
    Error error;

    Random random;
    const double *arguments;
    int32_t nesting;
    int64_t steps_left;
    uint8_t progress[MOST_ATTRIBUTES];
    double values[MOST_ATTRIBUTES];
} Scope;

void scope_open(Scope *scope, const Style *style, uint64_t key);

// Held to the attribute's range.
double scope_number(Scope *scope, Attribute attribute);

// A colour as 0xRRGGBB, or a Material, Massing, RoofKind or Ridge.
uint32_t scope_choice(Scope *scope, Attribute attribute);

// Overrules the style. `value` is as scope_number() or scope_choice() would give it.
void scope_fix(Scope *scope, Attribute attribute, double value);
