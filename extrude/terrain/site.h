// The ground as built on: the terrain cut and filled to meet the streets, with its pavements and bridges.
// A finished site is only read, so every question may be asked on any thread.
#pragma once

#include "extrude/terrain/cross_section.h"
#include "extrude/terrain/terrain.h"
#include "vectorize/parcels.h"

// Metres. Pavements are level with the ground beside them, and roadways lie a kerb below.
static const double KERB_HEIGHT = 0.125;
static const double LAMP_HEIGHT = 5;
// How far below site_height() the coarsest mesh of the ground may lie. What stands on it reaches this deep.
static const double FOOTING_DEPTH = 0.75;

enum { TILE_SIDE = 128 }; // metres

typedef struct Site Site;

// All of it must outlive the site.
typedef struct {
    const Terrain *terrain;
    const RoadGraph *graph;
    const Land *land;
    double greatest_grade; // rise over run, which streets are cut and filled to keep under; 0 for no limit
} SiteDef;

typedef struct {
    Vec2 foot;     // of the post, on a pavement
    Vec2 light;    // where the lantern hangs
    Vec2 onward;   // the unit direction of its pavement
    double ground; // height of the foot; the lantern is LAMP_HEIGHT above it
} Lamp;
typedef ARRAY(Lamp) Lamps;

Site *site_new(const SiteDef *def);
void site_free(Site *site);

// The height of what one stands on out of doors: roadway, pavement, bridge deck, ground, or the surface of
// open water.
double site_height(const Site *site, Vec2 position);

// Whether that is water, with no bridge over it.
bool site_is_water(const Site *site, Vec2 position);

// The 0xRRGGBB that tints MATERIAL_GROUND on open land of that height and grade, on the map or beyond it.
uint32_t site_ground_colour(const Site *site, Vec2 position, double height, double grade);

// The 0xRRGGBB that tints MATERIAL_WATER.
enum { WATER_COLOUR = 0x4A86A0 };

// The height of the water's surface, there or nearby.
double site_water_level(const Site *site, Vec2 position);

// Metres from the arm's junction to where its roadway is clear of the others and their rounded corners. It is
// 0 where no roadways fork, and may pass the middle of a short street.
double site_setback(const Site *site, Arm arm);

const Lamps *site_lamps(const Site *site);

// Slides lamps along their pavements, off the ways from doors to streets, and drops those that find no room.
// `ways` has two points for each. This finishes the site.
void site_clear_ways(Site *site, const Path *ways);
