// A sketch's recipe and files on disk: saving them, and following changes that other programs make.
#pragma once

#include "core/watch.h"
#include "sketch/editor/editor.h"

// The source's folder and name without its ending, such as "maps/harbour": what new files are named after.
// Released with free().
char *editor_stem(const Editor *editor);

// STEM + ENDING, or the first of STEM-2 + ENDING, STEM-3 + ENDING... that no file has. Released with free().
char *path_unused(const char *stem, const char *ending);

// Writes the recipe, with its mask and other files beside it. With NULL for `path` it goes to the sketch's
// own file, or to a new one. No other file is replaced, except a mask that loses nothing but what was painted
// over.
bool editor_save(Editor *editor, const char *path, Error *error);

// Has the watch follow the sketch's files, and no others.
void editor_watch(const Editor *editor, Watch *watch);

// Takes in, as an undo step, whatever has changed on disk. What has not changed there keeps its unsaved
// edits.
bool editor_reload(Editor *editor, Text *notes, Error *error);
