// The city as triangles, a square tile and a layer at a time. Tiles may be meshed on any thread, in any
// order.
#pragma once

#include "extrude/city.h"
#include "extrude/mesh/mesh.h"

typedef enum { LAYER_TERRAIN, LAYER_WATER, LAYER_STREETS, LAYER_BUILDINGS, LAYER_COUNT } Layer;

extern const char *const layer_names[LAYER_COUNT];

// Tile `column + row * columns` starts at (column, row) times TILE_SIDE. A building belongs whole to the tile
// of its centre, so a tile's mesh may reach past its square. Trees are instances, not part of a tile's mesh.
typedef struct {
    const City *city;
    int32_t columns, rows;
    Indices *buildings, *streets, *lamps; // of each tile
    struct SitePlan *land_use;
} Tiles;

Tiles tiles_new(const City *city);
void tiles_free(Tiles *tiles);

// Held within the map.
Box tile_box(const Tiles *tiles, int32_t tile);

// Appends each layer to its mesh. NULL leaves a layer out, and layers may share a mesh. Terrain, water and
// streets are cut from one surface, so asking for all three at once costs no more than asking for one. Tiles
// meet without cracks whatever the detail of each. `geos` is the calling thread's.
void tile_mesh_layers(const Tiles *tiles, int32_t tile, Detail detail, Geos *geos,
                      Mesh *const meshes[LAYER_COUNT]);

// One layer alone.
void tile_mesh(const Tiles *tiles, int32_t tile, Layer layer, Detail detail, Geos *geos, Mesh *mesh);
