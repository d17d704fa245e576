// The ground as built on: the terrain cut and filled to meet the streets, with its pavements and bridges.
#pragma once

#include "extrude/terrain/terrain.h"
#include "vectorize/parcels.h"

typedef struct Site Site;

// All but the canvas must outlive the site.
typedef struct {
    const Canvas *canvas;
    const Terrain *terrain;
    const RoadGraph *graph;
    const Land *land;
    const Blocks *blocks;
    const Parcels *parcels;
} SiteDef;

Site *site_new(const SiteDef *def);
void site_free(Site *site);

// The height of what one stands on out of doors, as it is meshed: roadway, pavement, bridge deck or ground.
// Safe on any thread.
double site_height(const Site *site, Vec2 position);

// Whether that is water, with no bridge over it.
bool site_is_water(const Site *site, Vec2 position);

// Metres of pavement along each side, within the street's width. The roadway is the rest.
double street_pavement_width(const Street *street);
