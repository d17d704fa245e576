// A priority queue of streets that are yet to be tried. A zeroed one is empty.
#pragma once

#include "walkers/draft.h"

typedef struct {
    Tip tip;
    double priority; // the least comes first; of equals, the one added first
    int64_t order;   // set by the agenda
    int32_t level;   // the painter's own: a walker's level, or a class of street
    int32_t state;   // the painter's own
    double turning;  // the painter's own
    Vec2 aim;        // the painter's own
} Proposal;

typedef struct {
    ARRAY(Proposal) heap;
    int64_t added;
} Agenda;

void agenda_add(Agenda *agenda, Proposal proposal);

// False when it is empty.
bool agenda_take(Agenda *agenda, Proposal *first);
void agenda_free(Agenda *agenda);
