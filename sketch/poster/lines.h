// Lines reworked for drawing.
#pragma once

#include "core/geometry.h"

// Drops the points that lie within `tolerance` of the rest of the line.
void line_simplify(Path *line, double tolerance);

// Points at equal steps of about `step` along the line, both ends included.
Path line_resample(const Path *line, double step);

// Pulls each point but the ends towards its neighbours, `rounds` times.
void line_smooth(Path *line, int32_t rounds);

// The line less those lengths at its ends. What is left may be no more than a point, twice.
Path line_trim(const Path *line, double head, double tail);

// The line moved sideways, to its left.
Path line_offset(const Path *line, double distance);

// The two ends of each stretch of the parallel lines that cross the polygon.
Path polygon_hatch(const Polygon *polygon, Vec2 direction, double spacing);
