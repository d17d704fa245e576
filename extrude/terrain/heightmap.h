// Heightmap files, in and out. A file's corner pixels lie on the map's corners, and its first row is north.
#pragma once

#include "extrude/terrain/relief.h"
#include "extrude/terrain/terrain_settings.h"

// Fills the grid from `def->heightmap`.
bool heightmap_fill(const TerrainDef *def, Range height, HeightGrid *ground, Error *error);

typedef enum { HEIGHTMAP_PNG, HEIGHTMAP_RAW, HEIGHTMAP_BMP } HeightmapFormat;

// Appends a file of `size_px`, at least 2 each way: 16-bit grey PNG, little-endian 16-bit raw, or 8-bit grey
// BMP. Returns the heights of black and white.
Range heightmap_encode(const HeightGrid *ground, Size size_px, HeightmapFormat format, Text *file);
