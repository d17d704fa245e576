#include "sketch/cli/terminal.h"

#include "core/clock.h"
#include "core/file.h"
#include "core/memory.h"

#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum { QUIET_MS = 1000, REFRESH_MS = 200 };

#define CLEAR_LINE "\r\033[K"

static const char *const activities[STAGE_COUNT] = {
    "reading",          "making the terrain", "painting streets",   "tracing streets", "finding blocks",
    "dividing parcels", "placing buildings",  "making the 3D city", "writing"};

static struct {
    const Progress *progress; // NULL while no thread runs
    pthread_t thread;
    int pipe[2]; // closing it wakes the thread
    atomic_bool shown;
} ticker;

void terminal_say(const char *prefix, const char *message) {
    char *line = string_format("%s", message);
    for (char *at = line; *at; at++)
        if ((unsigned char)*at < ' ' || *at == '\x7F')
            *at = '?';
    fprintf(stderr, "citysketch: %s%s\n", prefix, line);
    free(line);
}

static void *tick(void *unused) {
    const double start = clock_ms();
    struct pollfd ended = {.fd = ticker.pipe[0], .events = POLLIN};
    for (int wait = QUIET_MS; poll(&ended, 1, wait) == 0; wait = REFRESH_MS) {
        ticker.shown = true;
        fprintf(stderr, CLEAR_LINE "%s... %.0f s", activities[ticker.progress->stage],
                (clock_ms() - start) / 1000);
    }
    if (atomic_exchange(&ticker.shown, false))
        fputs(CLEAR_LINE, stderr);
    return unused;
}

void terminal_begin_progress(const Progress *progress) {
    if (!isatty(STDERR_FILENO) || pipe(ticker.pipe) != 0)
        return;
    ticker.progress = progress;
    if (pthread_create(&ticker.thread, NULL, tick, NULL) != 0)
        ticker.progress = NULL;
}

void terminal_end_progress(void) {
    if (!ticker.progress)
        return;
    close(ticker.pipe[1]);
    pthread_join(ticker.thread, NULL);
    close(ticker.pipe[0]);
    ticker.progress = NULL;
}

// Safe in a signal handler.
static void give_up(const char *line) {
    static atomic_flag said = ATOMIC_FLAG_INIT;
    outputs_abandon();
    if (atomic_flag_test_and_set(&said))
        return;
    if (ticker.shown)
        (void)!write(STDERR_FILENO, CLEAR_LINE, strlen(CLEAR_LINE));
    (void)!write(STDERR_FILENO, line, strlen(line));
}

// Dying of the signal itself tells a calling script to stop too.
static void interrupted(int number) {
    give_up("citysketch: interrupted; no file was left half written\n");
    signal(number, SIG_DFL);
    raise(number);
}

static void out_of_memory(void) {
    give_up("citysketch: out of memory; try a smaller map or less detail\n");
    _exit(1);
}

void terminal_guard(void) {
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    for (int i = 0; i < COUNT_OF(endings); i++) {
        struct sigaction before;
        if (sigaction(endings[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) // as under nohup
            sigaction(endings[i], &(struct sigaction){.sa_handler = interrupted}, NULL);
    }
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
    memory_on_exhaustion(out_of_memory);
}
