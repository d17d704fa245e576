// What stands on and under the streets. Each function appends to `mesh`.
#pragma once

#include "extrude/mesh/ground/surface.h"

// Along the sides of decks and, in high detail, of quays.
void railings_mesh(const Surface *surface, Mesh *mesh);

// The piers and arches of a bridge, as far as they belong to the tile.
void arches_mesh(const Site *site, const Street *bridge, int32_t tile, Detail detail, Mesh *mesh);

void lamp_mesh(const Lamp *lamp, Mesh *mesh);

// An upright square post that tapers from one half width to the other. It is open at both ends.
void post_mesh(Vec3 foot, double height, Vec2 facing, double foot_half, double top_half, Finish finish,
               Mesh *mesh);
