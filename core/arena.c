#include "core/arena.h"

#include "core/memory.h"

#include <stdint.h>
#include <string.h>

enum { FIRST_CHUNK_BYTES = 1 << 14 };

typedef struct ArenaChunk {
    struct ArenaChunk *older;
    size_t used, capacity;
    _Alignas(max_align_t) unsigned char bytes[];
} ArenaChunk;

static void add_chunk(Arena *arena, size_t least_bytes) {
    size_t capacity = arena->newest ? 2 * arena->newest->capacity : FIRST_CHUNK_BYTES;
    if (capacity < least_bytes)
        capacity = least_bytes;
    ArenaChunk *chunk = memory_resize(NULL, 1, sizeof *chunk + capacity);
    *chunk = (ArenaChunk){.older = arena->newest, .capacity = capacity};
    arena->newest = chunk;
}

void *arena_take(Arena *arena, size_t count, size_t size) {
    const size_t alignment = _Alignof(max_align_t);
    if (size && count > SIZE_MAX / 4 / size)
        memory_exhausted();
    const size_t bytes = (count * size + alignment - 1) / alignment * alignment;
    if (!arena->newest || arena->newest->capacity - arena->newest->used < bytes)
        add_chunk(arena, bytes);
    void *block = arena->newest->bytes + arena->newest->used;
    arena->newest->used += bytes;
    return memset(block, 0, bytes);
}

void arena_reset(Arena *arena) {
    if (!arena->newest)
        return;
    arena_free(&(Arena){arena->newest->older});
    arena->newest->older = NULL;
    arena->newest->used = 0;
}

void arena_free(Arena *arena) {
    while (arena->newest) {
        ArenaChunk *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
}
