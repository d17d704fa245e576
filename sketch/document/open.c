// Opening each kind of source.
#include "sketch/document/document.h"

#include "core/file.h"
#include "sketch/document/map_png.h"
#include "sketch/document/pixels.h"
#include "sketch/recipe/edit.h"
#include "sketch/recipe/entries.h"
#include "sketch/recipe/presets.h"

#include <stdio.h>
#include <string.h>

// One opening of a source.
typedef struct {
    const DocumentDef *def;
    Document *document;
    Text *notes;
    Error *error;
} Opening;

static bool apply_overrides(const Opening *opening) {
    for (int32_t i = 0; i < opening->def->override_count; i++) {
        const Override *override = &opening->def->overrides[i];
        if (!recipe_assign(&opening->document->recipe, override->assignment, opening->notes, opening->error))
            return fail_in(opening->error, override->origin);
    }
    return recipe_resolve(&opening->document->recipe, opening->error);
}

static bool open_recipe(const Opening *opening, const char *path, Bytes text) {
    return recipe_open(&opening->document->recipe, opening->def->source, path, text, opening->error) &&
           apply_overrides(opening) && document_load_mask(opening->document, opening->notes, opening->error);
}

static bool has_size(const Recipe *recipe) {
    Entries entries = {0};
    entries_read(recipe->name, text_string(&recipe->text), &entries, &(Error){0});
    const bool found = entries_find(&entries, "map", "size");
    entries_free(&entries);
    return found;
}

static void write_size(Recipe *recipe, int32_t width_px, int32_t height_px) {
    char size[32];
    snprintf(size, sizeof size, "%dx%d", width_px, height_px);
    edit_set(&recipe->text, "map", "size", size);
}

// A mask from the command line shows through wherever the picture has plain land.
static bool lay_mask_under(const Opening *opening, Canvas *picture) {
    Canvas under;
    if (!pixels_from_mask(recipe_map(&opening->document->recipe), UNSET_COLOUR, &under, &(Reading){0},
                          opening->notes, opening->error))
        return false;
    if (under.pixels)
        canvas_underlay(picture, &under);
    canvas_free(&under);
    return true;
}

static bool open_drawing(const Opening *opening, Text *file) {
    Document *document = opening->document;
    Recipe *recipe = &document->recipe;
    const char *source = opening->def->source;
    document->drawn = true;
    if (!recipe_open(recipe, source, NULL, string_bytes("[map]\n"), opening->error) ||
        !apply_overrides(opening) ||
        !pixels_from_file(source, text_bytes(file), recipe_map(recipe)->ink, &document->mask,
                          &document->reading, opening->notes, opening->error))
        return false;
    if (!has_size(recipe))
        write_size(recipe, document->mask.width_px, document->mask.height_px);
    if (!recipe_resolve(recipe, opening->error))
        return false;
    document->mask = pixels_fitted(document->mask, recipe_map(recipe));
    if (recipe_map(recipe)->mask.contents.data)
        return lay_mask_under(opening, &document->mask) && document_store_mask(document, opening->error);
    const char *name = file->chars[0] == 'B'   ? "drawing.bmp"
                       : file->chars[1] == 'P' ? "drawing.png"
                                               : "drawing.jpg";
    recipe_attach(recipe, name, NULL, file);
    edit_set(&recipe->text, "map", "mask", name);
    return recipe_resolve(recipe, opening->error);
}

// A map that was enlarged or shrunk whole still covers the same ground.
static void follow_resizing(const Opening *opening, const Image *image) {
    Recipe *recipe = &opening->document->recipe;
    const MapDef *map = recipe_map(recipe);
    if (map->size.width == image->width_px && map->size.height == image->height_px)
        return;
    const double ratio = (double)map->size.width / image->width_px;
    char scale[32];
    snprintf(scale, sizeof scale, "%.10g", map->scale * ratio);
    if (fabs(image->height_px * ratio - map->size.height) <= ratio &&
        recipe_set(recipe, "map", "scale", scale, &(Error){0}))
        text_format(opening->notes,
                    "%s: seems resized, and is read at %s m to a pixel; if it was cropped, give --scale %g\n",
                    opening->def->source, scale, map->scale);
    write_size(recipe, image->width_px, image->height_px);
}

