// The meshing of one building's outside, in its own frame. Private to extrude/buildings.
#pragma once

#include "extrude/buildings/design/design.h"
#include "extrude/buildings/design/walls.h"
#include "extrude/buildings/panels.h"
#include "extrude/buildings/style/grammar.h"

typedef struct {
    const Building *building;
    const BuildingForm *form;
    const Site *site;
    const Walls *walls;
    Detail detail;
    Mesh *mesh;
    Scope scope;
    Grammar grammar;
    Boxes openings, panels; // scratch
} Mason;

static inline Finish mason_finish(Mason *mason, Material material, Attribute colour) {
    return (Finish){material, scope_choice(&mason->scope, colour)};
}

// Without windows: of party walls, gables and parapets.
static inline Finish mason_blank_wall(Mason *mason) {
    return mason_finish(mason, material_info(mason->form->facade)->wall, ATTRIBUTE_WALL_COLOUR);
}

static inline Finish mason_plinth(Mason *mason) {
    return mason_finish(mason, (Material)scope_choice(&mason->scope, ATTRIBUTE_PLINTH),
                        ATTRIBUTE_PLINTH_COLOUR);
}

// The height to which the walls go down.
static inline double mason_foot(const Mason *mason) {
    return -mason->form->plinth - FOOTING_DEPTH;
}

// The shell's walls, with their windows and the door.
void mason_build_walls(Mason *mason);

// Hands each wall, storey, bay and opening to the style's rules.
void mason_dress_walls(Mason *mason);

// Roofs and parapets, dressed too, and the underside.
void mason_build_roofs(Mason *mason);

// The steps, the path and the fence.
void mason_build_grounds(Mason *mason);
