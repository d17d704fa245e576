#include "extrude/buildings/design/design.h"

#include "extrude/buildings/design/footing.h"
#include "extrude/buildings/design/massing.h"
#include "extrude/buildings/design/walls.h"
#include "extrude/buildings/roof/roof.h"

enum { FITTING_ATTEMPTS = 8 };

// Metres of fall under a building: that at which a smaller one is tried, and the most.
static const double EASY_DROP = 1.5, MOST_DROP = 7;

static void open_scope(const Brief *brief, Scope *scope) {
    scope_open(scope, brief->style, brief->key);
    scope->variables[VARIABLE_DEVELOPMENT] = brief->development;
    scope->variables[VARIABLE_INNER] = brief->lot.street == NO_STREET;
    scope->variables[VARIABLE_CORNER] = brief->lot.corner;
    scope->variables[VARIABLE_LOT_WIDTH] = brief->lot.width;
    scope->variables[VARIABLE_LOT_AREA] = brief->lot.area;
    if (brief->floors)
        scope_fix(scope, ATTRIBUTE_FLOORS, brief->floors);
    if (brief->massing)
        scope_fix(scope, ATTRIBUTE_MASSING, brief->massing);
    if (brief->roof)
        scope_fix(scope, ATTRIBUTE_ROOF, brief->roof);
}

void building_open_scope(const Building *building, Scope *scope) {
    const BuildingForm *form = &building->form;
    open_scope(&building->brief, scope);
    scope_fix(scope, ATTRIBUTE_FLOORS, form->floors);
    scope_fix(scope, ATTRIBUTE_MASSING, form->massing);
    scope_fix(scope, ATTRIBUTE_ROOF, form->roof.kind);
    scope_fix(scope, ATTRIBUTE_FACADE, form->facade);
    scope_fix(scope, ATTRIBUTE_GROUND_FACADE, form->ground_facade);
    scope_fix(scope, ATTRIBUTE_FLOOR_HEIGHT, form->floor_height);
    scope_fix(scope, ATTRIBUTE_GROUND_HEIGHT, form->ground_height);
    scope_fix(scope, ATTRIBUTE_DOOR_WIDTH, form->door_width);
}

static Wishes read_wishes(const Brief *brief, const Site *site, Scope *scope) {
    const Lot *lot = &brief->lot;
    const double rise = footing_street_rise(site, lot);
    Wishes wishes = {.uphill = fabs(rise) > 0.4 ? rise : 0, .key = key_with(brief->key, 1)};
    wishes.massing = (Massing)scope_choice(scope, ATTRIBUTE_MASSING);
    wishes.width = scope_number(scope, ATTRIBUTE_BUILDING_WIDTH);
    wishes.depth = scope_number(scope, ATTRIBUTE_BUILDING_DEPTH);
    wishes.bay = scope_number(scope, ATTRIBUTE_BAY_WIDTH);
    wishes.setback = fmax(scope_number(scope, ATTRIBUTE_SETBACK), lot->street == NO_STREET ? 1.5 : 0);
    wishes.side_gap = scope_number(scope, ATTRIBUTE_SIDE_GAP);
    wishes.wing_chance = scope_number(scope, ATTRIBUTE_WING_CHANCE);
    return wishes;
}

static void read_floors(Scope *scope, BuildingForm *form) {
    form->floors = (int32_t)scope_number(scope, ATTRIBUTE_FLOORS);
    form->ground_height = scope_number(scope, ATTRIBUTE_GROUND_HEIGHT);
    form->floor_height = scope_number(scope, ATTRIBUTE_FLOOR_HEIGHT);
    form->facade = (Material)scope_choice(scope, ATTRIBUTE_FACADE);
    form->ground_facade = (Material)scope_choice(scope, ATTRIBUTE_GROUND_FACADE);
    form->room_area = scope_number(scope, ATTRIBUTE_ROOM_AREA);
    form->door_width = scope_number(scope, ATTRIBUTE_DOOR_WIDTH);
}

// On a slope the building is made smaller, and moved back to make room for its steps.
static bool fit_to_ground(const Brief *brief, const Site *site, Scope *scope, Building *building) {
    Wishes wishes = read_wishes(brief, site, scope);
    BuildingForm *form = &building->form;
    double least_setback = brief->lot.street == NO_STREET ? 1 : 0;
    bool shrunk = false;
    for (int32_t attempt = 0; attempt < FITTING_ATTEMPTS; attempt++) {
        read_floors(scope, form);
        const bool fits = massing_fit(&brief->lot, &wishes, form);
        if ((!fits || form->floors < scope_number(scope, ATTRIBUTE_FLOORS)) &&
            wishes.setback > least_setback) {
            wishes.setback = wishes.setback > least_setback + 3 ? least_setback + 1.5 : least_setback;
            continue;
        }
        if (fits && wishes.massing == MASSING_DETACHED && form->massing != MASSING_DETACHED &&
            wishes.setback > least_setback + 2) {
            wishes.setback = least_setback + 2; // a house with a small garden rather than a terrace
            continue;
        }
        if (!fits)
            return false;
        const Footing footing = footing_find(site, &brief->lot, form);
        building->base = footing.base;
        const bool sound = !footing.blocked && footing.drop <= MOST_DROP && footing.grade <= brief->steepest;
        const bool easy = footing.shortfall == 0 && footing.drop <= 2 * EASY_DROP;
        if (!shrunk && !(sound && easy) && (footing.drop > EASY_DROP || !sound)) {
            wishes.depth = fmax(wishes.depth * 0.65, fmin(wishes.depth, 7.5));
            wishes.width = fmax(wishes.width * 0.8, fmin(wishes.width, 8));
            wishes.wing_chance = 0;
            shrunk = true;
        } else if (!sound || footing.shortfall == 0) {
            return sound;
        } else {
            wishes.setback = least_setback =
                wishes.setback + footing.shortfall * (1 + 2 * footing.grade) + 0.1;
        }
    }
    return false;
}

DesignOutcome building_design(const Brief *brief, const Site *site, Building *building, Error *error) {
    if (!brief->style)
        return DESIGN_NO_ROOM;
    *building = (Building){
        .style = style_name(brief->style), .born = brief->born, .key = brief->key, .brief = *brief};
    BuildingForm *form = &building->form;
    Scope scope;
    open_scope(brief, &scope);
    const bool fits = fit_to_ground(brief, site, &scope, building);
    form->roof.kind = (RoofKind)scope_choice(&scope, ATTRIBUTE_ROOF);
    form->roof.ridge = (Ridge)scope_choice(&scope, ATTRIBUTE_RIDGE);
    form->roof.slope = tan(radians(scope_number(&scope, ATTRIBUTE_PITCH)));
    form->roof.overhang = scope_number(&scope, ATTRIBUTE_OVERHANG);
    const double most_rise = scope_number(&scope, ATTRIBUTE_ROOF_RISE);
    if (scope.failed) {
        *error = scope.error;
        return DESIGN_STYLE_FAULT;
    }
    if (!fits)
        return DESIGN_NO_ROOM;

    building->floors = form->floors;
    building->height = building->solid_height = form_level(form, form->floors);
    building->height += roof_settle(form, most_rise);
    building->roof = roof_names[form->roof.kind];
    for (int32_t i = 0; i < form->mass_count; i++)
        building->solid_height = fmin(building->solid_height, form_level(form, form->masses[i].floors));
    building->footprint = form_footprint(form);
    building->door = frame_to_map(form->frame, form->door);
    building->door_facing = frame_turn(form->frame, (Vec2){0, -1});
    return DESIGN_BUILT;
}
