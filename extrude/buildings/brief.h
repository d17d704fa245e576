// From the settings to a brief for each lot: its style, and how high it is built for its place in the town.
#pragma once

#include "extrude/buildings/building.h"

// Replaces the briefs. `buildings` has its styles.
void briefs_write(const BuildingsDef *def, const Buildings *buildings, Briefs *briefs);
