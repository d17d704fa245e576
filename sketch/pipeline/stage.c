#include "sketch/pipeline/stage.h"

#include "core/clock.h"

const char *const stage_names[STAGE_COUNT] = {"read",    "terrain",   "paint", "trace", "blocks",
                                              "parcels", "buildings", "mesh",  "write"};

void progress_enter(Progress *progress, Stage stage) {
    progress_leave(progress);
    progress->stage = stage;
    progress->entered_ms = clock_ms();
}

void progress_leave(Progress *progress) {
    if (progress->entered_ms > 0)
        progress->spent_ms[progress->stage] += clock_ms() - progress->entered_ms;
    progress->entered_ms = 0;
}

bool progress_may_go_on(const Progress *progress, Error *error) {
    return !progress->cancelled || fail(error, "cancelled");
}

void progress_free(Progress *progress) {
    text_free(&progress->notes);
}
