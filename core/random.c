#include "core/random.h"

uint64_t key_named(uint64_t key, const char *name) {
    for (const char *c = name; *c; c++)
        key = key_with(key, (unsigned char)*c);
    return key_with(key, 0);
}

uint64_t key_at(uint64_t key, Vec2 position, double cell) {
    const int64_t column = (int64_t)floor(position.x / cell), row = (int64_t)floor(position.y / cell);
    return key_with(key_with(key, (uint64_t)column), (uint64_t)row);
}

int32_t random_int(Random *random, int32_t low, int32_t high) {
    const uint64_t span = (uint64_t)((int64_t)high - low + 1);
    return (int32_t)(low + (int64_t)(((random_bits(random) >> 32) * span) >> 32));
}

double random_gaussian(Random *random) {
    const double radius = sqrt(-2 * log(1 - random_unit(random)));
    return radius * cos(2 * M_PI * random_unit(random));
}
