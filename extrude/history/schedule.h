// A history's settings, worked out for each of its ticks.
#pragma once

#include "core/era.h"
#include "extrude/buildings/settings.h"
#include "extrude/history/settings.h"

// Each from 0 to 1.
typedef struct {
    double preservation, development, reconstruction;
} Controls;

typedef struct {
    StyleChoice style; // STYLE_MIXED for whichever [buildings] gives a lot
    double period;     // ticks
    Controls controls;
} TickRules;

// In both arrays, item 0 is tick 1.
typedef struct {
    HistoryDef def;
    Era *eras;
    TickRules *rules;
    int64_t unsteered_streets; // in all, if no [tick.N] changed the count
} Schedule;

// The recipe must have a history.
Schedule schedule_new(const Sections *sections, uint64_t seed);
void schedule_free(Schedule *schedule);

// Changes whenever something that decides the streets' ticks does. 0 when there is no history.
uint64_t history_streets_key(const Sections *sections, uint64_t seed);
