// Keyed randomness. A stream is derived from the seed and the thing it decides, never shared, so neither
// threads nor an edit elsewhere on the map can change what it draws:
//
//     Random random = random_stream(key_with(key_named(seed, "parcels"), block->key));
//
// C leaves the order of a call's arguments and of initialisers open: draw once in a statement.
#pragma once

#include "core/vec2.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

// SplitMix64's finaliser: every input bit reaches every output bit.
static inline uint64_t key_scramble(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

static inline uint64_t key_with(uint64_t key, uint64_t part) {
    return key_scramble(key_scramble(key + 0x9e3779b97f4a7c15U) + part);
}

uint64_t key_named(uint64_t key, const char *name);

// Positions in the same square of `cell` metres give the same key.
uint64_t key_at(uint64_t key, Vec2 position, double cell);

static inline Random random_stream(uint64_t key) {
    return (Random){key_scramble(key)};
}

static inline uint64_t random_bits(Random *random) {
    return key_scramble(random->state += 0x9e3779b97f4a7c15U);
}

// In [0, 1).
static inline double random_unit(Random *random) {
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}

static inline double random_between(Random *random, double low, double high) {
    return lerp(low, high, random_unit(random));
}

static inline bool random_chance(Random *random, double chance) {
    return random_unit(random) < chance;
}

// From `low` to `high`, both included.
int32_t random_int(Random *random, int32_t low, int32_t high);

// Mean 0, standard deviation 1.
double random_gaussian(Random *random);
