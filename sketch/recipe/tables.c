#include "sketch/recipe/tables.h"

#include "extrude/history/settings.h"
#include "extrude/scene/scene.h"
#include "extrude/terrain/trees.h"
#include "sketch/poster/options.h"
#include "vectorize/names.h"
#include "vectorize/trace.h"
#include "walkers/painting.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

// Past this, longitude and latitude stop being a fair picture of metres.
static const double FARTHEST_LATITUDE = 85;

static const Setting map_rows[] = {
    {SETTING(MapDef, size, SIZE), .initial = "1024", .unit = "px", .min = 1, .max = MOST_SIDE_PX,
     .usual_min = 256, .usual_max = 4096, .help = "The map's width and height."},
    {SETTING(MapDef, scale, NUMBER), .initial = "1", .unit = "m/px", .min = 0.01, .max = 100,
     .usual_min = 0.25, .usual_max = 4, .help = "Metres to a pixel."},
    {SETTING(MapDef, seed, INT), .initial = "1", .max = INT32_MAX, .usual_max = 1000,
     .help = "Decides every random choice."},
    {SETTING(MapDef, mask, FILE), .help = "A picture that the canvas starts as, stretched to the map."},
    {SETTING(MapDef, ink, COLOUR), .initial = "auto", .unset = "auto",
     .help = "The colour of the streets in the mask or picture."},
    {SETTING(MapDef, origin, POINT), .initial = "0, 0", .unit = "degrees", .min = -180, .max = 180,
     .help = "Longitude and latitude at which GeoJSON puts the map."},
};

static bool check_map(const void *def, Error *error) {
    const MapDef *map = def;
    return fabs(map->origin.y) <= FARTHEST_LATITUDE ||
           fail(error, "origin is LONGITUDE, LATITUDE; keep the latitude from -%g to %g", FARTHEST_LATITUDE,
                FARTHEST_LATITUDE);
}

const SettingsTable map_table = {TABLE("map", MapDef, map_rows), .help = "The canvas.", .check = check_map};

#define TABLES(...) ((const SettingsTable *const[]){__VA_ARGS__, NULL})

static const struct {
    const SettingsTable *const *tables;
    Stage stage;
} groups[] = {
    {TABLES(&map_table), STAGE_READ},        {terrain_tables, STAGE_TERRAIN},
    {painter_tables, STAGE_PAINT},           {TABLES(&trace_table, &names_table), STAGE_TRACE},
    {TABLES(&parcels_table), STAGE_PARCELS}, {building_tables, STAGE_BUILDINGS},
    {TABLES(&trees_table), STAGE_BUILDINGS}, {history_tables, STAGE_BUILDINGS},
    {TABLES(&scene_table), STAGE_MESH},      {TABLES(&poster_table), STAGE_WRITE},
};

const SettingsTable *recipe_table(int32_t index) {
    for (int i = 0; i < COUNT_OF(groups); i++)
        for (const SettingsTable *const *table = groups[i].tables; *table; table++)
            if (index-- == 0)
                return *table;
    return NULL;
}

Stage table_stage(const SettingsTable *table) {
    for (int i = 0; i < COUNT_OF(groups); i++)
        for (const SettingsTable *const *listed = groups[i].tables; *listed; listed++)
            if (*listed == table)
                return groups[i].stage;
    return STAGE_READ;
}

static bool parse_district(const char *name, Heading *heading, Error *error) {
    for (Ground ground = GROUND_ORANGE; ground < GROUND_COUNT; ground++)
        if (names_match(name, ground_names[ground])) {
            snprintf(heading->name, sizeof heading->name, "%s", ground_names[ground]);
            return true;
        }
    return fail(error, "'%s' is no district; write [district.orange], yellow, magenta or violet", name);
}

// Names are kept in one spelling, since random streams are keyed by them.
static bool parse_name(const char *name, Heading *heading, Error *error) {
    const char *kind = heading->table->section;
    if (!heading->table->named)
        return !*name || fail(error, "[%s] takes no name; drop '.%s'", kind, name);
    if (heading->table == &tick_table && !tick_of_name(name))
        return fail(error, "[tick] is named by a number from 1 to %d; write it as [tick.5]", MOST_TICKS);
    if (!*name)
        return fail(error, "[%s] needs a name; write it as [%s.NAME]", kind, kind);
    if (strlen(name) >= SECTION_NAME_BYTES - 8 || strpbrk(name, ".=[];#\n\r"))
        return fail(error, "'%s' cannot name a section; use under %d letters, and none of . = [ ] ; #", name,
                    SECTION_NAME_BYTES - 8);
    for (size_t i = 0; name[i]; i++)
        heading->name[i] = name[i] == ' ' || name[i] == '_' ? '-' : (char)tolower((unsigned char)name[i]);
    return true;
}

bool heading_parse(const char *header, Heading *heading, Error *error) {
    *heading = (Heading){0};
    char kind[HEADER_BYTES];
    const size_t length = strcspn(header, ".");
    snprintf(kind, sizeof kind, "%.*s", (int)length, header);
    const char *name = header + length + (header[length] == '.');
    if (names_match(kind, "district"))
        return parse_district(name, heading, error);
    Nearest nearest = {.typed = kind};
    nearest_offer(&nearest, "district");
    for (int32_t i = 0; (heading->table = recipe_table(i)); i++) {
        if (names_match(kind, heading->table->section))
            return parse_name(name, heading, error);
        nearest_offer(&nearest, heading->table->section);
    }
    return fail(error, "there is no section '%s'; the nearest is '%s'", kind, nearest.name);
}

const Setting *heading_find_key(const Heading *heading, const char *key, const SettingsTable **table,
                                Error *error) {
    Nearest nearest = {.typed = key};
    for (int32_t i = 0; (*table = recipe_table(i)); i++) {
        if (heading->table ? *table != heading->table : !(*table)->by_district)
            continue;
        const Setting *setting = settings_find(*table, key);
        if (setting)
            return setting;
        for (int32_t row = 0; row < (*table)->row_count; row++)
            nearest_offer(&nearest, (*table)->rows[row].name);
    }
    error_set(error, "[%s] has no key '%s'; the nearest is '%s'",
              heading->table ? heading->table->section : "district", key, nearest.name);
    return NULL;
}

Header section_header(const Section *section) {
    Header header;
    const char *kind = section->table->named || !*section->name ? section->table->section : "district";
    snprintf(header.chars, sizeof header.chars, "%s%s%s", kind, *section->name ? "." : "", section->name);
    return header;
}
