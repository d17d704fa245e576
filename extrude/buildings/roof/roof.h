// Pitched roofs. Over a convex wing a roof is the lowest of a few planes, which is exact for any skew, and
// the roof of a building is the union of its wings'. There is no skeleton whose events could be missed.
#pragma once

#include "extrude/buildings/design/form.h"

enum { MOST_PLANES = MOST_CORNERS + 1 };

static const double FASCIA = 0.16; // metres of board along the eaves

// Its height above the eaves is dot(gradient, point) + height.
typedef struct {
    Vec2 gradient;
    double height;
} RoofPlane;

typedef struct {
    Convex walls; // tagged with EdgeKind. A wing runs on into its neighbours, as far as their middle.
    Convex eaves; // its sloping sides moved out; these are tagged EDGE_CUT
    RoofPlane planes[MOST_PLANES];
    int32_t plane_count;
} RoofWing;

typedef struct {
    RoofWing wings[MOST_MASSES];
    int32_t wing_count;
    double overhang;
} Roof;

static inline double plane_height(RoofPlane plane, Vec2 point) {
    return vec2_dot(plane.gradient, point) + plane.height;
}

void roof_add_wing(Roof *roof, const Convex *walls, RoofForm form);

// The roof over the form's tallest masses, which must not be flat.
void roof_of_form(const BuildingForm *form, Roof *roof);

// The part of the eaves polygon under which that plane is the lowest.
Convex roof_face(const RoofWing *wing, int32_t plane);

// Whether every wing is covered, with nothing beyond the overhang. Gives the height of the ridge.
bool roof_is_sound(const Roof *roof, double *rise);

// Eases the pitch of the form's roof to keep under `most_rise`, and falls back to a gable and then to a flat
// roof if it is not sound. Returns the metres from the eaves to its top.
double roof_settle(BuildingForm *form, double most_rise);
