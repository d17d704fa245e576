// The changes that a user makes to a sketch. Each is one undo step, and a failed one changes nothing.
// A section is named as in its header: "walkers.town".
#pragma once

#include "sketch/editor/editor.h"

// NULL for `value` goes back to the default.
bool editor_set(Editor *editor, const char *section, const char *key, const char *value, bool amends,
                Error *error);

// To a seed not tried yet. `entropy` picks it.
void editor_reroll(Editor *editor, uint64_t entropy);

// The seed tried `offset` places after this one, or -1 when there is none.
int32_t editor_seed_at(const Editor *editor, int32_t offset);
void editor_set_seed(Editor *editor, int32_t seed);

// For tables that take a name. The new section's header is put in `added`.
bool editor_add_section(Editor *editor, const SettingsTable *table, Header *added, Error *error);
// Does nothing if the recipe has that section.
bool editor_add_named(Editor *editor, const char *section, Error *error);
bool editor_remove_section(Editor *editor, const char *section, Error *error);
bool editor_move_section(Editor *editor, const char *section, const char *before_section, Error *error);

// Goes to a tick of the history, held to its ends. Looking is no change: this makes no undo step, and an undo
// comes back to the tick at which the change was made.
void editor_show_tick(Editor *editor, int32_t tick);

bool editor_open_file(Editor *editor, const char *path, Text *notes, Error *error);

// Opens an autosave as unsaved work with no file of its own.
bool editor_recover(Editor *editor, const char *path, Error *error);

// The mask stays, so that one painting can be tried under every preset.
bool editor_open_preset(Editor *editor, const char *name, Error *error);

// What the brushes paint on: the mask, made if there is none, or a retouched map's own pixels.
// Call editor_commit_paint() after changing it.
Canvas *editor_canvas(Editor *editor);
void editor_commit_paint(Editor *editor);

// Adds the streets of a finished map of this sketch to the mask.
void editor_keep_streets(Editor *editor, const Canvas *map);
void editor_clear_mask(Editor *editor);

// Gives up a retouched map's pixels, so that its recipe paints again.
void editor_drop_retouching(Editor *editor);
