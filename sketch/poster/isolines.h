// Lines of equal value through a grid, by marching squares.
#pragma once

#include "core/geometry.h"
#include "core/heights.h"

// Appends the lines at `level`, with the higher ground on their left. One that closes ends on its first
// point.
void isolines_trace(const HeightGrid *grid, double level, Paths *lines);
