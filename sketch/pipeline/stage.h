// The stages of the work, and what a run tells whoever started it.
#pragma once

#include "core/text.h"

#include <stdatomic.h>

typedef enum {
    STAGE_READ,
    STAGE_TERRAIN,
    STAGE_PAINT,
    STAGE_TRACE,
    STAGE_BLOCKS,
    STAGE_PARCELS,
    STAGE_BUILDINGS,
    STAGE_MESH,
    STAGE_WRITE,
    STAGE_COUNT,
} Stage;

extern const char *const stage_names[STAGE_COUNT];

// A zeroed Progress is ready. Only the atomic fields may be touched from another thread.
typedef struct {
    _Atomic Stage stage;
    atomic_bool cancelled; // the run then fails at its next chance
    double entered_ms;     // 0 between stages
    double spent_ms[STAGE_COUNT];
    Text notes; // what the user should know, a line each
} Progress;

// Ends the stage that was running, if any, and starts this one's clock.
void progress_enter(Progress *progress, Stage stage);
void progress_leave(Progress *progress);

// Fails once the run is cancelled.
bool progress_may_go_on(const Progress *progress, Error *error);
void progress_free(Progress *progress);
