// Reading whole files, and writing them so that a failure never damages what was there: an Output is written
// beside its target and renamed over it only when complete.
//
//     Output output;
//     if (!output_open(&output, path, error))
//         return false;
//     fputs("...", output.stream);
//     return output_commit(&output, error);
#pragma once

#include "core/array.h"
#include "core/text.h"

#include <stdio.h>

// Appends the file. One larger than `most_bytes` is refused before it is read.
bool file_read(const char *path, size_t most_bytes, Text *contents, Error *error);
bool file_write(const char *path, Bytes contents, Error *error);

// Finds out before long work what writing would say after it. Nothing is changed.
bool file_check_writable(const char *path, Error *error);
bool file_exists(const char *path);

// Whether both paths lead to one existing file.
bool file_is_same(const char *a, const char *b);

// `name` as seen from the folder that holds `neighbour`. Released with free().
char *path_beside(const char *neighbour, const char *name);

// Which of `endings`, a list that ends with NULL, the path has.
bool path_find_ending(const char *path, const char *const *endings, int32_t *index, Error *error);

// What follows the last slash.
const char *path_file_name(const char *path);

typedef struct {
    FILE *stream; // writes need no checks: output_commit() reports the first that failed
    char *path;   // as the user gave it
    char *target; // with links followed
    char *draft;  // NULL when the target is a device or a pipe, which is written directly
} Output;

bool output_open(Output *output, const char *path, Error *error);

// Both close the output. A failed commit leaves the target as it was.
bool output_commit(Output *output, Error *error);
void output_discard(Output *output);

// Files that belong together. None replaces its target until all are complete.
typedef ARRAY(Output) Outputs;

bool outputs_add(Outputs *outputs, const char *path, Bytes contents, Error *error);

// Commits the companions and then `chief`, which names them. All are closed either way.
bool outputs_commit(Outputs *companions, Output *chief, Error *error);
void outputs_discard(Outputs *outputs);

// Fails if a write to the stream has, so that long work for `path` can stop early.
bool stream_check(FILE *stream, const char *path, Error *error);

// A nameless file on the output's disk, for what must be made before its place is known. Close it with
// fclose().
FILE *output_scratch(const Output *output, Error *error);
bool output_append_scratch(Output *output, FILE *scratch, Error *error);

// Makes the folder, unless it is there.
bool folder_make(const char *path, Error *error);

// Removes the drafts of all open outputs. Safe in a signal handler.
void outputs_abandon(void);
