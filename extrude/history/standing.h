// The buildings that stand at a tick: the lots' lives, turned into briefs.
#pragma once

#include "extrude/buildings/building.h"
#include "extrude/history/cadastre.h"
#include "extrude/history/settings.h"

// In place of buildings_place(). `def` has the part of the cadastre that was taken last, for the same tick.
// The cadastre must outlive the buildings.
bool buildings_at(const BuildingsDef *def, Cadastre *cadastre, int32_t tick, Buildings *buildings,
                  Error *error);

// Whether the controls are meant for a building on that lot, in a block of that district.
bool local_covers(const LocalDef *local, const Parcel *parcel, Ground district);
