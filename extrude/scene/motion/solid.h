// Triangles that an upright cylinder can bump into and stand on, from either side.
#pragma once

#include "extrude/scene/camera.h"

typedef struct Solid Solid;

typedef struct {
    Vec2 axis;
    double radius, bottom, top;
} Cylinder;

// The deepest overlap found so far. Start from a zeroed one.
typedef struct {
    double depth; // metres; 0 when clear
    Vec2 way_out; // a unit vector, or zero when the axis itself is pierced
} Contact;

// With `walls_only`, it leaves out whatever could be stood on.
Solid *solid_new(const Mesh *mesh, bool walls_only);
void solid_free(Solid *solid);

void solid_touch(const Solid *solid, const Cylinder *cylinder, Contact *contact);

// The height of the highest floor inside the cylinder, or -INFINITY.
double solid_floor(const Solid *solid, const Cylinder *cylinder);
