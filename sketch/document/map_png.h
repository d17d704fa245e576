// The map PNG, which is the whole document: pixels, recipe and the recipe's files. See docs/formats.md.
#pragma once

#include "core/canvas.h"
#include "core/image.h"
#include "sketch/recipe/recipe.h"

enum { FORMAT_VERSION = 1 };

// Appends the file. `retouched` marks pixels that the recipe would not paint again. `dates` is from
// dates_encode(), or empty.
void map_png_encode(const Recipe *recipe, const Canvas *map, bool retouched, Bytes dates, Text *file);

// Appends a plain PNG of the canvas, marked as being in the palette.
void mask_png_encode(const Canvas *mask, Text *file);

// The chunk by which another PNG, such as a poster, carries a whole map PNG and reopens as it.
PngChunk map_png_carrier(Bytes map_png);

// The map PNG that the file carries, or else the file itself.
Bytes map_png_carried(Bytes file);

// What the program wrote into a picture file. All zero for anyone else's.
typedef struct {
    int32_t version;
    Text recipe; // `chars` is NULL in a mask
    Text pixels; // the fingerprint of the pixels as they were written
} MapMarks;

bool map_png_read_marks(Bytes file, MapMarks *marks, Error *error);
void map_marks_free(MapMarks *marks);

// Whether the pixels are still those that the program wrote, and so exactly in the palette.
bool map_marks_match(const MapMarks *marks, const Image *image);

// Whether they were already retouched when it wrote them.
bool map_marks_retouched(const MapMarks *marks);
void map_png_attach_files(Bytes file, Recipe *recipe);

// The dates that came with those files; empty when there were none.
Bytes map_png_dates(const Recipe *recipe);
