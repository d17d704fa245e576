// The light indoors: each room is brightest in its middle and dimmest in its corners.
#pragma once

#include "extrude/scene/pieces/light_map.h"

// One square for each floor, the ground floor first. The first byte is for the day, the second for the night.
LightMap room_light_paint(const Building *building);

// Counts floors from the building's base: 1.5 is halfway up the first floor above the ground floor.
double room_light_storey(const Building *building, double height);
