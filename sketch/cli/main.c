#include "core/version.h"
#include "sketch/cli/arguments.h"
#include "sketch/cli/terminal.h"

#include <errno.h>
#include <omp.h>
#include <stdio.h>
#include <string.h>

enum { EXIT_BAD_INPUT = 1, EXIT_BAD_USAGE = 2, MOST_THREADS = 256 };

static bool set_threads(Call *call, Error *error) {
    int32_t threads = 0;
    if (!call_parse_flag(call, (Setting){"--threads", SETTING_INT, .min = 1, .max = MOST_THREADS}, &threads,
                         error))
        return false;
    if (threads > 0)
        omp_set_num_threads(threads);
    return true;
}

static bool flush_results(Error *error) {
    errno = EIO;
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           fail(error, "cannot write to standard output: %s", strerror(errno));
}

static bool run(Call *call, Error *error) {
    terminal_begin_progress(&call->progress);
    const bool done = set_threads(call, error) && call->command->run(call, error) && flush_results(error);
    progress_leave(&call->progress);
    terminal_end_progress();
    if (!done)
        return false;
    call_settle(call);
    for (Stage stage = 0; call_flag(call, "--timings") && stage < STAGE_COUNT; stage++)
        if (call->progress.spent_ms[stage] > 0)
            fprintf(stderr, "timing %s %.1f\n", stage_names[stage], call->progress.spent_ms[stage]);
    return true;
}

int main(int argc, char **argv) {
    terminal_guard();
    Call call = {0};
    Error error = {0};
    bool done;
    if (argc == 2 && strcmp(argv[1], "--version") == 0) {
        puts("citysketch " CITYSKETCH_VERSION);
        done = flush_results(&error);
    } else {
        call.misused = !arguments_parse(argc - 1, argv + 1, &call, &error);
        done = !call.misused && run(&call, &error);
    }
    if (!done)
        terminal_say("", error.message);
    call_free(&call);
    return done ? 0 : call.misused ? EXIT_BAD_USAGE : EXIT_BAD_INPUT;
}
