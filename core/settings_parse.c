// Reads a setting's value as people type it.
#include "core/settings.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MOST_NUMBERS = 2 * MOST_REGION_POINTS, MOST_QUOTED_LETTERS = 60 };

static const double FARTHEST_METRES = 1e7;

typedef struct {
    int32_t count;
    double items[MOST_NUMBERS];
} Numbers;

static const char *skip_spaces(const char *at) {
    static const char NO_BREAK[] = "\u00A0";
    for (at += strspn(at, " \t"); strncmp(at, NO_BREAK, strlen(NO_BREAK)) == 0; at += strspn(at, " \t"))
        at += strlen(NO_BREAK);
    return at;
}

// Decimal only: strtod() alone would also take "nan", and read the size "0x10" as hexadecimal.
static bool read_number(const char **cursor, double *number) {
    const char *at = skip_spaces(*cursor);
    char digits[64] = {0};
    const size_t length = strspn(at, "+-.0123456789eE");
    if (length >= sizeof digits)
        return false;
    memcpy(digits, at, length);
    char *end;
    *number = strtod(digits, &end);
    *cursor = skip_spaces(at + (end - digits));
    return end != digits && isfinite(*number);
}

static bool skip_separator(const char **cursor, const char *const *separators) {
    for (; *separators; separators++)
        if (strncasecmp(*cursor, *separators, strlen(*separators)) == 0) {
            *cursor += strlen(*separators);
            return true;
        }
    return false;
}

static bool read_numbers(const char *at, const char *const *separators, double low, double high,
                         Numbers *numbers) {
    numbers->count = 0;
    do {
        double number;
        if (numbers->count == MOST_NUMBERS || !read_number(&at, &number) || number < low || number > high)
            return false;
        numbers->items[numbers->count++] = number;
    } while (skip_separator(&at, separators));
    return *at == '\0';
}

static const char *const commas[] = {",", NULL};

static bool has_tight_comma(const char *value) {
    for (const char *comma = strchr(value, ','); comma; comma = strchr(comma + 1, ','))
        if (comma > value && isdigit((unsigned char)comma[-1]) && isdigit((unsigned char)comma[1]))
            return true;
    return false;
}

// "0,5, 1,5" is two numbers with decimal commas or four whole ones, so it is refused rather than guessed at.
static bool mixes_commas(const char *value) {
    return has_tight_comma(value) && strstr(value, ", ") && !strchr(value, '.');
}

static bool all_whole(const Numbers *numbers) {
    for (int32_t i = 0; i < numbers->count; i++)
        if (numbers->items[i] != floor(numbers->items[i]))
            return false;
    return true;
}

static bool parse_list(const Setting *setting, const char *value, NumberList *list) {
    Numbers numbers = {0};
    if (!names_match(value, "none") &&
        (mixes_commas(value) || !read_numbers(value, commas, setting->min, setting->max, &numbers) ||
         numbers.count > MOST_LIST_ITEMS))
        return false;
    *list = (NumberList){.count = numbers.count};
    memcpy(list->items, numbers.items, (size_t)numbers.count * sizeof *numbers.items);
    return true;
}

// The kinds that are one number or two.
static bool parse_numeric(const Setting *setting, const char *value, void *field) {
    static const char *const spans[] = {"to", "-", "–", NULL}, *const times[] = {"x", "×", "*", NULL};
    const SettingKind kind = setting->kind;
    const char *const *separators = kind == SETTING_RANGE ? spans : kind == SETTING_SIZE ? times : commas;
    Numbers numbers;
    if (!read_numbers(value, separators, setting->min, setting->max, &numbers) || numbers.count > 2)
        return false;
    const double first = numbers.items[0], last = numbers.items[numbers.count - 1];
    if (kind == SETTING_INT && numbers.count == 1 && all_whole(&numbers))
        *(int32_t *)field = (int32_t)first;
    else if (kind == SETTING_NUMBER && numbers.count == 1)
        *(double *)field = first;
    else if (kind == SETTING_RANGE && first <= last)
        *(Range *)field = (Range){first, last};
    else if (kind == SETTING_POINT && numbers.count == 2)
        *(Vec2 *)field = (Vec2){first, last};
    else if (kind == SETTING_SIZE && all_whole(&numbers))
        *(Size *)field = (Size){(int32_t)first, (int32_t)last};
    else
        return false;
    return true;
}

// -1 when it is none of them.
static int32_t name_index(const char *value, const char *const *names) {
    for (int32_t i = 0; names[i]; i++)
        if (names_match(value, names[i]))
            return i;
    return -1;
}

