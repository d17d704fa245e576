// What cars look like.
#pragma once

#include "extrude/mesh/mesh.h"

enum { CAR_SHAPE_COUNT = 3 };

// Appends a car that faces east, in metres, with the origin on the ground under its middle.
void car_mesh(int32_t shape, Mesh *mesh);

// Whether the vertex is of the bodywork, which is white until it is tinted.
bool car_is_painted(const Vertex *vertex);
