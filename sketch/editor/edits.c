#include "sketch/editor/edits.h"

#include "core/random.h"
#include "extrude/history/settings.h"
#include "sketch/recipe/edit.h"

#include <stdio.h>
#include <string.h>

// Short enough to read out to someone.
enum { LARGEST_ROLLED_SEED = 99999 };

// Makes a step of the recipe's changed text, with the pixels brought into line.
static bool settle(Editor *editor, bool amends, Error *error) {
    Document *document = &editor->document;
    const Step *before = editor_step(editor);
    bool settled = recipe_resolve(&document->recipe, error);
    const Size size = recipe_map(&document->recipe)->size,
               old_size = recipe_map(&before->document.recipe)->size;
    const bool resized = size.width != old_size.width || size.height != old_size.height;
    const bool reread = recipe_mask_key(&document->recipe) != recipe_mask_key(&before->document.recipe) ||
                        (resized && !before->mask_painted);
    Text notes = {0};
    settled = settled && (!reread || document_load_mask(document, &notes, error));
    text_free(&notes);
    if (!settled) {
        editor_revert(editor);
        return false;
    }
    document_fit_pixels(document);
    editor_commit(editor, (Change){.pixels = reread || resized, .painted = !reread, .amends = amends});
    return true;
}

bool editor_set(Editor *editor, const char *section, const char *key, const char *value, bool amends,
                Error *error) {
    Recipe *recipe = &editor->document.recipe;
    if (!value)
        edit_remove_key(&recipe->text, section, key);
    return (!value || recipe_set(recipe, section, key, value, error)) && settle(editor, amends, error);
}

void editor_set_seed(Editor *editor, int32_t seed) {
    char digits[16];
    snprintf(digits, sizeof digits, "%d", seed);
    editor_set(editor, "map", "seed", digits, false, &(Error){0});
}

static int32_t seed_place(const Editor *editor, int32_t seed) {
    for (int32_t i = 0; i < editor->seeds.count; i++)
        if (editor->seeds.items[i] == seed)
            return i;
    return -1;
}

void editor_reroll(Editor *editor, uint64_t entropy) {
    Random random = random_stream(entropy);
    int32_t seed = random_int(&random, 1, LARGEST_ROLLED_SEED);
    while (seed_place(editor, seed) >= 0)
        seed++;
    editor_set_seed(editor, seed);
}

int32_t editor_seed_at(const Editor *editor, int32_t offset) {
    const int32_t place = seed_place(editor, recipe_map(&editor->document.recipe)->seed) + offset;
    return place >= 0 && place < editor->seeds.count ? editor->seeds.items[place] : -1;
}

bool editor_add_section(Editor *editor, const SettingsTable *table, Header *added, Error *error) {
    Section section = {.table = table};
    int number = 1;
    do
        snprintf(section.name, sizeof section.name, "%d", number++);
    while (sections_find(&editor->document.recipe.sections, table, section.name));
    *added = section_header(&section);
    return editor_add_named(editor, added->chars, error);
}

bool editor_add_named(Editor *editor, const char *section, Error *error) {
    edit_add_section(&editor->document.recipe.text, section);
    return settle(editor, false, error);
}

bool editor_remove_section(Editor *editor, const char *section, Error *error) {
    edit_remove_section(&editor->document.recipe.text, section);
    return settle(editor, false, error);
}

bool editor_move_section(Editor *editor, const char *section, const char *before_section, Error *error) {
    edit_move_section(&editor->document.recipe.text, section, before_section);
    return settle(editor, false, error);
}

void editor_show_tick(Editor *editor, int32_t tick) {
    Recipe *recipe = &editor->document.recipe;
    const HistoryDef *history = history_of(&recipe->sections);
    if (!history || clamp_int(tick, 1, history->ticks) == history_tick(&recipe->sections))
        return;
    char digits[16];
    snprintf(digits, sizeof digits, "%d", max_int(tick, 1));
    if (tick < history->ticks)
        edit_set(&recipe->text, "history", "at", digits);
    else
        edit_remove_key(&recipe->text, "history", "at");
    if (!recipe_resolve(recipe, &(Error){0})) {
        editor_revert(editor);
        return;
    }
    Step *step = editor_step(editor);
    document_free(&step->document);
    step->document = document_without_pixels(&editor->document);
    step->number = ++editor->last_number;
}

bool editor_open_file(Editor *editor, const char *path, Text *notes, Error *error) {
    Document document;
    const bool opened =
        document_open(&(DocumentDef){.source = path, .repaint = true}, &document, notes, error);
    if (opened)
        editor_adopt(editor, &document, path);
    document_free(&document);
    return opened;
}

bool editor_recover(Editor *editor, const char *path, Error *error) {
    Document document;
    Text notes = {0};
    const bool opened =
        document_open(&(DocumentDef){.source = path, .repaint = true}, &document, &notes, error);
    if (opened) {
        free(document.path);
        document.path = NULL;
        editor_adopt(editor, &document, "recovered");
        editor_step(editor)->kept = false;
    }
    text_free(&notes);
    document_free(&document);
    return opened;
}

bool editor_open_preset(Editor *editor, const char *name, Error *error) {
    const bool kept = editor_step(editor)->kept;
    Canvas mask = editor->document.mask.pixels ? canvas_copy(&editor->document.mask) : (Canvas){0};
    Text notes = {0};
    const bool opened = editor_open_file(editor, name, &notes, error);
    text_free(&notes);
    if (opened && mask.pixels && !editor->document.mask.pixels) {
        editor->document.mask = mask;
        document_fit_pixels(&editor->document);
        editor_commit(editor, (Change){.pixels = true, .painted = true, .amends = true});
        return true;
    }
    editor_step(editor)->kept = kept;
    canvas_free(&mask);
    return opened;
}

Canvas *editor_canvas(Editor *editor) {
    return document_canvas(&editor->document);
}

void editor_commit_paint(Editor *editor) {
    editor_commit(editor, (Change){.pixels = true, .painted = true});
}

void editor_keep_streets(Editor *editor, const Canvas *map) {
    Canvas *canvas = editor_canvas(editor);
    for (size_t i = 0; i < canvas_area_px(canvas); i++)
        if (pixel_ink(map->pixels[i]) > pixel_ink(canvas->pixels[i])) {
            const Ground ground = pixel_ground(canvas->pixels[i]);
            canvas->pixels[i] =
                pixel_mix(ground == GROUND_HIDDEN ? GROUND_LAND : ground, pixel_ink(map->pixels[i]));
        }
    editor_commit_paint(editor);
}

void editor_clear_mask(Editor *editor) {
    edit_remove_key(&editor->document.recipe.text, "map", "mask");
    recipe_resolve(&editor->document.recipe, &(Error){0});
    canvas_free(&editor->document.mask);
    editor_commit(editor, (Change){.pixels = true});
}

void editor_drop_retouching(Editor *editor) {
    canvas_free(&editor->document.finished);
    editor->document.retouched = false;
    editor_commit(editor, (Change){.pixels = true, .painted = editor_step(editor)->mask_painted});
}
