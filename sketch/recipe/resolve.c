#include "sketch/recipe/resolve.h"

#include "sketch/recipe/entries.h"
#include "sketch/recipe/tables.h"

#include <string.h>

// Nothing but text can hold a comment sign, so there "8;eight" and "8 #eight" have comments too.
static bool parse_value(const Setting *setting, const char *value, void *def, Error *error) {
    if (setting->kind == SETTING_WORDS || setting->kind == SETTING_FILE || !*value)
        return setting_parse(setting, value, def, error);
    size_t length = 1 + strcspn(value + 1, ";#");
    // "512;300" is a point with the wrong separator, and a list must not lose its tail.
    if (value[length] == ';' && strspn(value + length + 1, " ") < strspn(value + length + 1, " 0123456789"))
        length = strlen(value);
    while (length > 1 && (value[length - 1] == ' ' || value[length - 1] == '\t'))
        length--;
    char *bare = string_format("%.*s", (int)length, value);
    const bool parsed = setting_parse(setting, bare, def, error);
    free(bare);
    return parsed;
}

static void *find_def(Sections *sections, const SettingsTable *table, const char *name) {
    void *def = (void *)sections_find(sections, table, name);
    if (def)
        return def;
    def = sections_add(sections, table, name);
    if (!table->named && *name)
        memcpy(def, sections_find(sections, table, ""), table->def_size);
    return def;
}

static void add_unwritten(Sections *sections, const SettingsTable *table) {
    void *def = sections_add(sections, table, "");
    if (table->optional)
        setting_parse(settings_find(table, "enabled"), "off", def, &(Error){0});
}

static bool apply_header(const Entries *entries, const Entry *entry, const Heading *heading,
                         Sections *sections, Error *error) {
    const Entry *first = entries_find(entries, entry->section, NULL);
    if (first != entry && heading->table && heading->table->named)
        return fail(error, "[%s] is already on line %d; give one of them another name", entry->section,
                    first->line);
    if (heading->table)
        find_def(sections, heading->table, heading->name);
    return true;
}

static bool apply_key(const Entries *entries, const Entry *entry, const Heading *heading, Sections *sections,
                      Error *error) {
    const SettingsTable *table;
    const Setting *setting = heading_find_key(heading, entry->key, &table, error);
    if (!setting)
        return false;
    const Entry *first = entries_find(entries, entry->section, entry->key);
    if (first && first != entry)
        return fail(error, "%s is repeated from line %d; remove one of the two", setting->name, first->line);
    return parse_value(setting, entry->value, find_def(sections, table, heading->name), error);
}

// Districts come in a pass of their own, as they start from the whole city's settings wherever those stand.
static bool apply_entries(const char *name, const Entries *entries, bool districts, Sections *sections,
                          Error *error) {
    for (int32_t i = 0; i < entries->count; i++) {
        const Entry *entry = &entries->items[i];
        Heading heading;
        if (!heading_parse(entry->section, &heading, error) ||
            (districts == !heading.table &&
             !(entry->key ? apply_key : apply_header)(entries, entry, &heading, sections, error)))
            return fail(error, "%s:%d: %s", name, entry->line, error->message);
    }
    return true;
}

// Each entry is looked for among those before it, so their count is bounded first.
static bool check_count(const char *name, const Entries *entries, Error *error) {
    int32_t headers = 0;
    for (int32_t i = 0; i < entries->count; i++)
        if (!entries->items[i].key && ++headers > MOST_SECTIONS)
            return fail(error, "%s:%d: a recipe has at most %d sections; remove some", name,
                        entries->items[i].line, MOST_SECTIONS);
    return true;
}

bool sections_resolve(const char *name, const char *text, Sections *sections, Error *error) {
    Entries entries = {0};
    bool resolved = entries_read(name, text, &entries, error) && check_count(name, &entries, error) &&
                    apply_entries(name, &entries, false, sections, error);
    for (int32_t i = 0; resolved && recipe_table(i); i++)
        if (!recipe_table(i)->named && !sections_find(sections, recipe_table(i), ""))
            add_unwritten(sections, recipe_table(i));
    resolved = resolved && apply_entries(name, &entries, true, sections, error);
    entries_free(&entries);
    if (!resolved)
        sections_free(sections);
    return resolved;
}
