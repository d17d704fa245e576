// The names that the language knows before any style is read.
#include "extrude/buildings/style/program.h"

#include "extrude/buildings/kinds.h"

#include <string.h>

const AttributeInfo attribute_infos[ATTRIBUTE_COUNT] = {
    [ATTRIBUTE_FLOORS] = {"floors", TYPE_NUMBER, 1, MOST_FLOORS},
    [ATTRIBUTE_FLOOR_HEIGHT] = {"floor_height", TYPE_NUMBER, 2.7, 6},
    [ATTRIBUTE_GROUND_HEIGHT] = {"ground_height", TYPE_NUMBER, 2.7, 6},
    [ATTRIBUTE_BAY_WIDTH] = {"bay_width", TYPE_NUMBER, 2.4, 8},
    [ATTRIBUTE_MASSING] = {"massing", TYPE_MASSING, 0, 0},
    [ATTRIBUTE_BUILDING_WIDTH] = {"building_width", TYPE_NUMBER, 5, 80},
    [ATTRIBUTE_BUILDING_DEPTH] = {"building_depth", TYPE_NUMBER, 5, 80},
    [ATTRIBUTE_SETBACK] = {"setback", TYPE_NUMBER, 0, 30},
    [ATTRIBUTE_SIDE_GAP] = {"side_gap", TYPE_NUMBER, 1, 30},
    [ATTRIBUTE_WING_CHANCE] = {"wing_chance", TYPE_NUMBER, 0, 1},
    [ATTRIBUTE_ROOF] = {"roof", TYPE_ROOF, 0, 0},
    [ATTRIBUTE_RIDGE] = {"ridge", TYPE_RIDGE, 0, 0},
    [ATTRIBUTE_PITCH] = {"pitch", TYPE_NUMBER, 5, 80},
    [ATTRIBUTE_ROOF_RISE] = {"roof_rise", TYPE_NUMBER, 0.5, 40},
    [ATTRIBUTE_OVERHANG] = {"overhang", TYPE_NUMBER, 0, 1.5},
    [ATTRIBUTE_FACADE] = {"facade", TYPE_MATERIAL, 0, 0},
    [ATTRIBUTE_GROUND_FACADE] = {"ground_facade", TYPE_MATERIAL, 0, 0},
    [ATTRIBUTE_DOOR_WIDTH] = {"door_width", TYPE_NUMBER, 0.9, 2.4},
    [ATTRIBUTE_WINDOW_DEPTH] = {"window_depth", TYPE_NUMBER, 0, 0.22},
    [ATTRIBUTE_ROOM_AREA] = {"room_area", TYPE_NUMBER, 8, 1000},
    [ATTRIBUTE_WALL_COLOUR] = {"wall_colour", TYPE_COLOUR, 0, 0},
    [ATTRIBUTE_GROUND_COLOUR] = {"ground_colour", TYPE_COLOUR, 0, 0},
    [ATTRIBUTE_TRIM_COLOUR] = {"trim_colour", TYPE_COLOUR, 0, 0},
    [ATTRIBUTE_DOOR_COLOUR] = {"door_colour", TYPE_COLOUR, 0, 0},
    [ATTRIBUTE_ROOFING] = {"roofing", TYPE_MATERIAL, 0, 0},
    [ATTRIBUTE_ROOF_COLOUR] = {"roof_colour", TYPE_COLOUR, 0, 0},
    [ATTRIBUTE_PLINTH] = {"plinth", TYPE_MATERIAL, 0, 0},
    [ATTRIBUTE_PLINTH_COLOUR] = {"plinth_colour", TYPE_COLOUR, 0, 0},
};

