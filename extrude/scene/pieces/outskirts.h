// Ground that is no part of the city: the land beyond the map, and what lies under the streets.
#pragma once

#include "extrude/city.h"
#include "extrude/mesh/mesh.h"

// From the map's border to the horizon. Water that meets the border runs on.
void outskirts_mesh(const City *city, Mesh *terrain, Mesh *water);

// The natural ground within the box, sunk a little so that it shows only through holes in the real one.
void bare_ground_mesh(const City *city, Box box, Mesh *terrain, Mesh *water);
