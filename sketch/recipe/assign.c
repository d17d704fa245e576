// Changes that come from outside a recipe's file: --set and the window's controls.
#include "core/file.h"
#include "sketch/recipe/edit.h"
#include "sketch/recipe/entries.h"
#include "sketch/recipe/recipe.h"

#include <string.h>

// A new section's name this near to one that is there is taken for a slip.
enum { MOST_SLIP_EDITS = 2 };

static bool check_value(const SettingsTable *table, const Setting *setting, const char *value, Error *error) {
    Text decoded = {0};
    const bool is_text = text_decode(&decoded, string_bytes(value), error) &&
                         strcmp(text_string(&decoded), value) == 0 && !strchr(value, '\n');
    text_free(&decoded);
    if (!is_text)
        return fail(error, "%s takes one line of UTF-8 text; remove the other characters", setting->name);
    void *def = memory_zeroed(1, table->def_size);
    const bool parsed = setting_parse(setting, value, def, error);
    free(def);
    return parsed;
}

static bool is_named_elsewhere(const Recipe *recipe, const char *section, const char *key, const char *name) {
    Entries entries = {0};
    entries_read("", text_string(&recipe->text), &entries, &(Error){0});
    const Entry *own = entries_find(&entries, section, key);
    bool named = false;
    for (int32_t i = 0; i < entries.count; i++)
        named |=
            &entries.items[i] != own && entries.items[i].key && strcmp(entries.items[i].value, name) == 0;
    entries_free(&entries);
    return named;
}

// The recipe gets only the file's own name, so that a shared map PNG tells nothing of the user's folders.
static bool set_file(Recipe *recipe, const char *section, const char *key, const char *path, Error *error) {
    Text contents = {0};
    const bool read = input_read(path, &contents, error);
    if (read) {
        char *name = string_format("%s", path_file_name(path));
        for (int copy = 2; is_named_elsewhere(recipe, section, key, name); copy++) {
            free(name);
            name = string_format("%d-%s", copy, path_file_name(path));
        }
        recipe_attach(recipe, name, path, &contents);
        edit_set(&recipe->text, section, key, name);
        free(name);
    }
    text_free(&contents);
    return read;
}

bool recipe_set(Recipe *recipe, const char *section, const char *key, const char *value, Error *error) {
    Heading heading;
    const SettingsTable *table;
    if (!heading_parse(section, &heading, error))
        return false;
    const Setting *setting = heading_find_key(&heading, key, &table, error);
    if (!setting || !check_value(table, setting, value, error))
        return false;
    if (setting->kind == SETTING_FILE && *value)
        return set_file(recipe, section, setting->name, value, error);
    edit_set(&recipe->text, section, setting->name, value);
    return true;
}

static bool is_of_kind(const char *header, const char *other) {
    char kind[HEADER_BYTES], other_kind[HEADER_BYTES];
    snprintf(kind, sizeof kind, "%.*s", (int)strcspn(header, "."), header);
    snprintf(other_kind, sizeof other_kind, "%.*s", (int)strcspn(other, "."), other);
    return names_match(kind, other_kind);
}

// Completes "walkers" to "walkers.town", and refuses "walkers.twon".
static bool find_section(const Entries *entries, Header *header, Text *notes, Error *error) {
    if (entries_find(entries, header->chars, NULL))
        return true;
    Nearest nearest = {.typed = header->chars};
    int32_t alike = 0;
    for (int32_t i = 0; i < entries->count; i++)
        if (!entries->items[i].key && is_of_kind(entries->items[i].section, header->chars)) {
            nearest_offer(&nearest, entries->items[i].section);
            alike++;
        }
    const bool has_name = strchr(header->chars, '.');
    if (!has_name && alike > 1)
        return fail(error, "the recipe has %d [%s] sections; name one, as in %s", alike, header->chars,
                    nearest.name);
    if (!has_name && alike == 1)
        snprintf(header->chars, sizeof header->chars, "%s", nearest.name);
    if (!has_name)
        return true;
    const char *name = strchr(header->chars, '.') + 1;
    if (alike > 0 && nearest.edits <= MOST_SLIP_EDITS && strlen(name) > 3 && !strpbrk(name, "0123456789"))
        return fail(error, "the recipe has no [%s]; the nearest is [%s]", header->chars, nearest.name);
    text_format(notes, "added [%s] to the recipe\n", header->chars);
    return true;
}

static char *trim(char *string) {
    string += strspn(string, " \t");
    for (size_t length = strlen(string); length > 0 && strchr(" \t", string[length - 1]);)
        string[--length] = '\0';
    return string;
}

static bool assign_in_place(Recipe *recipe, char *assignment, Text *notes, Error *error) {
    char *value = strchr(assignment, '=');
    if (value)
        *value++ = '\0';
    char *key = strrchr(assignment, '.');
    if (!value || !key)
        return fail(error, "write it as section.key=value");
    *key++ = '\0';
    Header header;
    snprintf(header.chars, sizeof header.chars, "%s", trim(assignment));
    Entries entries = {0};
    const bool found = entries_read(recipe->name, text_string(&recipe->text), &entries, error) &&
                       find_section(&entries, &header, notes, error);
    entries_free(&entries);
    return found && recipe_set(recipe, header.chars, trim(key), trim(value), error);
}

bool recipe_assign(Recipe *recipe, const char *assignment, Text *notes, Error *error) {
    char *scratch = string_format("%s", assignment);
    const bool assigned = assign_in_place(recipe, scratch, notes, error);
    free(scratch);
    return assigned;
}
