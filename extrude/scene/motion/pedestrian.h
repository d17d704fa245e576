// A person on foot: an upright cylinder that slides along walls, climbs steps, jumps and falls. It moves in
// steps much shorter than its radius, each to a place that is clear, so no frame is long enough to pass a
// wall.
#pragma once

#include "extrude/scene/motion/barriers.h"

// Metres.
static const double BODY_RADIUS = 0.24, BODY_HEIGHT = 1.75, STEP_HEIGHT = 0.42;
// Metres a second.
static const double WALKING_SPEED = 3, RUNNING_SPEED = 8;

typedef struct {
    Vec3 feet;
    Vec2 velocity;
    double climb; // metres a second, upwards
    bool standing;
    double crouch; // metres that the eye lags behind a step, which evens out stairs
} Pedestrian;

// Stands under `eye` if there is a floor with room, and otherwise on the nearest street.
Pedestrian pedestrian_at(Barriers *barriers, Vec3 eye);

// `wish` is the velocity that it tries for.
void pedestrian_advance(Pedestrian *pedestrian, Barriers *barriers, Vec2 wish, bool jump, double seconds);

Vec3 pedestrian_eye(const Pedestrian *pedestrian);

// What must stay clear: all but the legs, which pass over steps.
Cylinder pedestrian_body(Vec3 feet);
