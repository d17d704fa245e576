// The arms that come in to one junction, and where they say that it lies.
#pragma once

#include "vectorize/tracing/course.h"

enum { MOST_AIMS = 48 };

typedef struct {
    int32_t end;           // of the skeleton
    Vec2 point, direction; // the last trusted point, and the heading towards the junction
    double span;           // of the straight piece behind it
    double curvature;      // of the line behind it; positive to the left
    double width, tolerance;
    double bow; // how far left of the straight way to the junction its middle lies
} Aim;

typedef struct {
    Aim aims[MOST_AIMS];
    int32_t aim_count, node_count;
    Vec2 seat; // where the skeleton has it
    double radius;
} Meeting;

// False when the course has no line to aim with.
bool aim_from(const Course *course, int32_t end, Aim *aim);

// The point nearest to all the arms' lines, held to within about `leash` of the seat along any direction that
// they leave open.
Vec2 meeting_nearest_point(const Meeting *meeting, double leash);

// Whether every arm, and the seat, can reach the point over ink.
bool meeting_reaches(const Ink *ink, const Meeting *meeting, Vec2 point);
bool meeting_is_within_every_arm(const Meeting *meeting, Vec2 point);

// Where the arms' lines meet. False when no point, not even the seat, can be reached from every arm.
bool meeting_locate(const Ink *ink, const Meeting *meeting, Vec2 *point);

// Moves the junction and bows its arms until their kerbs lie on the edges of the ink.
void meeting_fit_kerbs(const Ink *ink, Meeting *meeting, Vec2 *point);
