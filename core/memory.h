// Allocation that never returns NULL. Sizes are checked against their limits before they get here, so
// running out is not a stage's error: it goes to the one handler that the program installs.
#pragma once

#include <stddef.h>
#include <stdlib.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

// `count` zeroed items of `type`, released with free().
#define NEW(type, count) ((type *)memory_zeroed((size_t)(count), sizeof(type)))

void *memory_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_copy(const void *block, size_t count, size_t size) __attribute__((returns_nonnull));

// The handler must not return. Without one, the process aborts.
void memory_on_exhaustion(void (*handler)(void));
_Noreturn void memory_exhausted(void);
