// The region that closed curves wind round. An anticlockwise curve adds its inside and a clockwise one takes
// it away, however they cross themselves and each other. This is what lets each street push its own kerb by
// its own width, which GEOS's buffer cannot do, and in a few microseconds for a block.
#pragma once

#include "core/geometry.h"

// Appends what is wound round more than zero times. Points move by up to a micrometre, and curves that
// coincide leave slivers as thin, so the result wants polygon_tidy().
void winding_region(const Paths *curves, Polygons *region);
