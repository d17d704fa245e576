// Cuts plots, concave or with holes, by a convex cutter. The pieces tile the plot, their old edges keep their
// frontage, and the new ones have none.
#pragma once

#include "vectorize/parcels/plot.h"

enum { MOST_CUTTER_CORNERS = 8 };

// Anticlockwise.
typedef struct {
    Vec2 corners[MOST_CUTTER_CORNERS];
    int32_t count;
} Cutter;

// The pieces within the cutter come first.
typedef struct {
    Plot *pieces;
    int32_t inside_count, count;
} Cut;

// The rectangle on the left of a segment.
Cutter cutter_beside(Vec2 from, Vec2 to, double depth);

// Keeps what is left of the line through `point`.
void cutter_trim(Cutter *cutter, Vec2 point, Vec2 direction);

// False when the cutter's edge does not cross the plot's, or grazes it too closely to tell.
bool plot_cut(Arena *arena, const Plot *plot, const Cutter *cutter, Cut *cut);

// By an endless line, whose left is the inside. `direction` is a unit vector.
bool plot_split(Arena *arena, const Plot *plot, Vec2 point, Vec2 direction, Cut *cut);
