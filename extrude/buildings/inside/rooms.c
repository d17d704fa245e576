// A floor is divided into zones, and each zone into rooms, by treemaps whose cuts keep to the grid of bays.
#include "extrude/buildings/inside/inside.h"

#include "extrude/buildings/inside/treemap.h"

enum { USUAL_ZONES = 3, MOST_ZONE_ROOMS = 24, PLANNING_ATTEMPTS = 5 };

// Metres, between the middles of the walls.
static const double NARROWEST_ROOM = 2;

// A convex part of the floor that is being divided.
typedef struct {
    const Storey *storey;
    const Convex *outline;
    Box hall; // no cut may cross it: from the front door to the end of the stairs
} Wing;

static Box hall_core(const Storey *storey) {
    const BuildingForm *form = storey->form;
    Box core = EMPTY_BOX;
    if (form->floors > 1)
        core = (Box){{form->well.low.x, form->well.low.y - APRON}, form->well.high};
    if (storey->floor == 0) {
        core = box_add(core, (Vec2){form->door.x - form->door_width / 2, form->door.y + OUTER_WALL});
        core = box_add(core, (Vec2){form->door.x + form->door_width / 2, form->door.y + OUTER_WALL + APRON});
    }
    return box_grow(core, PARTITION / 2 + 0.04);
}

static bool is_roomy(const Convex *outline, Box box) {
    const Vec2 size = box_size(box);
    if (fmin(size.x, size.y) < NARROWEST_ROOM)
        return false;
    if (convex_holds_box(outline, box))
        return true;
    Convex room = *outline;
    convex_clip_to_box(&room, box, EDGE_CUT);
    return convex_grown(&room, -NARROWEST_ROOM / 2).count > 0;
}

// `strip` is the partition's place on the plan.
static bool cuts_window(const Storey *storey, Box strip) {
    for (int32_t i = 0; i < storey->walls->count; i++) {
        const Wall *wall = &storey->walls->items[i];
        const Vec2 inward = vec2_scale(vec2_left(wall->direction), OUTER_WALL);
        const Box reach = box_grow(box_add((Box){wall->from, wall->from}, wall->to), OUTER_WALL);
        // Windows that begin higher up count too, since the plan is repeated there.
        if (!wall_reaches(wall, storey->floor) || !box_overlaps(reach, strip))
            continue;
        for (int32_t bay = 0; bay < wall->bays; bay++) {
            const Box opening = wall_opening(storey->form, wall, storey->floor, bay);
            const Vec2 left = vec2_along(wall->from, wall->direction, opening.low.x),
                       right = vec2_along(wall->from, wall->direction, opening.high.x);
            if (box_overlaps(box_add(box_add(box_add((Box){left, left}, right), vec2_add(left, inward)),
                                     vec2_add(right, inward)),
                             strip))
                return true;
        }
    }
    return false;
}

static bool may_cut(const Wing *wing, Box box, int32_t axis, double at) {
    Box before = box, after = box;
    *(axis ? &before.high.y : &before.high.x) = at;
    *(axis ? &after.low.y : &after.low.x) = at;
    const Box line = {after.low, before.high};
    return !box_overlaps(line, wing->hall) && is_roomy(wing->outline, before) &&
           is_roomy(wing->outline, after) && !cuts_window(wing->storey, box_grow(line, PARTITION));
}

// The nearest line of the grid that will do. Beside a slanting wall's window, a little off it.
static bool snap_cut(const void *context, Box box, int32_t axis, double *at) {
    const Wing *wing = context;
    const double bay = vec2_part(wing->storey->form->bay, axis), nearest = round(*at / bay);
    const double towards = *at > nearest * bay ? 1 : -1;
    static const double lines[] = {0, 1, -1, 2}, shifts[] = {0, 0.4, -0.4};
    for (int32_t shift = 0; shift < COUNT_OF(shifts); shift++)
        for (int32_t line = 0; line < COUNT_OF(lines); line++) {
            const double tried = (nearest + towards * lines[line]) * bay + shifts[shift];
            if (may_cut(wing, box, axis, tried)) {
                *at = tried;
                return true;
            }
        }
    return false;
}

// Into about `wanted` parts, whose areas differ by up to `variety` either way.
static int32_t divide(const Wing *wing, Box box, double wanted, double variety, Random *random, Box *parts) {
    const int32_t count = (int32_t)clamp(wanted + 0.5, 1, MOST_ZONE_ROOMS);
    double areas[MOST_ZONE_ROOMS];
    for (int32_t i = 0; i < count; i++)
        areas[i] = 1 + variety * (1 - 2 * (i + random_unit(random)) / count);
    return treemap(box, areas, count, &(Cutter){snap_cut, wing}, parts);
}

