#include "tests/support/check.h"

#include "sketch/recipe/edit.h"
#include "sketch/recipe/presets.h"
#include "sketch/recipe/recipe.h"
#include "tests/support/town.h"

static Error error;

static bool open_bytes(Recipe *recipe, const void *bytes, size_t size) {
    return recipe_open(recipe, "t.ini", NULL, (Bytes){bytes, size}, &error) && recipe_resolve(recipe, &error);
}

// The value as the program prints it, valid until the next call.
static const char *value_in(const Recipe *recipe, const char *header, const char *key) {
    static char value[WORDS_BYTES];
    for (const Section *section = recipe->sections.items;
         section < recipe->sections.items + recipe->sections.count; section++)
        if (strcmp(section_header(section).chars, header) == 0 && settings_find(section->table, key)) {
            Text text = {0};
            setting_print(settings_find(section->table, key), section->def, &text);
            snprintf(value, sizeof value, "%s", text_string(&text));
            text_free(&text);
            return value;
        }
    fail_test("no %s.%s", header, key);
}

static void assert_reads(const char *text, const char *header, const char *key, const char *wanted) {
    Recipe recipe;
    require(open_bytes(&recipe, text, strlen(text)), "%s", error.message);
    assert_string_equal(value_in(&recipe, header, key), wanted);
    recipe_free(&recipe);
}

static void assert_fails(const char *text, const char *place, const char *words) {
    Recipe recipe;
    require(!open_bytes(&recipe, text, strlen(text)), "accepted: %s", text);
    assert_contains(error.message, place);
    assert_contains(error.message, words);
    recipe_free(&recipe);
}

TEST(every_row_is_complete_and_its_default_reads_back) {
    for (int32_t i = 0; recipe_table(i); i++) {
        const SettingsTable *table = recipe_table(i);
        void *def = calloc(1, table->def_size);
        for (const Setting *row = table->rows; row < table->rows + table->row_count; row++) {
            require(row->help && string_ends_with(row->help, "."), "%s.%s needs a sentence of help",
                    table->section, row->name);
            require(settings_find(table, row->name) == row, "%s.%s is declared twice", table->section,
                    row->name);
            require(!row->initial || setting_parse(row, row->initial, def, &error), "%s: %s", table->section,
                    error.message);
            Text printed = {0};
            setting_print(row, def, &printed);
            require(setting_parse(row, text_string(&printed), def, &error), "%s: %s", table->section,
                    error.message);
            text_free(&printed);
        }
        free(def);
    }
}

TEST(every_preset_reads_and_has_a_description) {
    Preset preset;
    assert_true(preset_find(DEFAULT_PRESET, &preset));
    for (int32_t i = 0; preset_at(i, &preset); i++) {
        Recipe recipe;
        require(open_bytes(&recipe, preset.text, strlen(preset.text)), "%s: %s", preset.name, error.message);
        require(preset.text[0] == ';' && strlen(preset.description) > 10, "%s has no description",
                preset.name);
        recipe_free(&recipe);
    }
}

TEST(recipes_are_read_as_people_save_them) {
    static const char *const forms[] = {
        "\xEF\xBB\xBF[map]\nscale=0.5",    "[map]\r\nscale = 0.5\r\n",       "[map]\rscale = 0.5\r",
        "\t[ MAP ]\n\t\tScale\t=\t.5\n",   "[map] ; x\nscale = \"0.5\" ; y", "[map]\nscale = '0.5'",
        "[map]\nscale = 0.5;half",         "[map]\nscale = 0.5 # half",      "[map]\nscale: 5e-1",
        "; caf\xE9\n[map]\nscale = 0.5\n", "[map]\nseed = 2\n  scale = 0.5", "[map]\nscale\u00A0= “0.5”"};
    for (int i = 0; i < COUNT_OF(forms); i++)
        assert_reads(forms[i], "map", "scale", "0.5");
    assert_reads("[walkers.a]\nturn_angle = 2\u00A0to\u00A012", "walkers.a", "turn_angle", "2 to 12");
    assert_reads("[names]\ntown = S\xE3o Jo\xE3o #2", "names", "town", "São João #2");
}

