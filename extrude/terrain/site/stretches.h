// Short straight stretches of street or shore, filed so that those near a point are found at once.
#pragma once

#include "core/geometry.h"

// Metres from a stretch's side within which it is found.
static const double STRETCH_REACH = 10;

typedef struct {
    Vec2 from, onward; // `onward` is a unit vector
    double length, half;
    double height, grade; // at `from`, and rise over run
} Stretch;

// Push onto `list`, then file. A zeroed Stretches has none.
typedef struct {
    ARRAY(Stretch) list;
    double cell; // metres
    int32_t columns, rows;
    int32_t *starts; // of each cell's entries, and one more
    int32_t *entries;
} Stretches;

// Passes over a stretch with no length.
void stretches_add(Stretches *stretches, Vec2 from, Vec2 to, double half, double from_height,
                   double to_height);
void stretches_file(Stretches *stretches, Vec2 map_size);
void stretches_free(Stretches *stretches);

// Points `found` at the indices of all stretches within reach, among others, and returns their count.
int32_t stretches_near(const Stretches *stretches, Vec2 position, const int32_t **found);

// Metres to the nearest stretch's line, held to STRETCH_REACH.
double stretches_distance(const Stretches *stretches, Vec2 position);
