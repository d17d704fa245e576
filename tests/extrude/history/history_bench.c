#include "core/clock.h"
#include "tests/extrude/buildings/estate.h"
#include "tests/extrude/history/ages.h"
#include "tests/support/bench.h"

#include <stdio.h>

// A jump to the tick that is on show does nothing, so each run starts from another.
static double jump_ms(Project *project, int32_t tick) {
    double times[7];
    for (int i = 0; i < COUNT_OF(times); i++) {
        jump_to(project, 2);
        const double start = clock_ms();
        jump_to(project, tick);
        times[i] = clock_ms() - start;
    }
    return bench_median(times, COUNT_OF(times));
}

int main(void) {
    // Its streets fill the map to the edges.
    Project *project = town_of(
        "historic-core", (const char *[]){"map.size=2048", "history.ticks=20", "history.streets=85", NULL});
    static const int32_t ticks[] = {1, 10, 19, 20};
    for (int i = 0; i < COUNT_OF(ticks); i++) {
        const double milliseconds = jump_ms(project, ticks[i]);
        char name[80];
        snprintf(name, sizeof name, "jump to tick %d of a 2 km city: %d buildings", ticks[i],
                 project->city.buildings.list.count);
        bench_report(name, milliseconds, 0.5);
    }
    project_free(project);
    return 0;
}
