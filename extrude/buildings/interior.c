#include "extrude/buildings/inside/inside.h"

static void convex_to_map(Convex *convex, LocalFrame frame) {
    for (int32_t i = 0; i < convex->count; i++)
        convex->at[i] = frame_to_map(frame, convex->at[i]);
}

void building_floor_plan(const Building *building, int32_t floor, FloorPlan *plan) {
    const BuildingForm *form = &building->form;
    Walls walls;
    walls_find(form, &walls);
    storey_plan(&(Storey){form, &walls, floor, building->key}, plan);
    for (int32_t i = 0; i < plan->rooms.count; i++) {
        convex_to_map(&plan->rooms.items[i].outline, form->frame);
        convex_to_map(&plan->rooms.items[i].clear, form->frame);
    }
    for (int32_t i = 0; i < plan->doors.count; i++) {
        plan->doors.items[i].at = frame_to_map(form->frame, plan->doors.items[i].at);
        plan->doors.items[i].way = frame_turn(form->frame, plan->doors.items[i].way);
    }
}

void floor_plan_free(FloorPlan *plan) {
    array_free(&plan->rooms);
    array_free(&plan->doors);
}

int32_t building_route(const Buildings *buildings, int32_t index, Route *route) {
    const Building *building = &buildings->list.items[index];
    const BuildingForm *form = &building->form;
    const int32_t first = route->count;
    const double foot = form->steps * GOING + 0.3;
    const double start = building->brief.lot.street == NO_STREET ? form->approach - 0.3 : form->approach + 1;
    const double distances[] = {start, foot};
    for (int32_t i = start > foot + 0.2 ? 0 : 1; i < 2; i++) {
        const Vec2 at = {form->door.x, form->door.y - distances[i]};
        array_push(route,
                   vec3_at(at, site_height(buildings->site, frame_to_map(form->frame, at)) - building->base));
    }
    array_push(route, vec3_at(form->door, 0));
    const int32_t indoors = route->count;
    array_push(route, (Vec3){form->door.x, form->door.y + OUTER_WALL + 0.4, 0});
    for (int32_t floor = 0; floor + 1 < form->floors; floor++)
        stairs_route(form, floor, route);
    for (int32_t i = first; i < route->count; i++) {
        const Vec3 own = route->items[i];
        route->items[i] = vec3_at(frame_to_map(form->frame, (Vec2){own.x, own.y}), own.z + building->base);
    }
    return indoors;
}
