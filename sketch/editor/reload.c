#include "sketch/editor/storage.h"

#include <string.h>

void editor_watch(const Editor *editor, Watch *watch) {
    watch_clear(watch);
    const Document *documents[] = {&editor_home(editor)->on_disk, &editor->document};
    for (int i = 0; i < COUNT_OF(documents); i++)
        for (int32_t k = 0; document_input(documents[i], k); k++)
            watch_add(watch, document_input(documents[i], k));
}

// Reads again the files that were named in the window, which the source on disk knows nothing of.
static bool refresh_files(Recipe *recipe, Error *error) {
    for (int32_t i = 0; i < recipe->files.count; i++) {
        const RecipeFile *file = recipe->files.items[i];
        Text contents = {0};
        if (file->path && input_read(file->path, &contents, error))
            recipe_attach(recipe, file->name, file->path, &contents);
        text_free(&contents);
    }
    return recipe_resolve(recipe, error);
}

// The source's own text has not changed: the window's settings stay, over the files as they are now.
static bool keep_settings(Editor *editor, const Document *fresh, bool pixels_changed, Text *notes,
                          Error *error) {
    Document *document = &editor->document;
    const uint64_t old_mask = recipe_mask_key(&document->recipe);
    const RecipeFile *carried = recipe_file(&fresh->recipe, recipe_map(&fresh->recipe)->mask.path);
    if (pixels_changed && carried && !carried->path) {
        Text contents = {0};
        text_add_bytes(&contents, text_string(&carried->contents), carried->contents.length);
        recipe_attach(&document->recipe, carried->name, NULL, &contents);
    }
    if (!refresh_files(&document->recipe, error))
        return false;
    const bool reread = recipe_mask_key(&document->recipe) != old_mask;
    if (reread && !document_load_mask(document, notes, error))
        return false;
    editor_commit(editor, (Change){.pixels = reread});
    return true;
}

// Unsaved strokes stay unless the pixels on disk changed too.
static void take_settings(Editor *editor, const Document *fresh, bool pixels_changed) {
    const bool keeps_strokes = !pixels_changed && editor_step(editor)->mask_painted;
    Document document = keeps_strokes ? document_without_pixels(fresh) : document_copy(fresh);
    if (keeps_strokes) {
        document_move_pixels(&document, &editor->document);
        document_fit_pixels(&document);
    }
    document_free(&editor->document);
    editor->document = document;
    editor_commit(editor, (Change){.pixels = true, .painted = keeps_strokes});
}

static uint64_t pixels_key(const Editor *editor, const Document *document) {
    const Step step = {.mask = snapshot_take(&document->mask, editor_step(editor)->mask),
                       .finished = snapshot_take(&document->finished, editor_step(editor)->finished)};
    const uint64_t key = step_pixels_key(&step);
    snapshot_release(step.mask);
    snapshot_release(step.finished);
    return key;
}

static bool take_in(Editor *editor, const Document *fresh, Text *notes, Error *error) {
    Home *home = editor_home(editor);
    const uint64_t key = pixels_key(editor, fresh);
    const bool was_kept = editor_step(editor)->kept;
    const bool pixels_changed =
        fresh->finished.pixels ? key != home->pixels_key
                               : recipe_mask_key(&fresh->recipe) != recipe_mask_key(&home->on_disk.recipe);
    const bool text_changed =
        strcmp(text_string(&fresh->recipe.text), text_string(&home->on_disk.recipe.text)) != 0;
    if (text_changed || (pixels_changed && fresh->finished.pixels))
        take_settings(editor, fresh, pixels_changed);
    else if (!keep_settings(editor, fresh, pixels_changed, notes, error))
        return false;
    editor_step(editor)->kept = was_kept;
    home_remember(home, fresh, key);
    return true;
}

bool editor_reload(Editor *editor, Text *notes, Error *error) {
    const Home *home = editor_home(editor);
    DocumentDef def = home->overridden ? editor->first_source : (DocumentDef){.repaint = true};
    def.source = home->source;
    Document fresh;
    const bool reloaded = document_open(&def, &fresh, notes, error) && take_in(editor, &fresh, notes, error);
    if (!reloaded)
        editor_revert(editor);
    document_free(&fresh);
    return reloaded;
}
