// What covers the ground, as rings that may overlap, cut up by tile. Points are whole steps from their tile's
// corner, so that tests on them are exact and two tiles agree on the points of their border.
#pragma once

#include "extrude/terrain/site.h"

enum {
    STEPS_PER_METRE = 128,
    TILE_STEPS = TILE_SIDE * STEPS_PER_METRE,
};

// Where rings overlap, the later cover lies on top.
typedef enum {
    COVER_GRASS, // the whole map
    COVER_CORN,
    COVER_PASTURE,
    COVER_FALLOW,
    COVER_PARK,
    COVER_COURT, // the paved inside of a dense block
    COVER_LAWN,
    COVER_WATER,
    COVER_ALLEY, // this and the rest are streets
    COVER_PAVEMENT,
    COVER_KERB,
    COVER_ROADWAY,
    COVER_PAINT,
    COVER_SQUARE,
    COVER_SPAN, // not seen: here, a street over water is a bridge and not a quay
    COVER_COUNT,
} Cover;

typedef uint16_t Covers; // a bit for each

static inline Covers cover_bit(Cover cover) {
    return (Covers)(1U << cover);
}

static inline bool covers_have(Covers covers, Cover cover) {
    return covers & cover_bit(cover);
}

// The one that is seen.
Cover covers_top(Covers covers);

// Whether it lies a kerb's height below the pavement.
static inline bool cover_is_sunk(Cover cover) {
    return cover >= COVER_ROADWAY;
}

typedef struct {
    int32_t x, y;
} Spot;
typedef ARRAY(Spot) Spots;

static inline bool spots_equal(Spot a, Spot b) {
    return a.x == b.x && a.y == b.y;
}

// Twice the triangle's area: positive when `c` is to the left of `a` to `b`.
static inline int64_t spot_turn(Spot a, Spot b, Spot c) {
    return (int64_t)(b.x - a.x) * (c.y - a.y) - (int64_t)(b.y - a.y) * (c.x - a.x);
}

// One ring's part of a tile. A point is covered where more rings wind round it anticlockwise than clockwise.
typedef struct {
    Cover cover;
    int32_t first, count; // in Sheet.spots
    Spot low, high;
} Patch;

// The plan of one tile.
typedef struct {
    Vec2 origin;
    Spot size;
    Spots spots;
    ARRAY(Patch) patches;
} Sheet;

static inline Vec2 sheet_position(const Sheet *sheet, Spot spot) {
    return vec2_along(sheet->origin, (Vec2){spot.x, spot.y}, 1.0 / STEPS_PER_METRE);
}

// Adds a ring that is kept a step clear of the border, so that the neighbouring tile need not know of it.
void sheet_add_inside(Sheet *sheet, const Path *ring, Cover cover);
void sheet_free(Sheet *sheet);

typedef struct SitePlan {
    Vec2 size;
    int32_t columns, rows;
    Sheet *sheets; // a row at a time, from the south
} SitePlan;

SitePlan site_plan_new(Vec2 size);
void site_plan_free(SitePlan *plan);

// Beyond the map, the nearest tile.
int32_t site_plan_tile_at(const SitePlan *plan, Vec2 position);

// Appends the tiles that the box touches.
void site_plan_tiles_in(const SitePlan *plan, Box box, Indices *tiles);

void site_plan_add(SitePlan *plan, const Path *ring, Cover cover);
void site_plan_add_polygon(SitePlan *plan, const Polygon *polygon, Cover cover);

// Beyond the map, the covers at its border.
Covers site_plan_covers_at(const SitePlan *plan, Vec2 position);
