// Numbers as files store them, whatever the processor's own order.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { HOST_IS_LITTLE_ENDIAN = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ };

static inline uint32_t read_big32(const uint8_t *at) {
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

// Of one to four bytes.
static inline uint32_t read_little(const uint8_t *at, int size) {
    uint32_t value = 0;
    while (size-- > 0)
        value = value << 8 | at[size];
    return value;
}
