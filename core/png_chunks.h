// The ancillary chunks of a PNG, read without decoding its pixels.
#pragma once

#include "core/image.h"

// Finds the next chunk called `name` whose checksum is right. `cursor` starts at 0.
bool png_next_chunk(Bytes file, const char *name, size_t *cursor, Bytes *contents);

// Appends the text under `keyword`, from whichever kind of text chunk an editor left it in. `text->chars`
// stays NULL when there is none. Fails on text longer than `most_bytes`.
bool png_find_text(Bytes file, const char *keyword, size_t most_bytes, Text *text, Error *error);

// A "tEXt" chunk, which more editors keep, for plain ASCII; otherwise "iTXt". Its contents are released with
// free().
PngChunk png_make_text(const char *keyword, const char *utf8);
