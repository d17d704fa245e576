#include "tests/extrude/buildings/estate.h"
#include "tests/extrude/history/ages.h"
#include "tests/support/bench.h"

#include <stdio.h>

typedef struct {
    Project *project;
    int32_t tick;
} Job;

static void jump(void *context) {
    const Job *job = context;
    jump_to(job->project, job->tick);
}

int main(void) {
    // Its streets fill the map to the edges.
    Project *project = town_of(
        "historic-core", (const char *[]){"map.size=2048", "history.ticks=20", "history.streets=85", NULL});
    static const int32_t ticks[] = {1, 10, 19, 20};
    for (int i = 0; i < COUNT_OF(ticks); i++) {
        const double milliseconds = bench_median_ms(jump, &(Job){project, ticks[i]}, 7);
        char name[80];
        snprintf(name, sizeof name, "jump to tick %d of a 2 km city: %d buildings", ticks[i],
                 project->city.buildings.list.count);
        bench_report(name, milliseconds, 0.5);
    }
    project_free(project);
    return 0;
}
