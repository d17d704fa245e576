// A small town for tests of the whole program.
#pragma once

#include "core/image.h"
#include "core/memory.h"
#include "core/palette.h"

// 400 px square, with comments that edits must keep.
extern const char small_town[];

// A picture in the scratch folder. Fails the test when it cannot be read.
Image scratch_image(const char *name);
bool scratch_pixels_equal(const char *a, const char *b);

// `column` and `row` count from the top left.
uint32_t scratch_pixel(const char *name, int32_t column, int32_t row);

// A number from what `citysketch stats ARGUMENTS` prints.
double stat_of(const char *arguments, const char *name);

// Runs the shell line, and asserts its exit status and that it said one line, which has `words`.
void assert_refused(const char *line, int status, const char *words);
