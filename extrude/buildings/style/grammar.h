// Runs a style's rules. The program builds the shell of a building, and hands each of its surfaces to the
// rule of that name to be dressed, so no style can leave a hole in a wall or move a window off the grid.
#pragma once

#include "extrude/buildings/kinds.h"
#include "extrude/buildings/style/element.h"
#include "extrude/buildings/style/style.h"

// For one building.
enum { MOST_STEPS = 4000000, MOST_DRAWN_TRIANGLES = 500000, MOST_RULE_NESTING = 150 };

typedef enum {
    ENTRY_WALL,
    ENTRY_STOREY,
    ENTRY_BAY,
    ENTRY_WINDOW,
    ENTRY_DOOR,
    ENTRY_GABLE,
    ENTRY_SLOPE,
    ENTRY_ROOF,
    ENTRY_PLANT,
    ENTRY_FENCE,
    ENTRY_PATH,
    ENTRY_COUNT,
} Entry;

typedef struct {
    Scope *scope;
    Mesh *mesh;
    bool from_inside_too; // what is drawn in an opening is given a back
    bool in_open_air;     // the surface is only a guide, and hides nothing
    const Mitres *mitres; // NULL away from walls

    int32_t drawn_triangles, nesting;
    const Convex *surface;
} Grammar;

bool grammar_has(const Grammar *grammar, Entry entry);

// The caller has set the scope's variables, but for those that measure the element. `key` tells this surface
// from the building's others. A fault is left in the scope, and nothing more is drawn after it.
void grammar_run(Grammar *grammar, Entry entry, const Element *surface, uint64_t key);
