// The ground of a printed model, as one closed solid with a flat underside. Streets and water are engraved in
// it, since a real kerb would be far too low to print.
#pragma once

#include "extrude/city.h"
#include "extrude/mesh/mesh.h"

// Millimetres: the plinth's thickness at its lowest.
static const double PLINTH_THICKNESS = 3;

// Three corners to a triangle, anticlockwise from outside.
typedef ARRAY(Vec3) Facets;

// From the map to the print.
typedef struct {
    Box region;
    double scale; // millimetres to a metre
    double datum; // the height on the map that is 0 in the print
} PrintFrame;

static inline Vec3 print_position(const PrintFrame *frame, Vec3 point) {
    return (Vec3){(point.x - frame->region.low.x) * frame->scale,
                  (point.y - frame->region.low.y) * frame->scale, (point.z - frame->datum) * frame->scale};
}

void facets_add(Facets *facets, Vec3 a, Vec3 b, Vec3 c);

// Closes the space under an edge of a top that lies to its left: a wall, and the underside as far as
// `middle`.
void facets_add_skirt(Facets *facets, Vec3 from, Vec3 to, Vec3 middle);

// Sets the frame's datum, and appends the solid in millimetres.
void plinth_make(const City *city, PrintFrame *frame, Facets *facets);
