// The light of an hour. Colours are linear, and 1 is about a white wall in the sun.
#pragma once

#include "extrude/mesh/mesh.h"

typedef struct {
    float r, g, b;
} Rgb;

typedef struct {
    Vec3 sun, moon;     // unit vectors towards them
    Vec3 towards_light; // whichever of the two casts the shadows
    Rgb light;          // from that one
    Rgb from_above, from_below;
    Rgb zenith, horizon, glow; // the sky; the glow is added round the sun
    Rgb cloud_lit, cloud_shade;
    double lamps;         // 0 by day, 1 when lamps and windows are fully lit
    double lamp_strength; // of the light that they pour
    double stars;         // 0 to 1
} Daylight;

Daylight daylight_at(double hour);

// Opens up the shade for an eye that is down in the streets, and the lamplight for one high in the dark.
void daylight_adapt(Daylight *daylight, double altitude);
