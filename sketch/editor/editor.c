#include "sketch/editor/editor.h"

#include "core/random.h"

#include <string.h>

static void step_free(Step *step) {
    document_free(&step->document);
    snapshot_release(step->mask);
    snapshot_release(step->finished);
}

uint64_t step_pixels_key(const Step *step) {
    return key_with(snapshot_key(step->mask), snapshot_key(step->finished));
}

static uint64_t files_key(const Recipe *recipe) {
    uint64_t key = 0;
    for (FileUse use = {0}; sections_next_file(&recipe->sections, &use);)
        key = key_with(key, recipe_file(recipe, use.attachment->path)->key);
    return key;
}

static bool steps_match(const Step *a, const Step *b) {
    const Recipe *first = &a->document.recipe, *second = &b->document.recipe;
    return a->home == b->home && step_pixels_key(a) == step_pixels_key(b) &&
           files_key(first) == files_key(second) &&
           strcmp(text_string(&first->text), text_string(&second->text)) == 0;
}

static void remember_seed(Editor *editor) {
    const int32_t seed = recipe_map(&editor->document.recipe)->seed;
    for (int32_t i = 0; i < editor->seeds.count; i++)
        if (editor->seeds.items[i] == seed)
            return;
    array_push(&editor->seeds, seed);
}

static void push_step(Editor *editor, Step step, bool amends) {
    while (editor->steps.count > editor->at + (amends && editor->at > 0 ? 0 : 1))
        step_free(&array_pop(&editor->steps));
    if (editor->steps.count > MOST_UNDO_STEPS) {
        step_free(editor->steps.items);
        memmove(editor->steps.items, editor->steps.items + 1, (size_t)--editor->steps.count * sizeof step);
    }
    step.number = ++editor->last_number;
    editor->at = editor->steps.count;
    array_push(&editor->steps, step);
    remember_seed(editor);
}

static Step take_step(const Editor *editor, const Step *before, Change change) {
    const Document *document = &editor->document;
    return (Step){
        .document = document_without_pixels(document),
        .mask = change.pixels ? snapshot_take(&document->mask, before->mask) : snapshot_hold(before->mask),
        .finished = change.pixels ? snapshot_take(&document->finished, before->finished)
                                  : snapshot_hold(before->finished),
        .home = before->home,
        .mask_painted = document->mask.pixels && (change.pixels ? change.painted : before->mask_painted)};
}

void editor_commit(Editor *editor, Change change) {
    Step step = take_step(editor, editor_step(editor), change);
    if (steps_match(&step, editor_step(editor)))
        step_free(&step);
    else
        push_step(editor, step, change.amends);
}

void home_remember(Home *home, const Document *document, uint64_t pixels_key) {
    document_free(&home->on_disk);
    home->on_disk = document_without_pixels(document);
    home->pixels_key = pixels_key;
}

void editor_adopt(Editor *editor, Document *document, const char *source) {
    document_free(&editor->document);
    editor->document = *document;
    *document = (Document){0};
    Step step =
        take_step(editor, editor->steps.count ? editor_step(editor) : &(Step){0}, (Change){.pixels = true});
    step.home = editor->homes.count;
    step.kept = true;
    const char *recipe = editor->document.recipe.path;
    Home home = {.source = string_format("%s", source),
                 .recipe = recipe ? string_format("%s", recipe) : NULL};
    home_remember(&home, &editor->document, step_pixels_key(&step));
    array_push(&editor->homes, home);
    push_step(editor, step, false);
}

bool editor_open(Editor *editor, const DocumentDef *def, Text *notes, Error *error) {
    *editor = (Editor){.first_source = *def};
    Document document;
    const bool opened = document_open(def, &document, notes, error);
    if (opened) {
        editor_adopt(editor, &document, def->source);
        editor_home(editor)->overridden = true;
    }
    document_free(&document);
    return opened;
}

// With `has_pixels`, the document's are already the step's.
static void restore(Editor *editor, bool has_pixels) {
    const Step *step = editor_step(editor);
    const double scale = recipe_map(&step->document.recipe)->scale;
    Document document = document_copy(&step->document);
    if (has_pixels) {
        document_move_pixels(&document, &editor->document);
    } else {
        document.mask = snapshot_restore(step->mask, scale);
        document.finished = snapshot_restore(step->finished, scale);
    }
    document_free(&editor->document);
    editor->document = document;
}

void editor_revert(Editor *editor) {
    restore(editor, false);
}

static bool move_by(Editor *editor, int32_t steps) {
    if (editor->at + steps < 0 || editor->at + steps >= editor->steps.count)
        return false;
    const Step *shown = editor_step(editor);
    editor->at += steps;
    restore(editor,
            shown->mask == editor_step(editor)->mask && shown->finished == editor_step(editor)->finished);
    return true;
}

bool editor_undo(Editor *editor) {
    return move_by(editor, -1);
}

bool editor_redo(Editor *editor) {
    return move_by(editor, 1);
}

uint64_t editor_key(const Editor *editor, Stage last) {
    return key_with(step_pixels_key(editor_step(editor)),
                    recipe_key(&editor->document.recipe, STAGE_READ, last));
}

void editor_free(Editor *editor) {
    for (int32_t i = 0; i < editor->steps.count; i++)
        step_free(&editor->steps.items[i]);
    for (int32_t i = 0; i < editor->homes.count; i++) {
        free(editor->homes.items[i].source);
        free(editor->homes.items[i].recipe);
        document_free(&editor->homes.items[i].on_disk);
    }
    array_free(&editor->steps);
    array_free(&editor->homes);
    array_free(&editor->seeds);
    document_free(&editor->document);
}
