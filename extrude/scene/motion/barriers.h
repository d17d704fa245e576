// What a walker can bump into and stand on nearby: the very triangles that are drawn.
#pragma once

#include "extrude/scene/pieces/piece.h"

typedef struct {
    PieceId id;
    Solid *solid;
} OwnSolid;

// Set the first fields and zero the rest.
typedef struct {
    const CityIndex *index;
    // Optional: a solid that is already made, or NULL. Others are made here, on the spot.
    const Solid *(*borrow)(const void *lender, PieceId id);
    const void *lender;
    bool no_buildings, no_trees; // hidden layers are walked through

    ARRAY(const Solid *) near;
    Indices buildings, trees;
    ARRAY(OwnSolid) own;
    Geos *geos;
} Barriers;

// Gathers what reaches into the box. The questions below are about that, until the lender changes.
void barriers_gather(Barriers *barriers, Box box);
void barriers_free(Barriers *barriers);

Contact barriers_touch(const Barriers *barriers, const Cylinder *cylinder);

// The highest floor in the cylinder, or the ground if that is higher, even above the cylinder.
double barriers_floor(const Barriers *barriers, const Cylinder *cylinder);
bool barriers_indoors(const Barriers *barriers, Vec2 position);
