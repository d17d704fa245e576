// Growable arrays. A zeroed one is empty. Pushing may move the items, so keep indices, not pointers.
//
//     ARRAY(Vec2) points = {0};
//     array_push(&points, (Vec2){1, 2});
//     array_free(&points);
#pragma once

#include "core/memory.h"

#include <stdint.h>

#define ARRAY(type)                                                                                          \
    struct {                                                                                                 \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type */                                        \
        int32_t count, capacity;                                                                             \
    }

typedef ARRAY(int32_t) Indices;

// Makes room for `wanted` items in all.
#define array_reserve(array, wanted)                                                                         \
    ((array)->items && (wanted) <= (array)->capacity                                                         \
         ? (void)0                                                                                           \
         : (void)((array)->items =                                                                           \
                      array_grow((array)->items, &(array)->capacity, wanted, sizeof *(array)->items)))

// The value is worked out before the count changes, so it may read the array.
#define array_push(array, ...)                                                                               \
    (array_reserve(array, (int64_t)(array)->count + 1), (array)->items[(array)->count] = (__VA_ARGS__),      \
     (void)(array)->count++)

#define array_last(array) ((array)->items[(array)->count - 1])
#define array_pop(array) ((array)->items[--(array)->count])
#define array_free(array)                                                                                    \
    (free((array)->items), (array)->items = NULL, (void)((array)->count = (array)->capacity = 0))
#define array_sort(array, compare)                                                                           \
    ((array)->count > 1 ? qsort((array)->items, (size_t)(array)->count, sizeof *(array)->items, compare)     \
                        : (void)0)

void *array_grow(void *items, int32_t *capacity, int64_t wanted, size_t size)
    __attribute__((returns_nonnull));
