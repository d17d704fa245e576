// Whole runs of the program, as a user's script would see them, and how the stages grow with the area.
#include "tests/support/check.h"

#include "sketch/pipeline/stage.h"
#include "tests/support/bench.h"
#include "tests/support/program.h"

enum { RUNS = 5 };

typedef struct {
    double stage_ms[STAGE_COUNT];
    double peak_mib;
} Cost;

static void run_line(void *arguments) {
    run_ok("citysketch %s >/dev/null", (const char *)arguments);
}

static void report(const char *name, const char *arguments, double goal_yardsticks) {
    bench_report(name, bench_median_ms(run_line, (void *)arguments, RUNS), goal_yardsticks);
}

// The least of some runs for each stage, since noise only ever adds.
static Cost cost_of(const char *arguments) {
    Cost cost = {0};
    for (int run = 0; run < 3; run++) {
        const char *said =
            run_ok("command time -f 'peak %%M' citysketch %s --timings >/dev/null", arguments)->err;
        cost.peak_mib = strtod(strstr(said, "peak ") + strlen("peak "), NULL) / 1024;
        for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
            char label[32];
            const int length = snprintf(label, sizeof label, "timing %s ", stage_names[stage]);
            const double ms = strstr(said, label) ? strtod(strstr(said, label) + length, NULL) : 0;
            cost.stage_ms[stage] = run == 0 ? ms : fmin(cost.stage_ms[stage], ms);
        }
    }
    return cost;
}

static void report_growth(void) {
    const char *const town =
        "extrude boulevards --set terrain.method=perlin --set terrain.height=15 -o city.glb --set map.size=";
    char arguments[200];
    snprintf(arguments, sizeof arguments, "%s1500", town);
    const Cost small = cost_of(arguments);
    snprintf(arguments, sizeof arguments, "%s4743", town);
    const Cost large = cost_of(arguments);
    puts("ten times the area, 1500 to 4743 px (goal: at most 12 times)");
    for (Stage stage = STAGE_TERRAIN; stage < STAGE_COUNT; stage++)
        printf("  %-10s %8.1f ms %8.1f ms %5.1f times\n", stage_names[stage], small.stage_ms[stage],
               large.stage_ms[stage], large.stage_ms[stage] / small.stage_ms[stage]);
    printf("  %-10s %7.0f MiB %7.0f MiB %5.1f times\n", "memory", small.peak_mib, large.peak_mib,
           large.peak_mib / small.peak_mib);
}

int main(void) {
    report("map old-town at 2048 px, whole process", "map old-town --set map.size=2048 -o map.png", 1.5);
    report("stats metropolis, whole process", "stats metropolis", 8);
    report("extrude river-city to GLB, whole process", "extrude river-city -o city.glb", 10);
    printf("stats metropolis peaks at %.0f MiB (goal: under 500)\n", cost_of("stats metropolis").peak_mib);
    report_growth();
}
