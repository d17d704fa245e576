// [history], [tick.N] and [local.NAME]: what a recipe says about time.
#pragma once

#include "core/sections.h"

enum { MOST_TICKS = 1000 };

// What a [tick.N] may change. There NAN, or 0 for a choice, leaves a value as it was.
typedef struct {
    double streets;
    int32_t major, minor; // 1 + a StreetPattern
    int32_t style;        // a StyleChoice, with STYLE_COUNT for the one that [buildings] gives
    double period;
    double preservation, development, reconstruction;
} TickDef;

// history_table tells what each field means.
typedef struct {
    TickDef first; // comes first, so that both tables can describe its fields
    bool enabled;
    int32_t ticks;
    double at;
    int32_t first_streets, spread;
    Vec2 founded;
    double period_spread;
    double demolish_alpha, demolish_beta, develop_alpha, develop_beta;
} HistoryDef;

typedef struct {
    int32_t tick;
    Region where;
    NumberList buildings; // x and y of a point on each one's lot
    double preserve, develop, demolish;
} LocalDef;

extern const SettingsTable history_table, tick_table, local_table;

// Ends with NULL.
extern const SettingsTable *const history_tables[];

// NULL when the recipe has no history.
const HistoryDef *history_of(const Sections *sections);

// The tick that is asked for, held to the last. 0 when there is no history.
int32_t history_tick(const Sections *sections);

// The N of [tick.N], or 0 when the name is not a plain number from 1 to MOST_TICKS.
int32_t tick_of_name(const char *name);
