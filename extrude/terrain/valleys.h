// Where rivers can run: a coarse survey of the relief, and the easiest ways up it.
#pragma once

#include "extrude/terrain/water.h"

typedef struct {
    HeightGrid heights;
    HeightGrid toll;      // what a metre costs: least along valley floors, away from the map's edge
    HeightGrid openness;  // the share of water round about, before any of these rivers
    HeightGrid clearance; // metres to the nearest water, or to the centre line of a river
    uint8_t *taken;       // by either of those
    double usual_grade;
} Valleys;

// `width` is the widest river's.
Valleys valleys_new(const Waters *waters, double width, uint64_t key);
void valleys_free(Valleys *valleys);

// Keeps later routes away from this line.
void valleys_take(Valleys *valleys, const Path *line);

typedef struct {
    Vec2 position, inland; // `inland` is a unit direction
} Mouth;

// The lowest places on the coast, or failing that on the edge, well apart and the best first. Unless `near`
// is NAN, just the place nearest to it. Returns how many, at most `most`.
int32_t valleys_find_mouths(const Valleys *valleys, Vec2 near, double gap, uint64_t key, Mouth *mouths,
                            int32_t most);

typedef struct {
    Mouth mouth;
    Vec2 source;   // NAN to find one
    double length; // greatest
    double gap;    // kept from other water, once the mouth is left behind
} RouteDef;

typedef struct {
    Path line; // from the mouth; empty when there is no room
    bool leaves_map;
    double merit; // greater for a long route that needs little cutting
} Route;

Route valleys_route(const Valleys *valleys, const RouteDef *def);
