#pragma once

#include "core/canvas.h"

// The smooth lines that run `offset` metres outside the patches of one ground. A closed one repeats its first
// point; the others start and end beyond the map.
Paths ground_contours(const Canvas *canvas, Ground ground, double offset);
