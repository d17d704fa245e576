// Scratch memory that is handed out in order and given back all at once. A zeroed Arena is ready.
#pragma once

#include <stddef.h>

typedef struct {
    struct ArenaChunk *newest;
} Arena;

// `count` zeroed items of `type`, valid until the arena is reset or freed.
#define ARENA_NEW(arena, type, count) ((type *)arena_take(arena, (size_t)(count), sizeof(type)))

void *arena_take(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));

// Takes everything back, but keeps the largest chunk for the next round.
void arena_reset(Arena *arena);
void arena_free(Arena *arena);
