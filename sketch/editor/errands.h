// Files written in the background from a copy of the sketch: exports, the map for the 3D window, and the
// autosave. All but the map PNG are made by running the program's own commands on one, so the window writes
// just what a script would, and a crash in them cannot take the sketch along.
#pragma once

#include "sketch/editor/desk.h"
#include "sketch/editor/editor.h"
#include "sketch/editor/worker.h"

#include <sys/types.h>

typedef struct {
    const char *label;
    const char *command; // NULL for the map PNG itself
    const char *ending;  // added to the sketch's name
    const char *flag, *value;
} Export;

// The map PNG is first. Ends with a zeroed one.
extern const Export exports[];

typedef struct {
    Worker *writer, *autosaver;
    Desk desk;
    int32_t under_way; // exports and promotions
    bool autosaving;
    uint64_t autosaved; // the number of the step in the autosave; 0 for none
    pid_t walker;       // the 3D window; 0 for none
} Errands;

// Fails when there can be no autosave; the rest works even so, from a temporary folder if need be.
bool errands_begin(Errands *errands, void (*wake)(void), Error *error);

// Never over an older file.
void errands_export(Errands *errands, const Editor *editor, const Export *kind);

// Opens the 3D window, or gives the open one the new map.
void errands_promote(Errands *errands, const Editor *editor);

// Brings the autosave up to the sketch: written when there is unsaved work, and removed when there is none.
void errands_autosave(Errands *errands, const Editor *editor);

typedef struct {
    bool failed;
    char text[sizeof(Error)];
} News;

// What has ended since the last call, one at a time. An exported map marks its step as kept.
bool errands_news(Errands *errands, Editor *editor, News *news);

// Waits for the exports. Call errands_news() to learn how they went.
void errands_wait(Errands *errands);

// With `tidy` the autosave is removed; otherwise it is offered at the next start.
void errands_end(Errands *errands, Editor *editor, bool tidy);