const Signature function_signatures[FUNCTION_COUNT] = {
    [FUNCTION_MIN] = {"min", 2, 2},         [FUNCTION_MAX] = {"max", 2, 2},
    [FUNCTION_ABS] = {"abs", 1, 1},         [FUNCTION_FLOOR] = {"floor", 1, 1},
    [FUNCTION_ROUND] = {"round", 1, 1},     [FUNCTION_RANDOM] = {"random", 2, 2},
    [FUNCTION_CHANCE] = {"chance", 1, 1},   [FUNCTION_PICK] = {"pick", 1, MOST_OPERANDS},
    [FUNCTION_RGB] = {"rgb", 3, 3},         [FUNCTION_SHADE] = {"shade", 2, 2},
    [FUNCTION_WALL_OF] = {"wall_of", 1, 1},
};

const Signature operation_signatures[OPERATION_COUNT] = {
    [OPERATION_DRAW] = {"draw", 0, 0},         [OPERATION_COLOUR] = {"colour", 1, 1},
    [OPERATION_MATERIAL] = {"material", 1, 1}, [OPERATION_EXTRUDE] = {"extrude", 1, 1},
    [OPERATION_OFFSET] = {"offset", 1, 1},     [OPERATION_RECT] = {"rect", 4, 4},
    [OPERATION_BEAM] = {"beam", 5, 5},         [OPERATION_MOVE] = {"move", 3, 3},
    [OPERATION_SCALE] = {"scale", 3, 3},       [OPERATION_ROTATE] = {"rotate", 3, 3},
    [OPERATION_UPRIGHT] = {"upright", 0, 0},   [OPERATION_ROOF] = {"roof", 3, 4},
    [OPERATION_INSERT] = {"insert", 1, 1},
};

const char *const variable_names[VARIABLE_TOTAL + 1] = {
    "development", "inner", "corner", "lot_width",  "lot_area", "width", "height",
    "depth",       "fits",  "index",  "count",      "floor",    "bay",   "bays",
    "street",      "party", "top",    "has_window", "has_door", NULL};

const char *const entry_names[ENTRY_COUNT + 1] = {"Wall",  "Storey", "Bay",   "Window", "Door", "Gable",
                                                  "Slope", "Roof",   "Plant", "Fence",  "Path", NULL};

const char *const facing_names[] = {"front", "back", "side", "top", "bottom", "rest", NULL};

const char *const type_descriptions[] = {
    [TYPE_NUMBER] = "a number from -1000000 to 1000000",
    [TYPE_COLOUR] = "a colour, such as #C8B090",
    [TYPE_MATERIAL] = "a material, such as brick",
    [TYPE_MASSING] = "terrace, detached, complex or tower",
    [TYPE_ROOF] = "flat, gable, hip, pyramid, shed or mansard",
    [TYPE_RIDGE] = "along, across or lengthwise",
    [TYPE_PART] = "a part, such as cylinder or \"lamp.obj\"",
};

static bool is_named(const char *name, const char *known, Nearest *nearest) {
    if (nearest)
        nearest_offer(nearest, known);
    return strcmp(name, known) == 0;
}

int32_t name_find(const char *name, const char *const *names, Nearest *nearest) {
    for (int32_t i = 0; names[i]; i++)
        if (is_named(name, names[i], nearest))
            return i;
    return -1;
}

bool constant_find(const char *name, double *value, Nearest *nearest) {
    static const struct {
        const char *const *names;
        ValueType type;
        int32_t first; // "auto" is for settings alone
    } lists[] = {{massing_names, TYPE_MASSING, MASSING_TERRACE},
                 {roof_names, TYPE_ROOF, ROOF_FLAT},
                 {ridge_names, TYPE_RIDGE, 0},
                 {part_names, TYPE_PART, 0}};
    for (int32_t i = 0; i < COUNT_OF(lists); i++) {
        const int32_t index = name_find(name, lists[i].names + lists[i].first, nearest);
        if (index >= 0) {
            *value = typed_value(lists[i].type, (uint32_t)(index + lists[i].first));
            return true;
        }
    }
    for (Material material = 0; material < MATERIAL_COUNT; material++)
        if (is_named(name, material_info(material)->name, nearest)) {
            *value = typed_value(TYPE_MATERIAL, material);
            return true;
        }
    return false;
}
