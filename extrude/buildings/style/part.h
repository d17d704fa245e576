// Small models that a style inserts.
#pragma once

#include "core/error.h"
#include "extrude/mesh/mesh.h"

enum { BUILT_IN_PARTS = 6, MOST_PART_TRIANGLES = 5000 };

// Three corners to a triangle, within the unit cube: x to the right, y up, z towards the viewer.
typedef ARRAY(Vec3) Part;

extern const char *const part_names[BUILT_IN_PARTS + 1];

Part part_built_in(int32_t index);

// Reads the vertices and faces, and stretches them to fill the cube. `path` is for messages.
bool part_read_obj(const char *path, const char *text, Part *part, Error *error);
