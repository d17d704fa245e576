// What stands on the parcels. First each lot gets a brief from the settings, then each brief is designed:
// buildings_place() does both, and a caller with its own ideas, such as a history, edits the briefs between.
#pragma once

#include "extrude/buildings/design/design.h"
#include "extrude/buildings/settings.h"

typedef struct StyleFault StyleFault;

typedef struct {
    ARRAY(Building) list; // in the order of their parcels
    const Site *site;
    Style *built_in[STYLE_COUNT]; // by StyleChoice, but for STYLE_MIXED
    Style *custom[GROUND_COUNT];  // by district, where there is a style file
    StyleFault *fault;
} Buildings;

// The parcels and the site must outlive the buildings.
typedef struct {
    const RoadGraph *graph;
    const Blocks *blocks;
    Parcels *parcels; // a lot that is not built on is turned green
    const Site *site;
    const Sections *sections;
    uint64_t seed;
} BuildingsDef;

// One for each parcel.
typedef ARRAY(Brief) Briefs;

// After a failure too, the buildings are to be freed.
bool buildings_place(const BuildingsDef *def, Buildings *buildings, Error *error);

// Starts the buildings, with their styles and an empty list, and fills the briefs.
bool buildings_brief(const BuildingsDef *def, Buildings *buildings, Briefs *briefs, Error *error);

// Replaces the list. The styles that came from files are tried out on some of their buildings.
bool buildings_design(const BuildingsDef *def, const Briefs *briefs, Buildings *buildings, Error *error);

// A rule can fail on one building alone, which is then meshed without the rest of its ornament. Ask after
// meshing.
bool buildings_meshed_well(const Buildings *buildings, Error *error);
void buildings_note_fault(const Buildings *buildings, int32_t index, const Error *error);

void buildings_free(Buildings *buildings);
