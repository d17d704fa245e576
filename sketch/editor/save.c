#include "sketch/editor/storage.h"

#include "core/file.h"
#include "sketch/recipe/edit.h"

#include <string.h>

static int length_before_ending(const char *path) {
    const char *name = path_file_name(path), *dot = strrchr(name, '.');
    return (int)(dot && dot > name ? (size_t)(dot - path) : strlen(path));
}

char *editor_stem(const Editor *editor) {
    const char *source = editor_home(editor)->source;
    return string_format("%.*s", length_before_ending(source), source);
}

char *path_unused(const char *stem, const char *ending) {
    char *path = string_format("%s%s", stem, ending);
    for (int number = 2; file_exists(path); number++) {
        free(path);
        path = string_format("%s-%d%s", stem, number, ending);
    }
    return path;
}

static bool file_holds(const char *path, const Text *contents) {
    Text found = {0};
    const bool same = file_read(path, contents->length, &found, &(Error){0}) &&
                      found.length == contents->length &&
                      memcmp(text_string(&found), text_string(contents), found.length) == 0;
    text_free(&found);
    return same;
}

// A mask in other colours, of another size, or changed since it was read, is the user's own work.
static bool may_replace_mask(const Home *home, const char *path, const MapDef *map) {
    const Recipe *known = &home->on_disk.recipe;
    const RecipeFile *file = recipe_file(known, recipe_map(known)->mask.path);
    Image image = {0};
    const bool replaceable = file && file->path && file_is_same(file->path, path) &&
                             string_ends_with(path, ".png") && !home->on_disk.reading.assumed[0] &&
                             file_holds(path, &file->contents) &&
                             image_decode(text_bytes(&file->contents), &image, &(Error){0}) &&
                             image.width_px == map->size.width && image.height_px == map->size.height;
    image_free(&image);
    return replaceable;
}

// The name may have come from a stranger's PNG, so only its ending is used, and only if it is plain.
static char *path_for_new_file(const char *recipe_path, const char *key, const char *name) {
    static const char *const endings[] = {".png", ".jpg", ".jpeg",  ".bmp",   ".r16",
                                          ".raw", ".obj", ".style", ".poster"};
    const char *ending = ".txt";
    for (int i = 0; i < COUNT_OF(endings); i++)
        ending = string_ends_with(name, endings[i]) ? endings[i] : ending;
    const char *own = path_file_name(name);
    const int length = length_before_ending(own);
    // A style goes by its file's name, and finds a model by that of the model's.
    const bool keeps_name = (strcmp(ending, ".obj") == 0 || strcmp(ending, ".style") == 0) && own[0] != '.';
    char *beside = path_beside(recipe_path, own);
    char *stem = keeps_name ? string_format("%.*s", (int)(strlen(beside) - strlen(own)) + length, beside)
                            : string_format("%.*s-%s", length_before_ending(recipe_path), recipe_path, key);
    char *path = path_unused(stem, ending);
    free(stem);
    free(beside);
    return path;
}

// Puts one file where the recipe will find it, and points the recipe's text there.
static bool place_file(const Home *home, Recipe *recipe, const FileUse *use, bool same_home, Error *error) {
    const MapDef *map = recipe_map(recipe);
    const RecipeFile *file = recipe_file(recipe, use->attachment->path);
    char *path = path_beside(recipe->path, file->name), *name = string_format("%s", file->name);
    // A name from inside a PNG never leads out of the recipe's folder.
    const bool in_place = (file->path || !strchr(name, '/')) && file_holds(path, &file->contents);
    if (!in_place && !(same_home && use->attachment == &map->mask && may_replace_mask(home, path, map))) {
        free(path);
        free(name);
        path = path_for_new_file(recipe->path, use->setting->name, file->name);
        name = string_format("%s", path_file_name(path));
        edit_set(&recipe->text, section_header(use->section).chars, use->setting->name, name);
    }
    const bool placed = in_place || file_write(path, text_bytes(&file->contents), error);
    Text contents = {0};
    text_add_bytes(&contents, text_string(&file->contents), file->contents.length);
    recipe_attach(recipe, name, path, &contents);
    free(path);
    free(name);
    return placed;
}

static bool write_files(Editor *editor, const char *path, Error *error) {
    Recipe *recipe = &editor->document.recipe;
    const Home *home = editor_home(editor);
    const bool same_home = home->recipe && file_is_same(home->recipe, path);
    if (!file_check_writable(path, error) ||
        (editor_step(editor)->mask_painted && !document_store_mask(&editor->document, error)))
        return false;
    recipe_move(recipe, path);
    for (FileUse use = {0}; sections_next_file(&recipe->sections, &use);)
        if (!place_file(home, recipe, &use, same_home, error))
            return false;
    text_free(&recipe->written);
    text_add(&recipe->written, text_string(&recipe->text));
    return recipe_resolve(recipe, error) && file_write(path, text_bytes(&recipe->text), error);
}

static void settle_in(Editor *editor, const char *path) {
    Step *step = editor_step(editor);
    Home *home = editor_home(editor);
    free(editor->document.path);
    editor->document.path = string_format("%s", path);
    document_free(&step->document);
    step->document = document_without_pixels(&editor->document);
    for (int32_t i = 0; i < editor->steps.count; i++)
        editor->steps.items[i].kept &= editor->steps.items[i].home != step->home;
    step->kept = true;
    step->mask_painted = false;
    free(home->source);
    free(home->recipe);
    home->source = string_format("%s", path);
    home->recipe = string_format("%s", path);
    home->overridden = false;
    home_remember(home, &editor->document, step_pixels_key(step));
}

bool editor_save(Editor *editor, const char *path, Error *error) {
    const char *named = path ? path : editor_home(editor)->recipe;
    char *stem = editor_stem(editor),
         *target = named ? string_format("%s", named) : path_unused(stem, ".ini");
    const bool saved = write_files(editor, target, error);
    if (saved)
        settle_in(editor, target);
    else
        editor_revert(editor);
    free(target);
    free(stem);
    return saved;
}
