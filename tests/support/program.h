// Runs the real program as a user would, in a scratch folder that is removed when the test program ends.
#pragma once

#include "core/text.h"

typedef struct {
    int status;        // the exit status, or 128 plus the signal
    char out[1 << 16]; // standard output, cut to fit
    char err[1 << 12]; // standard error
} Ran;

// A path in the scratch folder, valid for the next fifteen calls.
const char *scratch_path(const char *name);
void scratch_write(const char *name, const char *contents);

// Fails the test when the file cannot be read.
Text scratch_read(const char *name);
bool scratch_files_equal(const char *a, const char *b);

// Runs a shell line in the scratch folder, where `citysketch` is the program under test. The result is valid
// until the next call.
const Ran *run_shell(const char *format, ...) PRINTF_LIKE(1);

// The same, but fails the test unless the line succeeds.
#define run_ok(...) ran_well(run_shell(__VA_ARGS__))
const Ran *ran_well(const Ran *ran);
