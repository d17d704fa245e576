// What a SOURCE stands for, whether it was a preset, a recipe, a map PNG or anyone's picture.
//
// A picture with no recipe becomes the mask of a recipe with no painters, so there is one road to a city.
#pragma once

#include "sketch/picture/picture.h"
#include "sketch/recipe/recipe.h"
#include "walkers/habits.h"

typedef struct {
    char *path; // of the source; NULL for a preset
    Recipe recipe;
    Canvas mask;     // at the map's size; `pixels` is NULL when there is none
    Canvas finished; // a map PNG's pixels, where they are to be taken as they are; else `pixels` is NULL
    bool retouched;  // `finished` is not what the recipe paints
    bool drawn;      // the source was a picture with no recipe
    Reading reading; // of that picture, or of the mask
    const WalkerHabits *habits; // from a program that uses the library; else NULL
} Document;

// A change from the command line. `origin` is how the user typed it, for messages.
typedef struct {
    const char *assignment, *origin;
} Override;

typedef struct {
    const char *source; // a preset's name or a path
    const Override *overrides;
    int32_t override_count;
    bool repaint; // paint a map PNG anew from its recipe, unless it was retouched
} DocumentDef;

// Notes are appended a line each. Free the document even on failure.
bool document_open(const DocumentDef *def, Document *document, Text *notes, Error *error);
Document document_copy(const Document *document);
Document document_without_pixels(const Document *document);

// Gives the mask and the finished map to a document that has neither.
void document_move_pixels(Document *to, Document *from);

// Brings the mask and the finished map to the recipe's size and scale.
void document_fit_pixels(Document *document);
void document_free(Document *document);

// What a brush paints on: the mask, made if there is none, or a finished map's own pixels.
Canvas *document_canvas(Document *document);

// Makes `mask` from the recipe's file, after either has changed.
bool document_load_mask(Document *document, Text *notes, Error *error);

// The other way: makes the recipe's file from `mask`.
bool document_store_mask(Document *document, Error *error);

// The path of the index-th file that was read: the source, then the recipe's files. NULL past the last.
const char *document_input(const Document *document, int32_t index);

// Refuses a path that cannot be written, or that is one of those.
bool document_check_output(const Document *document, const char *path, Error *error);
