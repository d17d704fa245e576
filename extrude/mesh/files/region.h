// The part of the map that a model shows. The ground is cut at its edge; buildings and trees are whole or
// absent.
#pragma once

#include "extrude/mesh/files/model.h"

// The def's region within the map. Fails when it misses the map.
bool model_region(const ModelDef *def, Box *region, Error *error);

bool region_has_building(Box region, const Building *building);

// Cuts away what lies outside the box in plan.
void mesh_clip(Mesh *mesh, Box box);

// Fails once the def's work is cancelled.
bool model_may_go_on(const ModelDef *def, Error *error);
void model_report_meshed(const ModelDef *def);
