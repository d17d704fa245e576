// Every kind of section that a recipe may have, and how a header finds its table.
#pragma once

#include "core/sections.h"
#include "sketch/pipeline/stage.h"

typedef struct {
    Size size;
    double scale;
    int32_t seed;
    Attachment mask;
    uint32_t ink;
    Vec2 origin;
} MapDef;

extern const SettingsTable map_table;

// In the order of the stages. NULL past the last.
const SettingsTable *recipe_table(int32_t index);

// The first stage that reads the table.
Stage table_stage(const SettingsTable *table);

// What a header such as "walkers.town" or "district.orange" stands for.
typedef struct {
    const SettingsTable *table; // NULL for a district, where each key has its own
    char name[SECTION_NAME_BYTES];
} Heading;

bool heading_parse(const char *header, Heading *heading, Error *error);

// The key's row and its table, or NULL with the nearest known key in the message.
const Setting *heading_find_key(const Heading *heading, const char *key, const SettingsTable **table,
                                Error *error);

enum { HEADER_BYTES = 96 };

typedef struct {
    char chars[HEADER_BYTES];
} Header;

// As a recipe writes it between the brackets.
Header section_header(const Section *section);
