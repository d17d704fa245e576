// The sketch being worked on, with its undo steps. It knows nothing of windows.
//
// To change it, change `document`, then call editor_commit(). edits.h has the usual changes.
#pragma once

#include "sketch/document/document.h"
#include "sketch/editor/snapshot.h"

enum { MOST_UNDO_STEPS = 500 };

// Where an opened sketch lives on disk. Its steps share it, so undoing past a save keeps the file's name.
typedef struct {
    char *source;     // a preset's name or a path
    char *recipe;     // the file that Ctrl+S writes; NULL until there is one
    bool overridden;  // the command line's changes go on top of the source
    Document on_disk; // as last read or written, with no pixels
    uint64_t pixels_key;
} Home;

typedef struct {
    Document document; // with no pixels
    Snapshot *mask, *finished;
    int32_t home;
    bool mask_painted; // the recipe's mask file is behind `mask`
    bool kept;         // it is in a file, or is a preset as it came
    uint64_t number;   // no two steps have the same
} Step;

typedef struct {
    Document document; // the step at `at`, with its pixels
    ARRAY(Step) steps;
    int32_t at;
    ARRAY(Home) homes;
    Indices seeds; // those tried, in order
    DocumentDef first_source;
    uint64_t last_number;
} Editor;

// The Def's overrides must outlive the editor. Free it even on failure.
bool editor_open(Editor *editor, const DocumentDef *def, Text *notes, Error *error);
void editor_free(Editor *editor);

typedef struct {
    bool pixels;  // the mask or the finished map changed
    bool painted; // ... and by hand, not by reading a file
    bool amends;  // it goes on from the last change, as in a drag, and is undone with it
} Change;

// Makes a step of `document`, unless nothing differs.
void editor_commit(Editor *editor, Change change);

// Puts `document` back as the current step has it.
void editor_revert(Editor *editor);

// Takes over a document that was just opened from `source`, as a step with a home of its own.
void editor_adopt(Editor *editor, Document *document, const char *source);

// Notes that the home's files now hold the document, whose pixels have that key.
void home_remember(Home *home, const Document *document, uint64_t pixels_key);

// False when there is nothing to undo or redo.
bool editor_undo(Editor *editor);
bool editor_redo(Editor *editor);

static inline Step *editor_step(const Editor *editor) {
    return &editor->steps.items[editor->at];
}

static inline Home *editor_home(const Editor *editor) {
    return &editor->homes.items[editor_step(editor)->home];
}

uint64_t step_pixels_key(const Step *step);

// Changes whenever something that the stages up to `last` read has changed.
uint64_t editor_key(const Editor *editor, Stage last);
