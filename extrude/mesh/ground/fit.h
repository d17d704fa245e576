// How closely a Surface follows its site.
#pragma once

#include "extrude/mesh/ground/surface.h"

// How far the mesh may stray from the site, in metres but for the sand.
typedef struct {
    double street_line, land_line; // in plan
    double street, land, water;    // in height
    double sand;
    double spacing; // of the points at which the fit is tried
} Fit;

const Fit *fit_of(const Surface *surface);

// For a tile's border, whatever its detail.
extern const Fit BORDER_FIT;

// More than 1 where `meshed` is too far from the truth for these covers.
double misfit(const Fit *fit, Covers covers, Relief truth, Relief meshed);

Relief relief_at(const Surface *surface, Spot spot);
