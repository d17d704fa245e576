// [buildings]: what a recipe says about them, for the whole map or for a district.
#pragma once

#include "core/settings.h"
#include "extrude/buildings/kinds.h"

enum { HEIGHT_CLASSES = 5, MOST_PARTS = 4, MOST_DEVELOPMENT = 30 };

// MIXED chooses among the others by where a block lies in the town.
typedef enum {
    STYLE_MIXED,
    STYLE_MEDIEVAL,
    STYLE_CLASSICAL,
    STYLE_MODERN,
    STYLE_SUBURBAN,
    STYLE_COUNT
} StyleChoice;
typedef enum { HEIGHTS_BY_STYLE, HEIGHTS_BY_CLASS } HeightRule;

extern const char *const style_names[STYLE_COUNT + 1]; // ends with NULL

typedef struct {
    StyleChoice style;
    Attachment style_file, parts[MOST_PARTS];
    Range development;
    HeightRule heights;
    NumberList shares;
    Range floors[HEIGHT_CLASSES];
    Vec2 centre; // NAN for the middle of the lots
    double skyline, density, steepest;
    Massing massing;
    RoofKind roof;
} BuildingRules;

extern const SettingsTable buildings_table;

// Ends with NULL.
extern const SettingsTable *const building_tables[];
