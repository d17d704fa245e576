// Turns what the hands do into where the camera is, in each way of getting about.
#pragma once

#include "extrude/scene/motion/pedestrian.h"
#include "extrude/scene/motion/tour.h"

typedef enum { GAIT_WALK, GAIT_FLY, GAIT_ORBIT, GAIT_TOUR, GAIT_COUNT } Gait;

extern const char *const gait_names[GAIT_COUNT];

// What the hands did during one frame.
typedef struct {
    double forward, right, up; // keys, from -1 to 1
    bool fast, jump;
    Vec2 turn;   // radians to the left and up
    Vec2 drag;   // pans an orbit: to the right and up, in heights of the window
    double zoom; // clicks of the wheel, inwards
} Steering;

// Set `barriers`, zero the rest, and put it somewhere.
typedef struct {
    Barriers barriers;
    Gait gait;
    Camera camera;
    Pedestrian pedestrian;
    Vec3 pivot; // of an orbit
    Tour tour;
} Pilot;

// Takes up a gait from about that place and heading.
void pilot_put(Pilot *pilot, Gait gait, Camera camera);

// Back to the first street on foot, and to the view of the whole town in the air.
void pilot_reset(Pilot *pilot, const Lens *lens);

// Keeps the gait, the heading and the height above the ground.
void pilot_go_to(Pilot *pilot, Vec2 position);

// Stays where it is, unless the new city leaves no room there. The old one is no longer read.
void pilot_set_city(Pilot *pilot, const CityIndex *index);

void pilot_advance(Pilot *pilot, const Steering *steering, double seconds);
void pilot_free(Pilot *pilot);
