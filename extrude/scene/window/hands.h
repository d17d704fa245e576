// The mouse, and the keys that are held down.
#pragma once

#include "extrude/scene/window/visit.h"

// Routes the window's events to the visit.
void hands_attach(Visit *visit);

// What they did in the `seconds` since the last call.
Steering hands_take(Visit *visit, double seconds);
