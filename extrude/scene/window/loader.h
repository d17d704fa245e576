// Makes the next city on a thread of its own, while the window goes on showing the last.
#pragma once

#include "extrude/scene/window/window.h"

#include <pthread.h>
#include <stdatomic.h>

// Set `host` and zero the rest.
typedef struct {
    const Host *host;
    bool busy;
    int32_t tick, thread_limit;
    bool threaded;
    pthread_t thread;
    atomic_bool finished;
    // The outcome, for the caller to take over:
    Exhibit exhibit;
    CityIndex *index; // NULL on failure
    Error error;
} Loader;

// It must not be busy.
void loader_start(Loader *loader, int32_t tick);

// True once for each load, when its outcome is ready. Never waits.
bool loader_collect(Loader *loader);

// Gives up any load.
void loader_stop(Loader *loader);
