#include "sketch/recipe/recipe.h"

#include "core/file.h"
#include "core/image.h"
#include "core/random.h"
#include "sketch/recipe/entries.h"
#include "sketch/recipe/resolve.h"

#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

// Room for the largest picture, stored with no compression.
static const size_t MOST_PICTURE_BYTES = (size_t)1100 << 20;

static bool is_picture_file(const char *path) {
    struct stat status;
    // Peeking would eat the start of a pipe.
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode))
        return true;
    uint8_t head[32];
    FILE *stream = fopen(path, "rbe");
    const size_t size = stream ? fread(head, 1, sizeof head, stream) : 0;
    if (stream)
        fclose(stream);
    return image_is_picture((Bytes){head, size}) || string_ends_with(path, ".r16") ||
           string_ends_with(path, ".raw");
}

bool input_read(const char *path, Text *contents, Error *error) {
    return file_read(path, is_picture_file(path) ? MOST_PICTURE_BYTES : MOST_RECIPE_BYTES, contents, error);
}

bool recipe_open(Recipe *recipe, const char *name, const char *path, Bytes text, Error *error) {
    *recipe = (Recipe){.name = string_format("%s", name), .path = path ? string_format("%s", path) : NULL};
    if (text.size > MOST_RECIPE_BYTES)
        return fail(error, "%s: is larger than the limit of 1 MiB for a recipe; shorten it", name);
    if (!text_decode(&recipe->text, text, error))
        return fail(error, "%s: is neither a recipe nor a PNG, JPEG or BMP; save it as one of those", name);
    text_add(&recipe->written, text_string(&recipe->text));
    return sections_resolve(name, text_string(&recipe->text), &recipe->sections, error);
}

Recipe recipe_copy(const Recipe *recipe) {
    Recipe copy = {.name = string_format("%s", recipe->name),
                   .path = recipe->path ? string_format("%s", recipe->path) : NULL};
    text_add(&copy.text, text_string(&recipe->text));
    text_add(&copy.written, text_string(&recipe->written));
    for (int32_t i = 0; i < recipe->files.count; i++) {
        recipe->files.items[i]->holders++;
        array_push(&copy.files, recipe->files.items[i]);
    }
    for (int32_t i = 0; i < recipe->sections.count; i++) {
        const Section *section = &recipe->sections.items[i];
        memcpy(sections_add(&copy.sections, section->table, section->name), section->def,
               section->table->def_size);
    }
    return copy;
}

void recipe_move(Recipe *recipe, const char *path) {
    free(recipe->name);
    free(recipe->path);
    recipe->name = string_format("%s", path);
    recipe->path = string_format("%s", path);
}

static void release(RecipeFile *file) {
    if (--file->holders > 0)
        return;
    free(file->name);
    free(file->path);
    text_free(&file->contents);
    free(file);
}

void recipe_free(Recipe *recipe) {
    free(recipe->name);
    free(recipe->path);
    text_free(&recipe->text);
    text_free(&recipe->written);
    for (int32_t i = 0; i < recipe->files.count; i++)
        release(recipe->files.items[i]);
    array_free(&recipe->files);
    sections_free(&recipe->sections);
    *recipe = (Recipe){0};
}

const MapDef *recipe_map(const Recipe *recipe) {
    return sections_find(&recipe->sections, &map_table, "");
}

const RecipeFile *recipe_file(const Recipe *recipe, const char *name) {
    for (int32_t i = 0; i < recipe->files.count; i++)
        if (strcmp(recipe->files.items[i]->name, name) == 0)
            return recipe->files.items[i];
    return NULL;
}

bool sections_next_file(const Sections *sections, FileUse *use) {
    for (int32_t index = use->section ? (int32_t)(use->section - sections->items) : 0;
         index < sections->count; index++, use->next = 0) {
        use->section = &sections->items[index];
        while (use->next < use->section->table->row_count) {
            use->setting = &use->section->table->rows[use->next++];
            if (use->setting->kind != SETTING_FILE)
                continue;
            use->attachment = (Attachment *)((char *)use->section->def + use->setting->offset);
            if (use->attachment->path[0])
                return true;
        }
    }
    return false;
}

void recipe_attach(Recipe *recipe, const char *name, const char *path, Text *contents) {
    RecipeFile *file = NEW(RecipeFile, 1);
    file->holders = 1;
    file->name = string_format("%s", name);
    file->path = path ? string_format("%s", path) : NULL;
    file->contents = *contents;
    file->key = key_with(contents->length, crc32_z(0, text_bytes(contents).data, contents->length));
    *contents = (Text){0};
    for (FileUse use = {0}; sections_next_file(&recipe->sections, &use);)
        if (strcmp(use.attachment->path, file->name) == 0)
            use.attachment->contents = text_bytes(&file->contents);
    for (int32_t i = 0; i < recipe->files.count; i++)
        if (strcmp(recipe->files.items[i]->name, file->name) == 0) {
            release(recipe->files.items[i]);
            recipe->files.items[i] = file;
            return;
        }
    array_push(&recipe->files, file);
}

// Says which line of the file the failure is about.
static bool fail_at(const Recipe *recipe, const Section *section, const char *key, Error *error) {
    const Header header = section_header(section);
    Entries entries = {0};
    entries_read("", text_string(&recipe->written), &entries, &(Error){0});
    const Entry *entry = entries_find(&entries, header.chars, key);
    char line[16] = "";
    if (entry)
        snprintf(line, sizeof line, ":%d", entry->line);
    entries_free(&entries);
    return fail(error, "%s%s: [%s] %s", recipe->name, line, header.chars, error->message);
}

static bool load_file(Recipe *recipe, const FileUse *use, Error *error) {
    const char *name = use->attachment->path;
    if (!recipe->path)
        return fail(error, "%s names '%s', which it does not carry; give the file with --set %s.%s=FILE",
                    use->setting->name, name, section_header(use->section).chars, use->setting->name);
    char *path = path_beside(recipe->path, name);
    // A recipe written on Windows.
    for (char *at = path; !file_exists(path) && (at = strchr(at, '\\'));)
        *at = '/';
    Text contents = {0};
    const bool read = input_read(path, &contents, error);
    if (read)
        recipe_attach(recipe, name, path, &contents);
    text_free(&contents);
    free(path);
    return read;
}

static bool complete_sections(Recipe *recipe, const Sections *sections, Error *error) {
    for (FileUse use = {0}; sections_next_file(sections, &use);) {
        if (!recipe_file(recipe, use.attachment->path) && !load_file(recipe, &use, error))
            return fail_at(recipe, use.section, use.setting->name, error);
        use.attachment->contents = text_bytes(&recipe_file(recipe, use.attachment->path)->contents);
    }
    for (int32_t i = 0; i < sections->count; i++) {
        const Section *section = &sections->items[i];
        if (section->table->check && !section->table->check(section->def, error))
            return fail_at(recipe, section, NULL, error);
    }
    return true;
}

bool recipe_resolve(Recipe *recipe, Error *error) {
    Sections sections = {0};
    if (!sections_resolve(recipe->name, text_string(&recipe->text), &sections, error))
        return false;
    const bool complete = complete_sections(recipe, &sections, error);
    sections_free(complete ? &recipe->sections : &sections);
    if (complete)
        recipe->sections = sections;
    return complete;
}
