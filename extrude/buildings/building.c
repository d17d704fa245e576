#include "extrude/buildings/building.h"

#include "extrude/buildings/brief.h"
#include "extrude/buildings/building_mesh.h"

#include <string.h>

enum { TRIAL_BUILDINGS = 60 };

// That of the first building to have one, so that threads cannot change which is reported.
struct StyleFault {
    int32_t index;
    Error error;
};

void buildings_note_fault(const Buildings *buildings, int32_t index, const Error *error) {
#pragma omp critical(style_fault)
    if (index < buildings->fault->index)
        *buildings->fault = (StyleFault){index, *error};
}

bool buildings_meshed_well(const Buildings *buildings, Error *error) {
    if (!buildings->fault || buildings->fault->index == INT32_MAX)
        return true;
    *error = buildings->fault->error;
    return false;
}

static Style *compile_file(const BuildingRules *rules, Error *error) {
    StyleFile parts[MOST_PARTS];
    int32_t count = 0;
    for (int32_t i = 0; i < MOST_PARTS; i++)
        if (rules->parts[i].contents.data)
            parts[count++] = (StyleFile){rules->parts[i].path, rules->parts[i].contents};
    return style_compile((StyleFile){rules->style_file.path, rules->style_file.contents}, parts, count,
                         error);
}

static bool compile_styles(const Sections *sections, Buildings *buildings, Error *error) {
    for (int32_t i = STYLE_MEDIEVAL; i < STYLE_COUNT; i++) {
        buildings->built_in[i] = style_built_in(style_names[i], error);
        if (!buildings->built_in[i])
            return false;
    }
    const BuildingRules *general = sections_for_ground(sections, &buildings_table, GROUND_LAND);
    for (Ground ground = 0; ground < GROUND_COUNT; ground++) {
        const BuildingRules *rules = sections_for_ground(sections, &buildings_table, ground);
        // A district that names a style of its own does not inherit the map's style file.
        const bool overruled =
            rules->style != general->style && strcmp(rules->style_file.path, general->style_file.path) == 0;
        if (!ground_is_buildable(ground) || !rules->style_file.contents.data || overruled)
            continue;
        buildings->custom[ground] = compile_file(rules, error);
        if (!buildings->custom[ground])
            return false;
    }
    return true;
}

bool buildings_brief(const BuildingsDef *def, Buildings *buildings, Briefs *briefs, Error *error) {
    *buildings = (Buildings){.site = def->site, .fault = NEW(StyleFault, 1)};
    buildings->fault->index = INT32_MAX;
    if (!compile_styles(def->sections, buildings, error))
        return false;
    briefs_write(def, buildings, briefs);
    return true;
}

static void clear_list(Buildings *buildings) {
    for (int32_t i = 0; i < buildings->list.count; i++)
        polygon_free(&buildings->list.items[i].footprint);
    buildings->list.count = 0;
}

// Meshes some of a style's buildings, so that a faulty rule is reported now rather than in the middle of a
// walk.
static bool try_style(const Buildings *buildings, const Style *style, Error *error) {
    Indices users = {0};
    for (int32_t i = 0; i < buildings->list.count; i++)
        if (buildings->list.items[i].brief.style == style)
            array_push(&users, i);
    Mesh mesh = {0};
    for (int32_t i = 0; i < users.count && buildings_meshed_well(buildings, error);
         i += 1 + users.count / TRIAL_BUILDINGS) {
        mesh.vertices.count = mesh.indices.count = 0;
        building_mesh(buildings, users.items[i], DETAIL_INTERIORS, NULL, &mesh);
    }
    mesh_free(&mesh);
    array_free(&users);
    return buildings_meshed_well(buildings, error);
}

bool buildings_design(const BuildingsDef *def, const Briefs *briefs, Buildings *buildings, Error *error) {
    clear_list(buildings);
    Indices lots = {0};
    for (int32_t i = 0; i < briefs->count; i++)
        if (briefs->items[i].style)
            array_push(&lots, i);
    array_reserve(&buildings->list, lots.count + 1);
    Building *list = buildings->list.items;
#pragma omp parallel for schedule(dynamic, 256)
    for (int32_t i = 0; i < lots.count; i++) {
        Error fault;
        const DesignOutcome outcome =
            building_design(&briefs->items[lots.items[i]], def->site, &list[i], &fault);
        list[i].parcel = outcome == DESIGN_BUILT ? lots.items[i] : -1;
        if (outcome == DESIGN_STYLE_FAULT)
            buildings_note_fault(buildings, i, &fault);
    }
    for (int32_t i = 0; i < def->parcels->count; i++)
        if (def->parcels->items[i].use == PARCEL_LOT)
            def->parcels->items[i].use = PARCEL_GREEN;
    for (int32_t i = 0; i < lots.count; i++)
        if (list[i].parcel >= 0) {
            def->parcels->items[list[i].parcel].use = PARCEL_LOT;
            memmove(&list[buildings->list.count++], &list[i], sizeof *list);
        }
    array_free(&lots);
    for (int32_t i = 0; i < GROUND_COUNT; i++)
        if (buildings->custom[i] && !try_style(buildings, buildings->custom[i], error))
            return false;
    return buildings_meshed_well(buildings, error);
}

bool buildings_place(const BuildingsDef *def, Buildings *buildings, Error *error) {
    Briefs briefs = {0};
    const bool ok =
        buildings_brief(def, buildings, &briefs, error) && buildings_design(def, &briefs, buildings, error);
    array_free(&briefs);
    return ok;
}

void buildings_free(Buildings *buildings) {
    clear_list(buildings);
    array_free(&buildings->list);
    for (int32_t i = 0; i < STYLE_COUNT; i++)
        style_free(buildings->built_in[i]);
    for (int32_t i = 0; i < GROUND_COUNT; i++)
        style_free(buildings->custom[i]);
    free(buildings->fault);
    *buildings = (Buildings){0};
}
