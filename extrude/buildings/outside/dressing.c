#include "extrude/buildings/outside/mason.h"

// A ledge is cut square at a party wall, or it would stand out over the neighbour.
static Mitres mitres_of(const Walls *walls, const Wall *wall, int32_t floor) {
    const Wall *before = walls_neighbour(walls, wall, floor, true),
               *after = walls_neighbour(walls, wall, floor, false);
    return (Mitres){wall->length,
                    before && before->kind != EDGE_PARTY ? corner_mitre(before->direction, wall->direction)
                                                         : 0,
                    after && after->kind != EDGE_PARTY ? corner_mitre(wall->direction, after->direction) : 0};
}

static void dress(Mason *mason, const Wall *wall, Entry entry, Box box) {
    if (!grammar_has(&mason->grammar, entry))
        return;
    const double *variables = mason->scope.variables;
    const uint64_t key = (uint64_t)(wall - mason->walls->items) << 32 |
                         (uint64_t)variables[VARIABLE_FLOOR] << 16 | (uint64_t)variables[VARIABLE_BAY];
    const Convex outline = convex_from_box(box, 0);
    const Element element = element_on_wall(wall->from, wall->direction, &outline,
                                            mason_finish(mason, MATERIAL_PLAIN, ATTRIBUTE_TRIM_COLOUR));
    grammar_run(&mason->grammar, entry, &element, key);
}

static void dress_storey(Mason *mason, const Wall *wall, int32_t floor) {
    double *variables = mason->scope.variables;
    const double bottom = form_level(mason->form, floor), top = form_level(mason->form, floor + 1);
    variables[VARIABLE_FLOOR] = floor;
    variables[VARIABLE_TOP] = floor == wall->end_floor - 1;
    variables[VARIABLE_BAY] = 0;
    variables[VARIABLE_HAS_WINDOW] = wall->bays > 0;
    variables[VARIABLE_HAS_DOOR] = floor == 0 && wall->door_bay >= 0;
    dress(mason, wall, ENTRY_STOREY, (Box){{0, bottom}, {wall->length, top}});
    for (int32_t bay = 0; bay < wall->bays; bay++) {
        const bool door = floor == 0 && bay == wall->door_bay;
        const double left = wall->bay_start + bay * wall->bay_width;
        variables[VARIABLE_BAY] = bay;
        variables[VARIABLE_HAS_WINDOW] = !door;
        variables[VARIABLE_HAS_DOOR] = door;
        dress(mason, wall, ENTRY_BAY,
              (Box){{fmax(left, 0), bottom}, {fmin(left + wall->bay_width, wall->length), top}});
        dress(mason, wall, door ? ENTRY_DOOR : ENTRY_WINDOW, wall_opening(mason->form, wall, floor, bay));
    }
}

static void dress_wall(Mason *mason, const Wall *wall) {
    double *variables = mason->scope.variables;
    variables[VARIABLE_STREET] = wall->kind == EDGE_STREET;
    variables[VARIABLE_PARTY] = wall->kind == EDGE_PARTY;
    variables[VARIABLE_BAYS] = wall->bays;
    Mitres mitres;
    mason->grammar.mitres = &mitres;
    for (int32_t floor = wall->first_floor; floor < wall->end_floor && wall->kind != EDGE_PARTY; floor++) {
        mitres = mitres_of(mason->walls, wall, floor);
        dress_storey(mason, wall, floor);
    }
    mitres = mitres_of(mason->walls, wall, wall->end_floor - 1);
    variables[VARIABLE_FLOOR] = wall->first_floor;
    variables[VARIABLE_TOP] = wall->end_floor == mason->form->floors;
    variables[VARIABLE_BAY] = 0;
    variables[VARIABLE_HAS_WINDOW] = wall->bays > 0;
    variables[VARIABLE_HAS_DOOR] = wall->door_bay >= 0;
    dress(mason, wall, ENTRY_WALL,
          (Box){{0, form_level(mason->form, wall->first_floor)},
                {wall->length, form_level(mason->form, wall->end_floor)}});
    mason->grammar.mitres = NULL;
}

void mason_dress_walls(Mason *mason) {
    mason->grammar.from_inside_too = mason->detail == DETAIL_INTERIORS;
    for (int32_t i = 0; i < mason->walls->count; i++)
        dress_wall(mason, &mason->walls->items[i]);
    mason->grammar.from_inside_too = false;
    for (Variable variable = VARIABLE_FLOOR; variable < VARIABLE_TOTAL; variable++)
        mason->scope.variables[variable] = 0;
}
