#include "extrude/buildings/outside/mason.h"

#include "extrude/buildings/roof/roof_mesh.h"

static Finish roofing(Mason *mason) {
    return mason_finish(mason, (Material)scope_choice(&mason->scope, ATTRIBUTE_ROOFING),
                        ATTRIBUTE_ROOF_COLOUR);
}

// The top of a lower block, or of a mansard, is not tiled.
static Finish flat_roofing(Mason *mason) {
    return mason->form->roof.kind == ROOF_FLAT ? roofing(mason) : (Finish){MATERIAL_CONCRETE, 0x7C7F83};
}

static bool is_flat(const BuildingForm *form, int32_t floors) {
    return floors < form->floors || form->roof.kind == ROOF_FLAT;
}

// `index` counts the surfaces of its kind, so that a rule can put one chimney on a house.
static void dress(Mason *mason, Entry entry, Element *element, int32_t index) {
    if (mason->detail == DETAIL_LOW && entry != ENTRY_PLANT)
        return;
    mason->scope.variables[VARIABLE_INDEX] = index;
    element->finish = mason_finish(mason, MATERIAL_PLAIN, ATTRIBUTE_TRIM_COLOUR);
    grammar_run(&mason->grammar, entry, element, (uint64_t)index);
    mason->scope.variables[VARIABLE_INDEX] = 0;
}

static void draw_element(Mason *mason, const Element *element, Finish finish) {
    Vec3 corners[MOST_CORNERS];
    for (int32_t i = 0; i < element->outline.count; i++)
        corners[i] = element_point(element, element->outline.at[i], 0);
    mesh_add_face(mason->mesh, corners, NULL, element->outline.count, finish);
}

static void build_pitched(Mason *mason) {
    Roof roof;
    RoofFaces faces = {0};
    roof_of_form(mason->form, &roof);
    // From afar the eaves are a knife's edge, which saves a third of the roof's triangles.
    for (int32_t i = 0; i < roof.wing_count && mason->detail == DETAIL_LOW; i++)
        for (int32_t j = 0; j < roof.wings[i].plane_count; j++)
            roof.wings[i].planes[j].height -= FASCIA;
    roof_faces(&roof, mason->detail != DETAIL_LOW, &faces);
    int32_t slopes = 0, gables = 0;
    double *variables = mason->scope.variables;
    variables[VARIABLE_TOP] = 1;
    for (int32_t i = 0; i < faces.count; i++) {
        RoofFace *face = &faces.items[i];
        Element *element = &face->element;
        element->origin.z += form_level(mason->form, mason->form->floors);
        const bool level = element->z.z > 0.9999;
        draw_element(mason, element,
                     face->part == ROOF_PART_GABLE ? mason_blank_wall(mason)
                     : face->part == ROOF_PART_TRIM
                         ? mason_finish(mason, MATERIAL_PLAIN, ATTRIBUTE_TRIM_COLOUR)
                     : level ? flat_roofing(mason)
                             : roofing(mason));
        variables[VARIABLE_STREET] = face->part == ROOF_PART_GABLE
                                         ? face->side == EDGE_STREET || element->z.y < -0.9
                                         : element->z.y < -fabs(element->z.x);
        variables[VARIABLE_PARTY] = face->side == EDGE_PARTY;
        if (face->part == ROOF_PART_SLOPE)
            dress(mason, level ? ENTRY_ROOF : ENTRY_SLOPE, element, slopes++);
        else if (face->part == ROOF_PART_GABLE && box_size(element->box).y > 1)
            dress(mason, ENTRY_GABLE, element, gables++);
    }
    variables[VARIABLE_STREET] = variables[VARIABLE_PARTY] = 0;
    array_free(&faces);
}

// What no other mass covers: from above, or with `from_below` from below.
static void find_exposed(const BuildingForm *form, const Convex *shapes, int32_t mass, bool from_below,
                         Convexes *pieces) {
    pieces->count = 0;
    array_push(pieces, shapes[mass]);
    for (int32_t i = 0; i < form->mass_count; i++) {
        const int32_t lead = from_below ? 0 : form->masses[i].floors - form->masses[mass].floors;
        if (lead > 0 || (lead == 0 && i < mass))
            convexes_subtract(pieces, &shapes[i], EDGE_CUT);
    }
}

