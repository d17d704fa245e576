#include "sketch/window/wakers.h"

#include "core/memory.h"

#include <SDL.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/eventfd.h>
#include <unistd.h>

struct Listener {
    int descriptor;
    SDL_Thread *thread;
    SDL_sem *resumed;
    atomic_bool heard, closing;
};

// Process-wide, because a signal handler has no other way to find it.
static int bell = -1;

void window_wake(void) {
    SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
}

static void ring(int unused) {
    (void)unused;
    const int code = errno; // of the call that the signal interrupted
    (void)!write(bell, &(uint64_t){1}, sizeof(uint64_t));
    errno = code;
}

static int listen_on(void *context) {
    Listener *listener = context;
    while (!listener->closing) {
        struct pollfd sources[] = {{.fd = listener->descriptor, .events = POLLIN},
                                   {.fd = bell, .events = POLLIN}};
        if (poll(sources, COUNT_OF(sources), -1) <= 0)
            continue;
        (void)!read(bell, &(uint64_t){0}, sizeof(uint64_t));
        listener->heard = true;
        window_wake();
        SDL_SemWait(listener->resumed);
    }
    return 0;
}

Listener *listener_new(int descriptor) {
    Listener *listener = NEW(Listener, 1);
    bell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    listener->descriptor = descriptor;
    listener->resumed = SDL_CreateSemaphore(0);
    listener->thread = listener->resumed ? SDL_CreateThread(listen_on, "listener", listener) : NULL;
    if (!listener->thread || bell < 0)
        memory_exhausted();
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = ring, .sa_flags = SA_RESTART}, NULL);
    return listener;
}

bool listener_heard(Listener *listener) {
    return atomic_exchange(&listener->heard, false);
}

void listener_resume(Listener *listener) {
    SDL_SemPost(listener->resumed);
}

void listener_free(Listener *listener) {
    if (!listener)
        return;
    signal(SIGCHLD, SIG_DFL);
    listener->closing = true;
    ring(0);
    listener_resume(listener);
    SDL_WaitThread(listener->thread, NULL);
    SDL_DestroySemaphore(listener->resumed);
    close(bell);
    free(listener);
}