static bool parse_switch(const char *value, bool *field) {
    static const char *const words[] = {"off", "on", "no", "yes", "false", "true", "0", "1", NULL};
    const int32_t index = name_index(value, words);
    if (index >= 0)
        *field = index % 2;
    return index >= 0;
}

static bool parse_choice(const Setting *setting, const char *value, int32_t *field) {
    const int32_t index = name_index(value, setting->choices);
    if (index >= 0)
        *field = index;
    return index >= 0;
}

static bool parse_colour(const char *value, uint32_t *field) {
    value += *value == '#';
    if (strlen(value) != 6 || strspn(value, "0123456789abcdefABCDEF") != 6)
        return false;
    *field = (uint32_t)strtoul(value, NULL, 16);
    return true;
}

static bool shape_region(RegionKind kind, const Numbers *numbers, Region *field) {
    const int32_t count = numbers->count;
    const bool fits = kind == REGION_CIRCLE      ? count == 3 && numbers->items[2] > 0
                      : kind == REGION_RECTANGLE ? count == 4
                                                 : count >= 6 && count % 2 == 0;
    if (!fits)
        return false;
    *field = (Region){.kind = kind, .point_count = count / 2};
    for (int32_t i = 0; i + 1 < count; i += 2)
        field->points[i / 2] = (Vec2){numbers->items[i], numbers->items[i + 1]};
    if (kind == REGION_CIRCLE)
        field->radius = numbers->items[2];
    if (kind == REGION_RECTANGLE) {
        const Vec2 a = field->points[0], b = field->points[1];
        field->points[0] = (Vec2){fmin(a.x, b.x), fmin(a.y, b.y)};
        field->points[1] = (Vec2){fmax(a.x, b.x), fmax(a.y, b.y)};
    }
    return true;
}

static bool parse_region(const char *value, Region *field) {
    const int32_t ground = name_index(value, ground_names);
    if (ground >= 0 || names_match(value, "none")) {
        *field = ground >= 0 ? (Region){.kind = REGION_GROUND, .ground = (Ground)ground} : (Region){0};
        return true;
    }
    for (RegionKind kind = REGION_CIRCLE; kind <= REGION_POLYGON; kind++) {
        const size_t length = strlen(region_kind_names[kind]);
        Numbers numbers;
        if (strncasecmp(value, region_kind_names[kind], length) == 0)
            return read_numbers(value + length, commas, -FARTHEST_METRES, FARTHEST_METRES, &numbers) &&
                   shape_region(kind, &numbers, field);
    }
    return false;
}

static bool parse_unset(const Setting *setting, void *field) {
    if (setting->kind == SETTING_COLOUR)
        *(uint32_t *)field = UNSET_COLOUR;
    else if (setting->kind == SETTING_POINT)
        *(Vec2 *)field = (Vec2){NAN, NAN};
    else
        *(double *)field = NAN;
    return true;
}

static bool parse_field(const Setting *setting, const char *value, void *field) {
    if (setting->unset && names_match(value, setting->unset))
        return parse_unset(setting, field);
    switch (setting->kind) {
    case SETTING_SWITCH:
        return parse_switch(value, field);
    case SETTING_LIST:
        return parse_list(setting, value, field);
    case SETTING_CHOICE:
        return parse_choice(setting, value, field);
    case SETTING_COLOUR:
        return parse_colour(value, field);
    case SETTING_REGION:
        return parse_region(value, field);
    default:
        return parse_numeric(setting, value, field);
    }
}

static bool copy_text(const Setting *setting, const char *value, char *chars, size_t room, Error *error) {
    if (strlen(value) >= room)
        return fail(error, "%s is %zu bytes long; shorten it to %zu", setting->name, strlen(value), room - 1);
    strncpy(chars, value, room);
    return true;
}

bool setting_parse(const Setting *setting, const char *value, void *def, Error *error) {
    void *field = (char *)def + setting->offset;
    if (setting->kind == SETTING_WORDS)
        return copy_text(setting, value, ((Words *)field)->chars, WORDS_BYTES, error);
    if (setting->kind == SETTING_FILE)
        return copy_text(setting, value, ((Attachment *)field)->path, PATH_BYTES, error);
    if (parse_field(setting, value, field))
        return true;
    Text takes = {0};
    setting_describe(setting, &takes);
    error_set(error, "%s takes %s, not '%.*s%s'%s", setting->name, text_string(&takes), MOST_QUOTED_LETTERS,
              value, strlen(value) > MOST_QUOTED_LETTERS ? "..." : "",
              has_tight_comma(value) ? "; write a decimal comma as a point, as in 0.5" : "");
    text_free(&takes);
    return false;
}
