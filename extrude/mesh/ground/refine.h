// Vertices within a Surface, where its triangles stray from the site.
#pragma once

#include "extrude/mesh/ground/surface.h"

void surface_refine(Surface *surface);
