// What stands behind the public header.
#pragma once

#include "sketch/citysketch.h"
#include "sketch/pipeline/project.h"

#include <locale.h>

typedef struct {
    CitySketchRule *rule;
    void *data;
} UserRule;

struct CitySketch {
    Document document;
    bool mask_drawn;  // the recipe's mask file is behind the document's mask
    bool map_drawn;   // the document's finished map came of citysketch_draw_map()
    Project *project; // NULL after a change
    UserRule turn, divide;
    WalkerHabits habits;
    Progress progress;
    Error error;
    Text answer; // the last string given out
    locale_t plain_numbers;
};

// Recipes and files have decimal points whatever locale the host program has chosen. Give the result to
// library_leave() before returning to the host.
locale_t library_enter(const CitySketch *city);
void library_leave(locale_t host);

// Drops what was made. With `repaints`, a map that was drawn on goes too.
void library_forget(CitySketch *city, bool repaints);

// Runs the stages up to `last`. NULL on failure.
Project *library_run(CitySketch *city, Stage last);
