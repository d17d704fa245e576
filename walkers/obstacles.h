// What the ground allows a street: slopes, water, parks and keep-out. Directions are unit vectors.
#pragma once

#include "walkers/painter.h"

// Whether a straight piece keeps under the painter's greatest grade all the way.
bool obstacles_grade_allows(const Workplace *place, Vec2 from, Vec2 heading, double length);

// Whether its centre line, and a line `clearance` to each side, are off water, parks and keep-out.
bool obstacles_are_clear(const Workplace *place, Vec2 from, Vec2 heading, double length, double clearance);

// The nearest land to `position` on which a street of that clearance can start, or `position` if none.
Vec2 obstacles_nearest_land(const Workplace *place, Vec2 position, double clearance);

// Looks for water within `reach` ahead, and for a crossing from `from` that is nearly square to its bank,
// short enough, and far enough from other bridges.
bool obstacles_find_bridge(const Workplace *place, Vec2 from, Vec2 heading, double reach, double clearance,
                           Vec2 *landing);
