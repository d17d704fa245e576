// Draws the cars, and the glow round their lamps and those of the streets.
#pragma once

#include "extrude/scene/draw/car_mesh.h"

#include "extrude/scene/motion/traffic.h"
#include "extrude/scene/pieces/survey.h"

typedef struct {
    Model cars[CAR_SHAPE_COUNT], halo;
    GLuint buffer;
} Props;

Props props_new(void);
void props_free(Props *props);

// Both draw with the current program.
void props_draw_cars(const Props *props, const Sight *sight, const CarPoses *cars, bool night);
void props_draw_halos(const Props *props, const Sight *sight, const CarPoses *cars);
