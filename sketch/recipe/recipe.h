// A recipe: its text, the files that it names, and the settings that come of them.
//
//     recipe_open(&recipe, "town.ini", "town.ini", bytes, &error);
//     recipe_set(&recipe, "map", "seed", "7", &error);
//     recipe_resolve(&recipe, &error);
#pragma once

#include "sketch/recipe/tables.h"

#include <stdatomic.h>

enum { MOST_RECIPE_BYTES = 1 << 20 };

// Never changed once made, so the copies of a recipe share it.
typedef struct {
    atomic_int holders;
    char *name; // as the recipe writes it
    char *path; // where it was read from; NULL when it came inside a PNG or was made in memory
    Text contents;
    uint64_t key; // equal for equal contents
} RecipeFile;

typedef struct {
    char *name; // for messages
    // The file, which its paths are relative to. NULL for a preset and for a recipe from inside a PNG, and
    // then it can open no path.
    char *path;
    Text text;
    Text written; // the text before any change: what the line numbers in messages refer to
    ARRAY(RecipeFile *) files;
    Sections sections; // as of the last recipe_resolve()
} Recipe;

// Reads the text, in any usual encoding, and checks each line. Free the recipe even on failure.
bool recipe_open(Recipe *recipe, const char *name, const char *path, Bytes text, Error *error);
Recipe recipe_copy(const Recipe *recipe);

// Makes `path` the recipe's own file.
void recipe_move(Recipe *recipe, const char *path);
void recipe_free(Recipe *recipe);

// Brings `sections` up to the text, attaches the files and checks that the values go together.
// On failure `sections` stays as it was.
bool recipe_resolve(Recipe *recipe, Error *error);

const MapDef *recipe_map(const Recipe *recipe);

// Changes whenever a setting or file that the stages from `first` to `last` read has changed. The mask is
// left out, since those who ask have its pixels.
uint64_t recipe_key(const Recipe *recipe, Stage first, Stage last);

// The same for the mask's file and its ink.
uint64_t recipe_mask_key(const Recipe *recipe);

// Checks the value and writes it into the text. A path is taken from the working folder, and read at once.
bool recipe_set(Recipe *recipe, const char *section, const char *key, const char *value, Error *error);

// The same for "section.key=value". A painter's name may be left out when it is the only one of its kind.
bool recipe_assign(Recipe *recipe, const char *assignment, Text *notes, Error *error);

// Takes over `contents`, in place of any file of that name. `path` may be NULL.
void recipe_attach(Recipe *recipe, const char *name, const char *path, Text *contents);
const RecipeFile *recipe_file(const Recipe *recipe, const char *name);

// Steps through the settings that name a file: start with a zeroed one.
typedef struct {
    const Section *section;
    const Setting *setting;
    Attachment *attachment;
    int32_t next;
} FileUse;
bool sections_next_file(const Sections *sections, FileUse *use);

// Reads a source or a file that a recipe names, under the size limit for its kind.
bool input_read(const char *path, Text *contents, Error *error);
