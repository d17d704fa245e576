// A building as triangles: a pure function of the building, safe on any thread.
#pragma once

#include "extrude/buildings/building.h"
#include "extrude/mesh/mesh.h"

// Appends to `mesh`. Each level of detail is whole by itself. `geos` is not used, and may be NULL.
void building_mesh(const Buildings *buildings, int32_t index, Detail detail, Geos *geos, Mesh *mesh);
