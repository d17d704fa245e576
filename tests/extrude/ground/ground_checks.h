// What must hold of the ground of any city. Each check fails the test.
#pragma once

#include "extrude/mesh/tiles.h"

typedef enum { ALL_LOW, ALL_HIGH, CHEQUERED } DetailMix;

// The terrain, water and streets of every tile.
Mesh ground_mesh(const City *city, DetailMix mix);

// Finite numbers, unit normals, and triangles that have an area and face the way of their normals.
void check_sound(const Mesh *mesh);

// Every side of every triangle that one can stand on is met by another, but at the map's edge.
void check_no_cracks(const Mesh *mesh, Vec2 size);

// What is seen from above at a point, lamps and railings aside.
typedef struct {
    Vec2 at;
    double height;
    int32_t surfaces; // of land and streets; 0 on open water
    Material material;
    uint32_t colour;
    bool water; // on top, or under a deck
} Probe;

// Fills in all but `at`.
void probe_mesh(const Mesh *mesh, Probe *probes, int32_t count);
Probe probe_at(const Mesh *mesh, Vec2 at);

// From side to side of each street there is one surface, which is paved and at site_height().
void check_streets_are_paved(const City *city, const Mesh *mesh, double tolerance);

// The same all over the map, where it need not be paved.
void check_mesh_follows_site(const City *city, const Mesh *mesh, double tolerance);

// Meshes the city and makes every check above.
void check_ground(const City *city, DetailMix mix);
