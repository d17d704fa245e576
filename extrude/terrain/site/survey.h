// What the meshes of the ground read from a site.
#pragma once

#include "extrude/terrain/site/earthworks.h"
#include "extrude/terrain/site/plan.h"

// Streets and water.
const SitePlan *site_plan(const Site *site);
Relief site_relief(const Site *site, Vec2 position);

// Whether all the land is at height 0, and dry.
bool site_is_level(const Site *site);

// The height of the cover's surface.
double cover_height(Cover cover, Relief relief);

// The 0xRRGGBB of unpaved land with that cover.
uint32_t site_cover_colour(const Site *site, Cover cover, Vec2 position, Relief relief, double grade);
