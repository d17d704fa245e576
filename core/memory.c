#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): for madvise()
#include "core/memory.h"

#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20 };

static void (*exhaustion_handler)(void);

void memory_on_exhaustion(void (*handler)(void)) {
    exhaustion_handler = handler;
}

_Noreturn void memory_exhausted(void) {
    if (exhaustion_handler)
        exhaustion_handler();
    abort();
}

// A canvas costs thousands of page faults when it is first touched, unless its pages are huge ones.
static void *with_huge_pages(void *block, size_t bytes) {
    const size_t lead = -(uintptr_t)block % HUGE_PAGE;
    if (bytes >= lead + HUGE_PAGE)
        madvise((char *)block + lead, (bytes - lead) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
    return block;
}

void *memory_zeroed(size_t count, size_t size) {
    void *block = calloc(count ? count : 1, size ? size : 1);
    if (!block)
        memory_exhausted();
    return with_huge_pages(block, count * size);
}

void *memory_resize(void *block, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes))
        memory_exhausted();
    void *resized = realloc(block, bytes ? bytes : 1);
    if (!resized)
        memory_exhausted();
    return resized;
}

void *memory_copy(const void *block, size_t count, size_t size) {
    void *copy = with_huge_pages(memory_resize(NULL, count, size), count * size);
    if (count && size)
        memcpy(copy, block, count * size);
    return copy;
}