TEST(utf16_is_read_in_both_byte_orders) {
    const char *text = "[map]\r\nseed = 42\r\n";
    for (size_t big = 0; big < 2; big++) {
        uint8_t bytes[64] = {big ? 0xFE : 0xFF, big ? 0xFF : 0xFE};
        for (size_t i = 0; text[i]; i++)
            bytes[2 + 2 * i + big] = (uint8_t)text[i];
        Recipe recipe;
        assert_true(open_bytes(&recipe, bytes, 2 + 2 * strlen(text)));
        assert_int_equal(recipe_map(&recipe)->seed, 42);
        recipe_free(&recipe);
    }
}

TEST(a_long_line_is_never_cut) {
    char *text = string_format("; %050000d\n[map]\nseed =%50000d ; %050000d\nbad", 0, 77, 0);
    assert_fails(text, "t.ini:4:", "'bad'");
    *strrchr(text, '\n') = '\0';
    assert_reads(text, "map", "seed", "77");
    free(text);
}

TEST(faults_give_the_line_and_the_cure) {
    assert_fails("[walkers.a]\n\nturn_chanse = 1", "t.ini:3:", "'turn_chance'");
    assert_fails("[walkers.a]\nturn_chance = 1.5", "t.ini:2:", "from 0 to 1");
    assert_fails("[walkers.a]\nturn_chance = 0,5", "t.ini:2:", "decimal comma");
    assert_fails("[walkers.a]\ncount = 1000000000", "t.ini:2:", "a whole number from");
    assert_fails("[walker.a]", "t.ini:1:", "'walkers'");
    assert_fails("[walkers]", "t.ini:1:", "[walkers.NAME]");
    assert_fails("[map]\nseed = 1\nSEED = 2", "t.ini:3:", "repeated from line 2");
    assert_fails("[grid.a]\n[grid.A]", "t.ini:2:", "line 1");
    assert_fails("seed = 1", "t.ini:1:", "no section");
    assert_fails("[map]\nsize = 99999", "t.ini:2:", "16384");
    assert_fails("[map]\nscale = nan", "t.ini:2:", "a number");
    assert_fails("[district.pink]", "t.ini:1:", "orange");
}

TEST(a_recipe_with_no_file_of_its_own_opens_no_path) {
    assert_fails("[map]\nmask = Makefile", "t.ini:2:", "does not carry");
}

TEST(districts_start_from_the_whole_citys_rules) {
    const char *text = "[district.orange]\nlot_width = 7\n[parcels]\nlot_depth = 33";
    assert_reads(text, "district.orange", "lot_depth", "33");
    assert_reads(text, "district.orange", "lot_width", "7");
}

TEST(changes_keep_comments_and_order) {
    Recipe recipe;
    Text notes = {0};
    assert_true(open_bytes(&recipe, small_town, strlen(small_town)));
    assert_true(recipe_assign(&recipe, "walkers.step=9", &notes, &error));
    assert_true(recipe_assign(&recipe, "names.town=A ; \"B\"", &notes, &error));
    assert_false(recipe_assign(&recipe, "walkers.twon.step=9", &notes, &error));
    assert_false(recipe_assign(&recipe, "names.town=A\n[map]", &notes, &error));
    assert_true(recipe_resolve(&recipe, &error));
    assert_contains(recipe.text.chars, "widths = 5, 6, 8, 10\nstep = 9 ; metres\nturn_chance");
    assert_string_equal(value_in(&recipe, "names", "town"), "A ; \"B\"");
    edit_move_section(&recipe.text, "names", "walkers.town");
    assert_contains(recipe.text.chars, "\"\n\n; The only painter.\n[walkers.town]");
    edit_remove_section(&recipe.text, "walkers.town");
    assert_null(strstr(recipe.text.chars, "painter"));
    assert_contains(recipe.text.chars, "; A small town.\n[map]\nsize = 400 ; pixels");
    recipe_free(&recipe);
}

TEST_MAIN(RUN(every_row_is_complete_and_its_default_reads_back),
          RUN(every_preset_reads_and_has_a_description), RUN(recipes_are_read_as_people_save_them),
          RUN(utf16_is_read_in_both_byte_orders), RUN(a_long_line_is_never_cut),
          RUN(faults_give_the_line_and_the_cure), RUN(a_recipe_with_no_file_of_its_own_opens_no_path),
          RUN(districts_start_from_the_whole_citys_rules), RUN(changes_keep_comments_and_order))
