#include "sketch/cli/reference.h"

#include "sketch/recipe/tables.h"

#include <stdio.h>

static const char BY_DISTRICT[] = " A [district.COLOUR] section may set any of these for its own ground.";

static void print_cell(const char *text) {
    for (; *text; text++)
        printf(*text == '|' ? "\\%c" : "%c", *text);
    fputs(" |", stdout);
}

static void print_row(const Setting *row, bool markdown) {
    Text takes = {0};
    setting_describe(row, &takes);
    if (markdown) {
        printf(row->initial && *row->initial ? "| `%s` | `%s` | " : "| `%s` | | ", row->name, row->initial);
        print_cell(text_string(&takes));
        fputs(" ", stdout);
        print_cell(row->help);
        puts("");
    } else {
        printf("  %s =%s%s\n      %s\n      Takes %s.\n", row->name, row->initial ? " " : "",
               row->initial ? row->initial : "", row->help, text_string(&takes));
    }
    text_free(&takes);
}

static void print_table(const SettingsTable *table, bool markdown) {
    printf(markdown
               ? "\n## `[%s%s]`\n\n%s%s\n\n| key | default | takes | meaning |\n| --- | --- | --- | --- |\n"
               : "\n[%s%s]\n%s%s\n\n",
           table->section, table->named ? ".NAME" : "", table->help, table->by_district ? BY_DISTRICT : "");
    for (int32_t i = 0; i < table->row_count; i++)
        print_row(&table->rows[i], markdown);
}

bool reference_print(const char *section, bool markdown) {
    if (!section)
        printf("%sEvery key of a recipe, with its default. `--set section.key=value` changes one for a "
               "single run.\n",
               markdown ? "# Settings\n\n<!-- Made from the settings tables by `make docs`. -->\n\n" : "");
    bool found = false;
    for (int32_t i = 0; recipe_table(i); i++)
        if (!section || names_match(section, recipe_table(i)->section)) {
            print_table(recipe_table(i), markdown);
            found = true;
        }
    return found;
}
