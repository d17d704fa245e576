// Tells when files have been saved, also by editors that write a new file and rename it over the old one.
#pragma once

#include <stdbool.h>

typedef struct Watch Watch;

Watch *watch_new(void);
void watch_free(Watch *watch);

// A file whose folder cannot be watched is passed over: it just never reloads.
void watch_add(Watch *watch, const char *path);

// Forgets every file.
void watch_clear(Watch *watch);

// Whether any was saved since the last call. Never waits.
bool watch_changed(Watch *watch);

// For poll(): readable when watch_changed() is worth calling. Negative when the system gives no watches.
int watch_descriptor(const Watch *watch);
