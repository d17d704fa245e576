#include "sketch/document/document.h"

#include "core/file.h"
#include "sketch/document/map_png.h"
#include "sketch/document/pixels.h"
#include "sketch/recipe/edit.h"

bool document_load_mask(Document *document, Text *notes, Error *error) {
    const MapDef *map = recipe_map(&document->recipe);
    Canvas mask;
    if (!pixels_from_mask(map, map->ink, &mask, &document->reading, notes, error))
        return false;
    canvas_free(&document->mask);
    document->mask = mask;
    return true;
}

bool document_store_mask(Document *document, Error *error) {
    Recipe *recipe = &document->recipe;
    const char *named = recipe_map(recipe)->mask.path;
    char *name = string_format("%s", string_ends_with(named, ".png") ? named : "mask.png");
    Text contents = {0};
    mask_png_encode(&document->mask, &contents);
    recipe_attach(recipe, name, NULL, &contents);
    edit_set(&recipe->text, "map", "mask", name);
    edit_remove_key(&recipe->text, "map", "ink");
    free(name);
    return recipe_resolve(recipe, error);
}

Document document_without_pixels(const Document *document) {
    Document copy = *document;
    copy.path = document->path ? string_format("%s", document->path) : NULL;
    copy.recipe = recipe_copy(&document->recipe);
    copy.mask = copy.finished = (Canvas){0};
    return copy;
}

Document document_copy(const Document *document) {
    Document copy = document_without_pixels(document);
    if (document->mask.pixels)
        copy.mask = canvas_copy(&document->mask);
    if (document->finished.pixels)
        copy.finished = canvas_copy(&document->finished);
    return copy;
}

void document_move_pixels(Document *to, Document *from) {
    to->mask = from->mask;
    to->finished = from->finished;
    to->mask.scale = to->finished.scale = recipe_map(&to->recipe)->scale;
    from->mask = from->finished = (Canvas){0};
}

void document_fit_pixels(Document *document) {
    if (document->mask.pixels)
        document->mask = pixels_fitted(document->mask, recipe_map(&document->recipe));
    if (document->finished.pixels)
        document->finished = pixels_fitted(document->finished, recipe_map(&document->recipe));
}

void document_free(Document *document) {
    free(document->path);
    document->path = NULL;
    recipe_free(&document->recipe);
    canvas_free(&document->mask);
    canvas_free(&document->finished);
}

const char *document_input(const Document *document, int32_t index) {
    if (document->path && index-- == 0)
        return document->path;
    for (int32_t i = 0; i < document->recipe.files.count; i++)
        if (document->recipe.files.items[i]->path && index-- == 0)
            return document->recipe.files.items[i]->path;
    return NULL;
}

bool document_check_output(const Document *document, const char *path, Error *error) {
    for (int32_t i = 0; document_input(document, i); i++)
        if (file_is_same(path, document_input(document, i)))
            return fail(error, "%s: is also an input; write to another name", path);
    return file_check_writable(path, error);
}

Canvas *document_canvas(Document *document) {
    const MapDef *map = recipe_map(&document->recipe);
    if (document->finished.pixels)
        return &document->finished;
    if (!document->mask.pixels)
        document->mask = canvas_new(map->size.width, map->size.height, map->scale);
    return &document->mask;
}
