// Clears polygons of the slivers and needless corners that clipping leaves.
#pragma once

#include "core/geos.h"

// Metres round the outline and the holes.
double polygon_perimeter(const Polygon *polygon);

// Whether it is convex, with no hole and no needless corner: sound at a glance.
bool polygon_is_plain(const Polygon *polygon);

// Whether no two edges cross or come within a millimetre, so that it stays valid when written with rounding.
bool polygon_is_sound(const Polygon *polygon);

// Whether it is thinner than `width` anywhere between edges that run nearly side by side.
bool polygon_has_neck(const Polygon *polygon, double width);

// Takes `polygon` and appends it to `tidied`: sound, on a grid of 0.1 mm, each ring starting at its westmost
// corner, with corners shaved off beside edges shorter than `shortest_edge`. A polygon with a pinch in it
// comes out in pieces, and a sliver not at all.
void polygon_tidy(Geos *geos, Polygon polygon, double shortest_edge, Polygons *tidied);