static Convex clipped(const Convex *outline, Box box) {
    Convex part = *outline;
    convex_clip_to_box(&part, box, EDGE_CUT);
    return part;
}

static bool runs_along_outer_wall(const Storey *storey, Vec2 from, Vec2 to) {
    for (int32_t i = 0; i < storey->walls->count; i++) {
        const Wall *wall = &storey->walls->items[i];
        const LocalFrame along_wall = {wall->from, wall->direction};
        const Vec2 start = frame_from_map(along_wall, from), end = frame_from_map(along_wall, to);
        if (wall_reaches(wall, storey->floor) && fabs(start.y) + fabs(end.y) < 2e-3 &&
            start.x < wall->length - 1e-3 && end.x > 1e-3)
            return true;
    }
    return false;
}

static void add_room(const Wing *wing, Box box, FloorPlan *plan) {
    Room room = {.outline = clipped(wing->outline, box)};
    double insets[MOST_CORNERS] = {0};
    for (int32_t i = 0; i < room.outline.count; i++) {
        const bool outer =
            runs_along_outer_wall(wing->storey, room.outline.at[i], convex_next(&room.outline, i));
        room.outline.tag[i] = outer ? EDGE_OPEN : EDGE_CUT;
        insets[i] = outer ? -OUTER_WALL : -PARTITION / 2;
    }
    room.clear = convex_moved_edges(&room.outline, insets);
    array_push(&plan->rooms, room);
    if (convex_clearance(&room.outline, box_middle(wing->hall)) > 0) {
        array_last(&plan->rooms) = plan->rooms.items[0];
        plan->rooms.items[0] = room;
    }
}

static void divide_wing(const Wing *wing, double zones_wanted, double room_area, Random *random,
                        FloorPlan *plan) {
    Box zones[MOST_ZONE_ROOMS], rooms[MOST_ZONE_ROOMS];
    const int32_t zone_count = divide(wing, convex_box(wing->outline), zones_wanted, 0.15, random, zones);
    for (int32_t i = 0; i < zone_count; i++) {
        const Convex zone = clipped(wing->outline, zones[i]);
        const int32_t room_count =
            divide(wing, convex_box(&zone), convex_area(&zone) / room_area, 0.4, random, rooms);
        for (int32_t j = 0; j < room_count; j++)
            add_room(wing, rooms[j], plan);
    }
}

// Convex pieces that tile the floor. The first holds the hall.
static Convexes floor_wings(const BuildingForm *form, int32_t floor) {
    Convexes wings = {0}, pieces = {0};
    for (int32_t i = 0; i < form->mass_count; i++) {
        pieces.count = 0;
        if (form->masses[i].floors > floor)
            array_push(&pieces, form_shape(form, i));
        for (int32_t j = 0; j < i; j++) {
            const Convex earlier = form_shape(form, j);
            if (form->masses[j].floors > floor)
                convexes_subtract(&pieces, &earlier, EDGE_JOIN);
        }
        for (int32_t j = 0; j < pieces.count; j++)
            array_push(&wings, pieces.items[j]);
    }
    array_free(&pieces);
    return wings;
}

int32_t floor_planned_like(const BuildingForm *form, int32_t floor) {
    int32_t first = min_int(floor, 1);
    for (int32_t i = 0; i < form->mass_count; i++)
        if (form->masses[i].floors <= floor)
            first = max_int(first, form->masses[i].floors);
    return first;
}

// When the stairs shut a room off, larger rooms are tried, and in the end one to a wing.
void storey_plan(const Storey *storey, FloorPlan *plan) {
    Convexes wings = floor_wings(storey->form, storey->floor);
    double area = 0;
    for (int32_t i = 0; i < wings.count; i++)
        area += convex_area(&wings.items[i]);
    Random random =
        random_stream(key_with(storey->key, (uint64_t)floor_planned_like(storey->form, storey->floor)));
    for (int32_t attempt = 1; attempt <= PLANNING_ATTEMPTS; attempt++) {
        const double room_area =
            attempt < PLANNING_ATTEMPTS ? storey->form->room_area * (1 + attempt) / 2 : INFINITY;
        plan->rooms.count = 0;
        for (int32_t i = 0; i < wings.count; i++) {
            const Wing wing = {storey, &wings.items[i], hall_core(storey)};
            divide_wing(&wing, fmin(USUAL_ZONES, area / room_area) * convex_area(wing.outline) / area,
                        room_area, &random, plan);
        }
        if (doors_place(storey, plan))
            break;
    }
    array_free(&wings);
}