// `stored` is the recipe as the PNG had it. Takes over the image.
static bool keep_pixels(const Opening *opening, const Recipe *stored, Image *image, bool as_written) {
    Document *document = opening->document;
    const MapDef *map = recipe_map(&document->recipe);
    const bool new_mask =
        recipe_file(&document->recipe, map->mask.path) != recipe_file(stored, recipe_map(stored)->mask.path);
    // The recipe's own ink is its mask's; only one from the command line is about these pixels.
    const uint32_t ink = map->ink != recipe_map(stored)->ink && !new_mask ? map->ink : UNSET_COLOUR;
    const bool reread = !as_written || ink != UNSET_COLOUR;
    document->retouched |=
        reread || new_mask || map->size.width != image->width_px || map->size.height != image->height_px;
    document->finished =
        pixels_fitted(reread ? pixels_from_image(opening->def->source, image, &(PictureDef){.ink = ink},
                                                 &document->reading, opening->notes)
                             : picture_to_canvas(image, &(PictureDef){.in_palette = true}, &(Reading){0}),
                      map);
    if (!document->retouched && (recipe_map(stored)->seed != map->seed ||
                                 recipe_key(stored, STAGE_PAINT, STAGE_PAINT) !=
                                     recipe_key(&document->recipe, STAGE_PAINT, STAGE_PAINT)))
        text_format(opening->notes,
                    "%s: its streets are taken as they are; 'citysketch map' paints them anew\n",
                    opening->def->source);
    return !new_mask || lay_mask_under(opening, &document->finished);
}

// How a carried mask is read was told when the map was made.
static bool load_mask_quietly(const Opening *opening) {
    const Recipe *recipe = &opening->document->recipe;
    const RecipeFile *file = recipe_file(recipe, recipe_map(recipe)->mask.path);
    Text unwanted = {0};
    const bool loaded = document_load_mask(opening->document, file && file->path ? opening->notes : &unwanted,
                                           opening->error);
    text_free(&unwanted);
    return loaded;
}

static bool open_decoded_map(const Opening *opening, Bytes file, const MapMarks *marks, Image *image) {
    Document *document = opening->document;
    Recipe *recipe = &document->recipe;
    const char *source = opening->def->source;
    if (!recipe_open(recipe, source, NULL, text_bytes(&marks->recipe), opening->error))
        return false;
    map_png_attach_files(file, recipe);
    // An editor may keep the text and drop the mask. The pixels still show it, but cannot be painted again.
    const bool mask_lost =
        recipe_map(recipe)->mask.path[0] && !recipe_file(recipe, recipe_map(recipe)->mask.path);
    if (mask_lost)
        edit_remove_key(&recipe->text, "map", "mask");
    const bool as_written = map_marks_match(marks, image);
    document->retouched = mask_lost || !as_written || map_marks_retouched(marks);
    follow_resizing(opening, image);
    if (document->retouched && opening->def->repaint)
        text_format(opening->notes, "%s: was retouched, so its pixels are kept and not painted again\n",
                    source);
    Recipe stored = recipe_copy(recipe);
    const bool opened =
        apply_overrides(opening) && load_mask_quietly(opening) &&
        ((opening->def->repaint && !document->retouched) || keep_pixels(opening, &stored, image, as_written));
    recipe_free(&stored);
    return opened;
}

static bool open_map(const Opening *opening, Bytes file, const MapMarks *marks) {
    Image image;
    if (!image_decode(file, &image, opening->error))
        return fail_in(opening->error, opening->def->source);
    const bool opened = open_decoded_map(opening, file, marks, &image);
    image_free(&image);
    return opened;
}

static bool open_picture(const Opening *opening, Text *file) {
    const Bytes bytes = map_png_carried(text_bytes(file));
    MapMarks marks;
    const bool opened = !map_png_read_marks(bytes, &marks, opening->error)
                            ? fail_in(opening->error, opening->def->source)
                        : marks.recipe.chars ? open_map(opening, bytes, &marks)
                                             : open_drawing(opening, file);
    map_marks_free(&marks);
    return opened;
}

bool document_open(const DocumentDef *def, Document *document, Text *notes, Error *error) {
    *document = (Document){0};
    const Opening opening = {def, document, notes, error};
    Preset preset;
    // A preset's name always means the preset, so that a stray file cannot change what a script does.
    if (preset_find(def->source, &preset))
        return open_recipe(&opening, NULL, string_bytes(preset.text));
    if (!file_exists(def->source) && !strpbrk(def->source, "./"))
        return fail(error, "%s: is neither a file nor a preset; the nearest preset is '%s'", def->source,
                    preset_nearest(def->source, &preset));
    document->path = string_format("%s", def->source);
    Text file = {0};
    const bool opened =
        input_read(def->source, &file, error) &&
        (file.length > 0 || fail(error, "%s: is empty; save it again", def->source)) &&
        (image_is_picture(text_bytes(&file)) ? open_picture(&opening, &file)
                                             : open_recipe(&opening, def->source, text_bytes(&file)));
    text_free(&file);
    return opened;
}
