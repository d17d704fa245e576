// Towns drawn by hand, with no blocks or buildings: start with a City that has only `graph.size`.
#pragma once

#include "extrude/city.h"

int32_t draw_street(City *city, Vec2 from, Vec2 to, double width);

// The ground's height is the function's, every 2 m.
void draw_terrain(City *city, double (*height)(Vec2 position));

// From the south edge to the north, between the two eastings, with its water at `level`.
void draw_river(City *city, double west, double east, double level);

// A crooked grid with gaps, bends, dead ends and diagonals, of every width.
void draw_tangle(City *city, uint64_t seed);

// Links the graph and makes the site.
void draw_site(City *city);
