#include "core/sections.h"

#include <stdio.h>

void *sections_add(Sections *sections, const SettingsTable *table, const char *name) {
    Section section = {.table = table, .def = memory_zeroed(1, table->def_size)};
    snprintf(section.name, sizeof section.name, "%s", name);
    settings_reset(table, section.def);
    array_push(sections, section);
    return section.def;
}

const void *sections_find(const Sections *sections, const SettingsTable *table, const char *name) {
    for (int32_t i = 0; i < sections->count; i++)
        if (sections->items[i].table == table && names_match(sections->items[i].name, name))
            return sections->items[i].def;
    return NULL;
}

const void *sections_for_ground(const Sections *sections, const SettingsTable *table, Ground ground) {
    const void *def =
        ground_is_district(ground) ? sections_find(sections, table, ground_names[ground]) : NULL;
    return def ? def : sections_find(sections, table, "");
}

void sections_free(Sections *sections) {
    for (int32_t i = 0; i < sections->count; i++)
        free(sections->items[i].def);
    array_free(sections);
}
