#include "core/array.h"

void *array_grow(void *items, int32_t *capacity, int64_t wanted, size_t size) {
    if (wanted > INT32_MAX)
        memory_exhausted();
    int64_t grown = *capacity < 4 ? 8 : 2 * (int64_t)*capacity;
    if (grown < wanted || grown > INT32_MAX)
        grown = wanted;
    *capacity = (int32_t)grown;
    return memory_resize(items, (size_t)grown, size);
}
