// Numbers as files store them, whatever the processor's own order.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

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

static inline void write_big(uint8_t *at, uint32_t value, int size) {
    for (; size-- > 0; value >>= 8)
        at[size] = (uint8_t)value;
}

static inline void write_little16(uint8_t *at, uint16_t value) {
    at[0] = (uint8_t)value;
    at[1] = (uint8_t)(value >> 8);
}

static inline void write_little32(uint8_t *at, uint32_t value) {
    value = HOST_IS_LITTLE_ENDIAN ? value : __builtin_bswap32(value);
    memcpy(at, &value, sizeof value);
}

static inline void write_little_floats(uint8_t *at, const float *values, int count) {
    for (int i = 0; i < count; i++, at += sizeof(float)) {
        uint32_t bits = 0;
        memcpy(&bits, &values[i], sizeof bits);
        write_little32(at, bits);
    }
}
