// Finding, printing and describing settings. Reading them is in settings_parse.c.
#include "core/settings.h"

#include <stdio.h>
#include <string.h>

void settings_reset(const SettingsTable *table, void *def) {
    memset(def, 0, table->def_size);
    for (int32_t i = 0; i < table->row_count; i++) {
        Error ignored; // a test reads every table's defaults
        if (table->rows[i].initial)
            setting_parse(&table->rows[i], table->rows[i].initial, def, &ignored);
    }
}

const Setting *settings_find(const SettingsTable *table, const char *key) {
    for (int32_t i = 0; i < table->row_count; i++)
        if (names_match(table->rows[i].name, key))
            return &table->rows[i];
    return NULL;
}

// With the fewest digits that read back as the same number.
static void print_number(Text *text, const char *before, double number) {
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, number);
        if (strtod(digits, NULL) == number)
            break;
    }
    text_format(text, "%s%s", before, digits);
}

static void print_point(Text *text, const char *before, Vec2 point) {
    print_number(text, before, point.x);
    print_number(text, ", ", point.y);
}

static void print_range(Text *text, const Range *range) {
    print_number(text, "", range->low);
    if (range->high != range->low)
        print_number(text, " to ", range->high);
}

static void print_list(Text *text, const NumberList *list) {
    text_add(text, list->count ? "" : "none");
    for (int32_t i = 0; i < list->count; i++)
        print_number(text, i ? ", " : "", list->items[i]);
}

static void print_size(Text *text, const Size *size) {
    text_format(text, "%d", size->width);
    if (size->height != size->width)
        text_format(text, "x%d", size->height);
}

static void print_region(Text *text, const Region *region) {
    text_add(text,
             region->kind == REGION_GROUND ? ground_names[region->ground] : region_kind_names[region->kind]);
    for (int32_t i = 0; i < region->point_count; i++)
        print_point(text, i ? ", " : " ", region->points[i]);
    if (region->kind == REGION_CIRCLE)
        print_number(text, ", ", region->radius);
}

bool setting_is_unset(const Setting *setting, const void *def) {
    const void *field = (const char *)def + setting->offset;
    if (!setting->unset)
        return false;
    return setting->kind == SETTING_COLOUR ? *(const uint32_t *)field == UNSET_COLOUR
                                           : isnan(*(const double *)field);
}

void setting_print(const Setting *setting, const void *def, Text *text) {
    const void *field = (const char *)def + setting->offset;
    if (setting_is_unset(setting, def)) {
        text_add(text, setting->unset);
        return;
    }
    switch (setting->kind) {
    case SETTING_SWITCH:
        text_add(text, *(const bool *)field ? "on" : "off");
        break;
    case SETTING_INT:
        text_format(text, "%d", *(const int32_t *)field);
        break;
    case SETTING_NUMBER:
        print_number(text, "", *(const double *)field);
        break;
    case SETTING_RANGE:
        print_range(text, field);
        break;
    case SETTING_POINT:
        print_point(text, "", *(const Vec2 *)field);
        break;
    case SETTING_LIST:
        print_list(text, field);
        break;
    case SETTING_SIZE:
        print_size(text, field);
        break;
    case SETTING_CHOICE:
        text_add(text, setting->choices[*(const int32_t *)field]);
        break;
    case SETTING_COLOUR:
        text_format(text, "%06X", *(const uint32_t *)field);
        break;
    case SETTING_WORDS:
        text_add(text, ((const Words *)field)->chars);
        break;
    case SETTING_REGION:
        print_region(text, field);
        break;
    case SETTING_FILE:
        text_add(text, ((const Attachment *)field)->path);
        break;
    }
}

void setting_describe(const Setting *setting, Text *text) {
    static const struct {
        const char *words;
        bool bounded;
    } kinds[] = {
        [SETTING_SWITCH] = {"on or off", false},
        [SETTING_INT] = {"a whole number", true},
        [SETTING_NUMBER] = {"a number", true},
        [SETTING_RANGE] = {"a number, or LOW to HIGH,", true},
        [SETTING_POINT] = {"X, Y, each", true},
        [SETTING_LIST] = {"none, or numbers parted by commas, each", true},
        [SETTING_SIZE] = {"SIDE or WIDTHxHEIGHT, each", true},
        [SETTING_CHOICE] = {"one of ", false},
        [SETTING_COLOUR] = {"a colour as RRGGBB", false},
        [SETTING_WORDS] = {"text", false},
        [SETTING_REGION] =
            {"none, a ground such as orange, circle X, Y, RADIUS, rectangle X0, Y0, X1, Y1, or "
             "polygon X0, Y0, X1, Y1, X2, Y2...",
             false},
        [SETTING_FILE] = {"a file's path", false},
    };
    text_add(text, kinds[setting->kind].words);
    if (kinds[setting->kind].bounded) {
        print_number(text, " from ", setting->min);
        print_number(text, " to ", setting->max);
        if (setting->unit)
            text_format(text, " %s", setting->unit);
    }
    for (int32_t i = 0; setting->choices && setting->choices[i]; i++)
        text_format(text, "%s%s", i ? ", " : "", setting->choices[i]);
    if (setting->unset)
        text_format(text, ", or %s", setting->unset);
}
