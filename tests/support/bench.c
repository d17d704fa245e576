#include "tests/support/bench.h"

#include "core/clock.h"

#include <stdio.h>
#include <stdlib.h>

static int by_value(const void *a, const void *b) {
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

double bench_median(double *times, int count) {
    qsort(times, (size_t)count, sizeof *times, by_value);
    return times[count / 2];
}

double bench_median_ms(void (*work)(void *context), void *context, int runs) {
    double times[99] = {0};
    for (int i = 0; i < runs; i++) {
        const double start = clock_ms();
        work(context);
        times[i] = clock_ms() - start;
    }
    return bench_median(times, runs);
}

void bench_report(const char *name, double milliseconds, double goal_yardsticks) {
    const char *yardstick = getenv("YARDSTICK_MS");
    printf("%-56s %9.1f ms", name, milliseconds);
    if (yardstick)
        printf(" %7.2f Y", milliseconds / strtod(yardstick, NULL));
    if (yardstick && goal_yardsticks > 0)
        printf("  (goal %g)", goal_yardsticks);
    printf("\n");
    fflush(stdout);
}
