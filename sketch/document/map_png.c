#include "sketch/document/map_png.h"

#include "core/image_formats.h"
#include "core/png_chunks.h"
#include "core/random.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

// Text chunks, which more editors keep than any other kind.
static const char VERSION_KEY[] = "citysketch-version", RECIPE_KEY[] = "citysketch-recipe",
                  PIXELS_KEY[] = "citysketch-pixels";

// Follows the fingerprint of pixels that the recipe would not paint again.
#define RETOUCHED " retouched"

// Private, ancillary and safe to copy.
#define FILE_CHUNK "ciFl"
#define MAP_CHUNK "ciMp"
#define DATES_CHUNK "ciTk"

// The dates stay among the recipe's files, under a name that no setting can give.
static const char DATES_NAME[] = "\ndates";

enum { MOST_MARK_BYTES = 64, MOST_CARRIED_FILES = 1024 };

typedef struct {
    char digits[24];
} Fingerprint;

typedef ARRAY(PngChunk) Chunks;

// FNV-1a over each row's 24-bit pixels.
static Fingerprint fingerprint(const uint32_t *pixels, int32_t width_px, int32_t height_px) {
    uint64_t sum = (uint64_t)width_px;
#pragma omp parallel for schedule(static) reduction(+ : sum)
    for (int32_t row = 0; row < height_px; row++) {
        const uint32_t *line = pixels + (size_t)row * (size_t)width_px;
        uint64_t hash = 0xcbf29ce484222325U;
        for (int32_t column = 0; column < width_px; column++)
            hash = (hash ^ (line[column] & 0xFFFFFF)) * 0x100000001b3U;
        sum += key_with(hash, (uint64_t)row);
    }
    Fingerprint print;
    snprintf(print.digits, sizeof print.digits, "%016" PRIx64, sum);
    return print;
}

static void add_files(Chunks *chunks, const Recipe *recipe) {
    for (int32_t i = 0; i < recipe->files.count; i++) {
        const RecipeFile *file = recipe->files.items[i];
        bool used = false;
        for (FileUse use = {0}; !used && sections_next_file(&recipe->sections, &use);)
            used = strcmp(use.attachment->path, file->name) == 0;
        if (!used)
            continue;
        Text contents = {0};
        text_add_bytes(&contents, file->name, strlen(file->name) + 1);
        text_add_bytes(&contents, text_string(&file->contents), file->contents.length);
        array_push(chunks, (PngChunk){FILE_CHUNK, text_bytes(&contents)});
    }
}

static Chunks chunks_begin(const Canvas *canvas, bool retouched) {
    Chunks chunks = {0};
    char mark[MOST_MARK_BYTES];
    snprintf(mark, sizeof mark, "%d", FORMAT_VERSION);
    array_push(&chunks, png_make_text(VERSION_KEY, mark));
    snprintf(mark, sizeof mark, "%s%s",
             fingerprint(canvas->pixels, canvas->width_px, canvas->height_px).digits,
             retouched ? RETOUCHED : "");
    array_push(&chunks, png_make_text(PIXELS_KEY, mark));
    return chunks;
}

static void encode_and_free(const Canvas *canvas, Chunks *chunks, Text *file) {
    png_encode(&(PngDef){.width_px = canvas->width_px,
                         .height_px = canvas->height_px,
                         .pixels = canvas->pixels,
                         .chunks = chunks->items,
                         .chunk_count = chunks->count},
               file);
    for (int32_t i = 0; i < chunks->count; i++)
        free((void *)chunks->items[i].contents.data);
    array_free(chunks);
}

void map_png_encode(const Recipe *recipe, const Canvas *map, bool retouched, Bytes dates, Text *file) {
    Chunks chunks = chunks_begin(map, retouched);
    array_push(&chunks, png_make_text(RECIPE_KEY, text_string(&recipe->text)));
    add_files(&chunks, recipe);
    if (dates.size > 0)
        array_push(&chunks, (PngChunk){DATES_CHUNK, {memory_copy(dates.data, dates.size, 1), dates.size}});
    encode_and_free(map, &chunks, file);
}

void mask_png_encode(const Canvas *mask, Text *file) {
    Chunks chunks = chunks_begin(mask, false);
    encode_and_free(mask, &chunks, file);
}

PngChunk map_png_carrier(Bytes map_png) {
    return (PngChunk){MAP_CHUNK, map_png};
}

Bytes map_png_carried(Bytes file) {
    Bytes carried;
    return png_is(file) && png_next_chunk(file, MAP_CHUNK, &(size_t){0}, &carried) ? carried : file;
}

bool map_png_read_marks(Bytes file, MapMarks *marks, Error *error) {
    *marks = (MapMarks){0};
    Text version = {0};
    const bool read = !png_is(file) || png_find_text(file, VERSION_KEY, MOST_MARK_BYTES, &version, error);
    marks->version = (int32_t)clamp((double)strtol(text_string(&version), NULL, 10), 0, INT32_MAX);
    text_free(&version);
    if (!read || marks->version == 0)
        return read;
    if (marks->version > FORMAT_VERSION)
        return fail(error, "is in format %d, and this citysketch reads up to %d; update citysketch",
                    marks->version, FORMAT_VERSION);
    return png_find_text(file, RECIPE_KEY, MOST_RECIPE_BYTES, &marks->recipe, error) &&
           png_find_text(file, PIXELS_KEY, MOST_MARK_BYTES, &marks->pixels, error);
}

void map_marks_free(MapMarks *marks) {
    text_free(&marks->recipe);
    text_free(&marks->pixels);
}

bool map_marks_retouched(const MapMarks *marks) {
    return strstr(text_string(&marks->pixels), RETOUCHED);
}

bool map_marks_match(const MapMarks *marks, const Image *image) {
    if (!marks->pixels.chars)
        return false;
    uint32_t common_bits = UINT32_MAX;
    for (size_t i = 0; i < (size_t)image->width_px * (size_t)image->height_px; i++)
        common_bits &= image->pixels[i];
    const Fingerprint print = fingerprint(image->pixels, image->width_px, image->height_px);
    return common_bits >> 24 == 255 && strncmp(marks->pixels.chars, print.digits, strlen(print.digits)) == 0;
}

void map_png_attach_files(Bytes file, Recipe *recipe) {
    Bytes chunk;
    size_t cursor = 0;
    for (int i = 0; i < MOST_CARRIED_FILES && png_next_chunk(file, FILE_CHUNK, &cursor, &chunk); i++) {
        const size_t name_bytes = strnlen((const char *)chunk.data, chunk.size) + 1;
        if (name_bytes > chunk.size)
            continue;
        Text contents = {0};
        text_add_bytes(&contents, chunk.data + name_bytes, chunk.size - name_bytes);
        recipe_attach(recipe, (const char *)chunk.data, NULL, &contents);
    }
    if (png_next_chunk(file, DATES_CHUNK, &(size_t){0}, &chunk)) {
        Text contents = {0};
        text_add_bytes(&contents, chunk.data, chunk.size);
        recipe_attach(recipe, DATES_NAME, NULL, &contents);
    }
}

Bytes map_png_dates(const Recipe *recipe) {
    const RecipeFile *file = recipe_file(recipe, DATES_NAME);
    return file ? text_bytes(&file->contents) : (Bytes){0};
}
