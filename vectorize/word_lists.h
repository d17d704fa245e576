// Named lists of words and patterns, from which names are drawn:
//
//     [town]
//     {tree}ford, Much {tree}ing   ; entries are parted by commas or lines
//     [tree]
//     Ash, Oak
#pragma once

#include "core/array.h"
#include "core/random.h"
#include "core/settings.h"

typedef struct {
    const char *name;
    int32_t first, count; // in WordLists.entries
    int32_t line;
} WordList;

typedef struct {
    const char *text;
    int32_t line;
} WordEntry;

// A zeroed one is empty.
typedef struct {
    ARRAY(WordList) lists;
    ARRAY(WordEntry) entries;
    ARRAY(char *) files; // what the names and entries point into
} WordLists;

// Adds the lists of a UTF-8 text, in place of earlier ones of the same names. The error names the line.
bool word_lists_read(WordLists *lists, const char *text, Error *error);
void word_lists_free(WordLists *lists);

// One entry of the list with its {patterns} filled in, cut between letters if it is too long. Empty when
// there is no such list.
Words word_lists_draw(const WordLists *lists, const char *name, Random *random);

// Cuts UTF-8 between letters, so that it fits `bytes` with its NUL.
void words_cut(Words *words, size_t bytes);
