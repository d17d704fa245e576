// The outer walls of a form: the parts of its masses' sides that no other mass hides.
#pragma once

#include "extrude/buildings/design/form.h"

enum { MOST_WALLS = 96 };

// It faces to the right of its direction, and its top is the edge of a roof.
typedef struct {
    Vec2 from, to, direction;
    double length;
    EdgeKind kind;
    int32_t first_floor, end_floor;
    int32_t blind_floors; // it has no windows below this floor
    double bay_width;
    double bay_start; // metres from `from` to the start of bay 0, which is the first with a window
    int32_t bays;     // those with room for a window
    int32_t door_bay; // or -1
} Wall;

typedef struct {
    int32_t count;
    Wall items[MOST_WALLS];
} Walls;

void walls_find(const BuildingForm *form, Walls *walls);

static inline bool wall_reaches(const Wall *wall, int32_t floor) {
    return wall->first_floor <= floor && floor < wall->end_floor;
}

static inline int32_t wall_bays(const Wall *wall, int32_t floor) {
    return wall_reaches(wall, floor) && floor >= wall->blind_floors ? wall->bays : 0;
}

// The wall that goes on from one end of another on that floor, or NULL.
const Wall *walls_neighbour(const Walls *walls, const Wall *wall, int32_t floor, bool at_start);

// Metres by which a line one metre outside the walls is longer at their corner; negative in an inside corner.
static inline double corner_mitre(Vec2 direction, Vec2 next_direction) {
    return vec2_cross(direction, next_direction) / fmax(1 + vec2_dot(direction, next_direction), 0.05);
}

// Shop fronts are for the street alone.
static inline Material wall_facade(const BuildingForm *form, const Wall *wall, int32_t floor) {
    const bool own = floor == 0 && (wall->kind == EDGE_STREET || form->ground_facade != MATERIAL_FACADE_SHOP);
    return own ? form->ground_facade : form->facade;
}

// The window or the front door in a bay: metres along the wall, and heights above the ground floor.
Box wall_opening(const BuildingForm *form, const Wall *wall, int32_t floor, int32_t bay);

// The outline on the ground, on the map.
Polygon form_footprint(const BuildingForm *form);
