// The settings of one city, section by section in the order written. Every stage is given all of them and
// picks out its own by table.
#pragma once

#include "core/array.h"
#include "core/settings.h"

enum { SECTION_NAME_BYTES = 40 };

typedef struct {
    const SettingsTable *table;
    char name[SECTION_NAME_BYTES]; // "town" in [walkers.town]; a district's colour; otherwise empty
    void *def;
} Section;

typedef ARRAY(Section) Sections;

// Appends a section with its defaults and returns its Def, which stays where it is as others are added.
void *sections_add(Sections *sections, const SettingsTable *table, const char *name);

// The Def of that section, or NULL. A recipe's sections include every table that is not `named`, as "".
const void *sections_find(const Sections *sections, const SettingsTable *table, const char *name);

// The Def of a `by_district` table that holds on `ground`.
const void *sections_for_ground(const Sections *sections, const SettingsTable *table, Ground ground);
void sections_free(Sections *sections);
