// What the ground allows a street: slopes, water, parks and keep-out. Directions are unit vectors.
#pragma once

#include "walkers/painter.h"

// Whether a straight piece keeps under the painter's greatest grade all the way.
bool obstacles_grade_allows(const Workplace *place, Vec2 from, Vec2 heading, double length);

// Whether its centre line, and a line `clearance` to each side, are off water, parks and keep-out.
bool obstacles_are_clear(const Workplace *place, Vec2 from, Vec2 heading, double length, double clearance);

// Whether most of the painter's land is too steep for streets to cross.
bool obstacles_are_steep(const Workplace *place);

// Where a town starts: the nearest land to `point` with that clearance. For an unset point it is the middle
// of the region, or the best gentle ground if that is steep.
Vec2 obstacles_town_site(const Workplace *place, Vec2 point, double clearance);

// Looks for water within `reach` ahead, and for a crossing from `from` that is nearly square to its bank,
// short enough, and far enough from other bridges.
bool obstacles_find_bridge(const Workplace *place, Vec2 from, Vec2 heading, double reach, double clearance,
                           Vec2 *landing);
