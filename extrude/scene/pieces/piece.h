// A piece is what is meshed, sent to the graphics card and freed as one. Making it needs no OpenGL, so any
// thread may do it.
#pragma once

#include "extrude/scene/motion/solid.h"
#include "extrude/scene/pieces/light_map.h"

typedef enum {
    PIECE_GROUND,      // of a tile: terrain, water and streets in low detail, and the light map
    PIECE_NEAR_GROUND, // the same in high detail
    PIECE_BARE_GROUND, // what shows through when the streets are hidden
    PIECE_MASSING,     // all of a tile's buildings in low detail
    PIECE_FACADE,      // of one building
    PIECE_INTERIOR,    // one building, outside and in
    PIECE_KIND_COUNT,
} PieceKind;

typedef struct {
    PieceKind kind;
    int32_t index; // of the tile or the building
} PieceId;

// Each has its own shader.
typedef enum {
    SURFACE_ROOMS,
    SURFACE_WALLS,
    SURFACE_STREETS,
    SURFACE_TERRAIN,
    SURFACE_COUNTRY, // beyond the map
    SURFACE_WATER,
    SURFACE_PANES, // seen through, so drawn last
    SURFACE_COUNT
} Surface;

typedef struct {
    float position[3];
    float uv[2];
    float lift; // above a building's base, in metres or indoors in floors; on a model, its share of the tint
    int8_t normal[3];
    uint8_t seed; // tells buildings apart, for their lit windows
    uint8_t colour[3], material;
} PackedVertex;

// A run of indices that is culled as one.
typedef struct {
    Bounds bounds;
    int32_t first, count;
    Surface surface;
    int32_t building; // -1 for the ground
} Part;
typedef ARRAY(Part) Parts;

// A zeroed Piece is empty.
typedef struct {
    PieceId id;
    ARRAY(PackedVertex) vertices;
    ARRAY(uint32_t) indices;
    Parts parts;
    Solid *solid;       // of PIECE_NEAR_GROUND and PIECE_INTERIOR
    LightMap light_map; // of PIECE_GROUND, and of the rooms of PIECE_INTERIOR
} Piece;

static inline bool piece_is(PieceId a, PieceId b) {
    return a.kind == b.kind && a.index == b.index;
}

Piece piece_make(const CityIndex *index, PieceId id, Geos *geos);

// Only the piece's solid.
Solid *piece_make_solid(const CityIndex *index, PieceId id, Geos *geos);

// Appends a mesh that belongs to no building, in parts of `cell` metres.
void piece_add(Piece *piece, const Mesh *mesh, Surface surface, double cell);
void piece_free(Piece *piece);
