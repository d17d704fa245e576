// A benchmark is tests/bench/NAME_bench.c, with its own main().
#pragma once

// The median milliseconds of `runs` calls, at most 99.
double bench_median_ms(void (*work)(void *context), void *context, int runs);

// For work that needs an untimed step before each run. It sorts the times.
double bench_median(double *times, int count);

// Prints one line of `make bench`. A goal of 0 yardsticks means that there is none.
void bench_report(const char *name, double milliseconds, double goal_yardsticks);
