// A Surface as meshes: its triangles, and a wall wherever two covers meet at different heights.
#pragma once

#include "extrude/mesh/ground/surface.h"

// Each appends to its mesh.
void surface_mesh_land(const Surface *surface, Mesh *mesh);
void surface_mesh_water(const Surface *surface, Mesh *mesh);
void surface_mesh_streets(const Surface *surface, Mesh *mesh);
