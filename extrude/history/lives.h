// What happens on each lot, tick by tick: building, development and demolition. It knows no geometry.
// Every draw is keyed by its lot and its tick, so the past never depends on the future.
#pragma once

#include "extrude/history/schedule.h"

// The chance of change at an age: it rises to `alpha` at `peak`, and then falls away, the faster for `beta`.
double base_chance(double age, double peak, double alpha, double beta);

double demolition_chance(const HistoryDef *def, double age, double peak, Controls controls);

// `outgrown` is the share of the block's buildings that are more developed. `draw` is from 0 to 1.
double development_chance(const HistoryDef *def, double age, double peak, Controls controls, double outgrown,
                          double draw);

typedef struct {
    // Given.
    uint64_t key;
    int32_t block;   // the lots of one block stand together
    int32_t appears; // the tick of its first building
    int32_t development;

    // Of the building that stands there. `built` is 0 until one does.
    int32_t built, changed; // ticks
    StyleChoice style;
    bool has_local;
    Controls local;
} Life;

// Local controls, for those of the lots that have a building at that tick.
typedef struct {
    int32_t tick;
    Controls controls;
    Indices lots;
} Order;

typedef struct {
    const Schedule *schedule;
    ARRAY(Life) lots;
    ARRAY(Order) orders; // of two for one building, the later in the list holds
    int32_t tick;        // 0 before the first
} Lives;

// The lot's own period of change.
double life_peak(const Life *life, const Schedule *schedule, int32_t tick);

// Goes on to the next tick, which the schedule must have.
void lives_step(Lives *lives);
void lives_free(Lives *lives);
