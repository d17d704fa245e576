// A window's own folder under the XDG state folder, for its autosave and the maps that it hands to other
// commands. The folder is locked while the window lives, so an unlocked one with an autosave tells of a
// crash.
#pragma once

#include "core/error.h"

#define AUTOSAVE_NAME "autosave.png"

typedef struct {
    char *folder; // NULL when there is none
    int lock;
} Desk;

// On failure the desk is a temporary folder, where no autosave would be found again.
bool desk_open(Desk *desk, Error *error);

// The desk of the window that crashed last with unsaved work, if there is one. Old empty desks are removed.
bool desk_find_abandoned(Desk *desk);

// Released with free().
char *desk_path(const Desk *desk, const char *name);

// With `tidy`, removes the folder and its files; otherwise they are offered again.
void desk_close(Desk *desk, bool tidy);
