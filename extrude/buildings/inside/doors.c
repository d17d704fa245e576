#include "extrude/buildings/inside/inside.h"

// Metres.
static const double JAMB = 0.06;    // of wall on either side of a door
static const double PASSAGE = 0.62; // the narrowest way past the stairs
static const double STANDING = 0.4; // from a wall to the middle of someone who has come through it

// The stretch of a room's wall that looks along `way`, measured to the left of `way`, and how far along it
// lies.
static bool facing_wall(const Convex *clear, Vec2 way, Range *stretch, double *position) {
    for (int32_t i = 0; i < clear->count; i++) {
        const Vec2 from = clear->at[i], to = convex_next(clear, i);
        if (fabs(vec2_dot(vec2_sub(to, from), way)) < 1e-3 &&
            vec2_cross(way, vec2_sub(to, from)) > DOOR_WIDTH) {
            *stretch = (Range){vec2_cross(way, from), vec2_cross(way, to)};
            *position = vec2_dot(way, from);
            return true;
        }
    }
    return false;
}

// Whether there is a way along one side of the stairs, as far as `y`.
static bool has_passage(const Convex *hall, Box well, bool on_left, double y) {
    const double left = on_left ? well.low.x - PASSAGE : well.high.x;
    return convex_holds_box(hall, (Box){{left, well.low.y - PASSAGE}, {left + PASSAGE, y}});
}

// Whether one can walk from the foot of the stairs to a place in the hall.
static bool clear_of_stairs(const Convex *hall, Box well, Vec2 place) {
    if (box_contains(box_grow(well, PASSAGE / 2), place))
        return false;
    if (place.y < well.low.y)
        return true;
    const double y = fmin(place.y + PASSAGE / 2, well.high.y + PASSAGE);
    const bool behind = place.y > well.high.y + PASSAGE / 2;
    return ((behind || place.x < well.low.x) && has_passage(hall, well, true, y)) ||
           ((behind || place.x > well.high.x) && has_passage(hall, well, false, y));
}

static bool can_stand(const Storey *storey, const FloorPlan *plan, int32_t room, Vec2 place) {
    const Convex *clear = &plan->rooms.items[room].clear;
    return convex_clearance(clear, place) > STANDING - 0.05 &&
           (room > 0 || storey->form->floors == 1 || clear_of_stairs(clear, storey->form->well, place));
}

static bool find_door(const Storey *storey, const FloorPlan *plan, Door *door) {
    const Room *from = &plan->rooms.items[door->from], *to = &plan->rooms.items[door->to];
    const Vec2 way = door->way;
    Range near, far, outline;
    double near_face, far_face, middle;
    if (!facing_wall(&from->clear, way, &near, &near_face) ||
        !facing_wall(&to->clear, vec2_scale(way, -1), &far, &far_face) ||
        fabs(far_face + near_face) > 2 * OUTER_WALL + 0.01 ||
        !facing_wall(&from->outline, way, &outline, &middle))
        return false;
    const double low = fmax(near.low, -far.high) + DOOR_WIDTH / 2 + JAMB,
                 high = fmin(near.high, -far.low) - DOOR_WIDTH / 2 - JAMB;
    static const double shares[] = {0.5, 0.25, 0.75, 0, 1};
    for (int32_t i = 0; i < COUNT_OF(shares) && low <= high; i++) {
        const Vec2 line = vec2_scale(vec2_left(way), lerp(low, high, shares[i]));
        door->at = vec2_along(line, way, middle);
        if (can_stand(storey, plan, door->from, vec2_along(line, way, near_face - STANDING)) &&
            can_stand(storey, plan, door->to, vec2_along(line, way, STANDING - far_face)))
            return true;
    }
    return false;
}

static bool add_door(const Storey *storey, FloorPlan *plan, int32_t from, int32_t to) {
    static const Vec2 ways[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    for (int32_t i = 0; i < COUNT_OF(ways); i++) {
        Door door = {.from = from, .to = to, .way = ways[i], .width = DOOR_WIDTH};
        if (find_door(storey, plan, &door)) {
            array_push(&plan->doors, door);
            return true;
        }
    }
    return false;
}

bool doors_place(const Storey *storey, FloorPlan *plan) {
    const int32_t count = plan->rooms.count;
    plan->doors.count = 0;
    if (storey->floor == 0)
        array_push(&plan->doors, (Door){OUTDOORS, 0, storey->form->door, {0, 1}, storey->form->door_width});
    // The doors are the queue: each leads to a room that has just been reached.
    const int32_t first = plan->doors.count;
    Box *unreached = NEW(Box, count + 1);
    for (int32_t i = 0; i < count; i++)
        unreached[i] = i ? convex_box(&plan->rooms.items[i].outline) : EMPTY_BOX;
    for (int32_t next = first - 1; next < plan->doors.count; next++) {
        const int32_t room = next < first ? 0 : plan->doors.items[next].to;
        const Box reach = box_grow(convex_box(&plan->rooms.items[room].outline), 0.01);
        for (int32_t other = 1; other < count; other++)
            if (box_overlaps(reach, unreached[other]) && add_door(storey, plan, room, other))
                unreached[other] = EMPTY_BOX;
    }
    free(unreached);
    return plan->doors.count - first == count - 1;
}