static bool holds_stairs(const BuildingForm *form, const Convex *piece) {
    return form->floors > 1 && convex_clearance(piece, box_middle(form->well)) > 0;
}

static void build_flat(Mason *mason, const Convexes *pieces, int32_t floors, int32_t *index) {
    const double height = form_level(mason->form, floors);
    mason->scope.variables[VARIABLE_TOP] = floors == mason->form->floors;
    for (int32_t i = 0; i < pieces->count; i++) {
        level_draw(&pieces->items[i], height, true, flat_roofing(mason), mason->mesh);
        Element element = {.origin = {0, 0, height}, .x = {1, 0, 0}, .y = {0, 1, 0}, .z = {0, 0, 1}};
        element_set_outline(&element, &pieces->items[i]);
        if (floors == mason->form->floors && holds_stairs(mason->form, &pieces->items[i]))
            dress(mason, ENTRY_PLANT, &element, 0);
        dress(mason, ENTRY_ROOF, &element, (*index)++);
    }
}

// Mitred where it meets another parapet, and closed where it does not.
static void build_parapet(Mason *mason, const Wall *wall) {
    const Upright upright = {wall->from, wall->direction};
    const double bottom = form_level(mason->form, wall->end_floor), top = bottom + PARAPET;
    const Wall *before = walls_neighbour(mason->walls, wall, wall->end_floor - 1, true);
    const Wall *after = walls_neighbour(mason->walls, wall, wall->end_floor - 1, false);
    const bool joins_before = before && before->end_floor == wall->end_floor,
               joins_after = after && after->end_floor == wall->end_floor;
    const double start = joins_before ? OUTER_WALL * corner_mitre(before->direction, wall->direction) : 0;
    const double end =
        wall->length - (joins_after ? OUTER_WALL * corner_mitre(wall->direction, after->direction) : 0);
    const Convex plan = {4, .at = {wall->from, wall->to, plan_of(upright_point(upright, end, 0, OUTER_WALL)),
                                   plan_of(upright_point(upright, start, 0, OUTER_WALL))}};
    const bool drawn[] = {true, !joins_after, true, !joins_before};
    for (int32_t i = 0; i < 4; i++)
        if (drawn[i])
            mesh_add_wall(mason->mesh, plan.at[i], convex_next(&plan, i), bottom, top,
                          mason_blank_wall(mason));
    level_draw(&plan, top, true, mason_finish(mason, MATERIAL_PLAIN, ATTRIBUTE_TRIM_COLOUR), mason->mesh);
    level_draw(&plan, bottom, false, mason_blank_wall(mason), mason->mesh);
}

void mason_build_roofs(Mason *mason) {
    const BuildingForm *form = mason->form;
    Convex shapes[MOST_MASSES];
    for (int32_t i = 0; i < form->mass_count; i++)
        shapes[i] = form_shape(form, i);
    Convexes pieces = {0};
    for (int32_t i = 0, index = 0; i < form->mass_count; i++) {
        find_exposed(form, shapes, i, true, &pieces);
        for (int32_t j = 0; j < pieces.count; j++)
            level_draw(&pieces.items[j], mason_foot(mason), false, mason_plinth(mason), mason->mesh);
        if (is_flat(form, form->masses[i].floors)) {
            find_exposed(form, shapes, i, false, &pieces);
            build_flat(mason, &pieces, form->masses[i].floors, &index);
        }
    }
    array_free(&pieces);
    for (int32_t i = 0; i < mason->walls->count && mason->detail != DETAIL_LOW; i++)
        if (is_flat(form, mason->walls->items[i].end_floor))
            build_parapet(mason, &mason->walls->items[i]);
    if (form->roof.kind != ROOF_FLAT)
        build_pitched(mason);
    mason->scope.variables[VARIABLE_TOP] = 0;
}
