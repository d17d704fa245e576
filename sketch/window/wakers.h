// Wakes the window's wait for events from elsewhere: workers, saved files and child processes that end.
#pragma once

#include <stdbool.h>

// Safe on any thread.
void window_wake(void);

typedef struct Listener Listener;

// Wakes the window whenever `descriptor` is readable or a child ends, and then waits for listener_heard().
Listener *listener_new(int descriptor);

// Whether it has woken the window. If so, read the descriptor dry and call listener_resume().
bool listener_heard(Listener *listener);
void listener_resume(Listener *listener);
void listener_free(Listener *listener);
