// From a route over the survey's grid to a river: a meandering line, its widths, and levels that only fall.
#pragma once

#include "extrude/terrain/valleys.h"

typedef struct {
    Path line;      // evenly spaced, from the mouth
    double spacing; // metres
    Range width;    // `high` at the mouth
    bool leaves_map;
} Course;

// Widths shrink to `spring_width`, or less far when the river comes from beyond the map.
Range course_widths(double mouth_width, double spring_width, bool leaves_map);
double course_width_at(const Course *course, int32_t point);

// Rounds the route's corners and swings it from side to side.
Course course_new(const Valleys *valleys, const Route *route, Range width, double meander, uint64_t key);

typedef struct {
    double level; // of the water that it flows into; NAN at the map's edge
    double clear; // metres of the course that lie in that water
    double bank_height, valley, land_grade;
} Outfall;

River course_to_river(const Course *course, const HeightGrid *ground, const Outfall *outfall);

// Lowers the water to one level for `reach` points either side of a point, so that a tributary meets no step
// anywhere across its mouth. Pools are made in order from the mouth.
void river_add_pool(River *river, int32_t point, int32_t reach);
