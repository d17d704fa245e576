#include "walkers/draft.h"

#include "walkers/draft_ink.h"
#include "walkers/obstacles.h"

// Metres of ground left between a kerb and water, a park or keep-out.
static const double verge = 3;

Tip tip_new(const Workplace *place, Vec2 at, Vec2 heading, Leaving leaving) {
    const int32_t street = brush_new_street(place->brush);
    return (Tip){.at = at,
                 .heading = heading,
                 .leaving = leaving,
                 .street = street,
                 .litter = street,
                 .junction = true};
}

void draft_begin(Draft *draft, const StreetStyle *style, Tip start) {
    draft->style = *style;
    draft->turned_aside = false;
    draft->tips.count = 0;
    array_push(&draft->tips, start);
}

Draft draft_copy(const Draft *draft) {
    Draft copy = *draft;
    copy.tips.items = memory_copy(draft->tips.items, (size_t)draft->tips.count, sizeof(Tip));
    copy.tips.capacity = draft->tips.count;
    return copy;
}

bool draft_adopt_if(bool good, Draft *draft, Draft *trial) {
    draft_free(good ? draft : trial);
    if (good)
        *draft = *trial;
    return good;
}

void draft_free(Draft *draft) {
    array_free(&draft->tips);
}

static double clearance_of(const Draft *draft) {
    return draft->style.width / 2 + fmax(verge, draft->place->canvas->scale);
}

static void move_tip(Draft *draft, Tip tip, double length, bool bridge, bool junction) {
    tip.at = vec2_along(tip.at, tip.heading, length);
    tip.along += length;
    tip.bridge = bridge;
    tip.junction = junction;
    array_push(&draft->tips, tip);
}

// Whether the ground allows the piece, with room for the street's width and for `ahead` metres more.
static bool is_passable(const Draft *draft, Vec2 heading, double length, double ahead) {
    const Vec2 from = draft_tip(draft)->at;
    return obstacles_grade_allows(draft->place, from, heading, length) &&
           obstacles_are_clear(draft->place, from, heading, length + ahead, clearance_of(draft));
}

// Ends on a street within `length`, if there is one and the way to it is open.
static bool try_meeting(Draft *draft, Vec2 heading, double length) {
    Tip tip = *draft_tip(draft);
    tip.heading = heading;
    const double distance = draft_distance_to_street(draft, &tip, length);
    if (isinf(distance) || !obstacles_are_clear(draft->place, tip.at, heading, distance, 0))
        return false;
    const Vec2 entry = vec2_along(tip.at, heading, distance);
    draft->obstacle = probe_street(draft->place->ink, entry, heading);
    const double whole = distance + draft_depth_of_meeting(draft, &tip, entry);
    if (!obstacles_grade_allows(draft->place, tip.at, heading, whole))
        return false;
    move_tip(draft, tip, whole, false, true);
    return true;
}

// The last point of the piece, to a pixel, that is on the map and in the region.
static double length_inside(const Workplace *place, const Tip *tip, double length) {
    const double stride = 2 * place->canvas->scale;
    const int32_t count = 1 + (int32_t)(length / stride);
    for (int32_t i = 1; i <= count; i++)
        if (!workplace_contains(place, vec2_along(tip->at, tip->heading, length * i / count)))
            return length * (i - 1) / count;
    return length;
}

// Takes a piece that the ground allows.
static Outcome advance(Draft *draft, Vec2 heading, double length) {
    const Workplace *place = draft->place;
    Tip tip = *draft_tip(draft);
    tip.heading = heading;
    const double inside = length_inside(place, &tip, length);
    const double beyond = fmin(length, inside + 2 * place->canvas->scale);
    if (!isinf(draft_distance_to_street(draft, &tip, beyond)))
        return try_meeting(draft, heading, beyond) ? OUTCOME_MET : OUTCOME_BLOCKED;
    const bool off_map = !probe_on_map(place->canvas, vec2_along(tip.at, heading, beyond));
    if (off_map || inside == length || (inside > 0 && obstacles_grade_allows(place, tip.at, heading, inside)))
        move_tip(draft, tip, off_map ? length : inside, false, false);
    return off_map ? OUTCOME_OFF_MAP : inside < length ? OUTCOME_BLOCKED : OUTCOME_GOING;
}

Outcome draft_go_straight(Draft *draft, Vec2 heading, double length) {
    if (try_meeting(draft, heading, length))
        return OUTCOME_MET;
    return is_passable(draft, heading, length, clearance_of(draft)) ? advance(draft, heading, length)
                                                                    : OUTCOME_BLOCKED;
}

// A bridge ends early on a street that runs along the far bank.
static Outcome take_bridge(Draft *draft, Vec2 landing) {
    Tip tip = *draft_tip(draft);
    const double length = vec2_distance(tip.at, landing);
    tip.heading = vec2_unit(vec2_sub(landing, tip.at));
    const double distance = draft_distance_to_street(draft, &tip, length);
    if (isinf(distance)) {
        move_tip(draft, tip, length, true, false);
        return OUTCOME_GOING;
    }
    const Vec2 entry = vec2_along(tip.at, tip.heading, distance);
    draft->obstacle = probe_street(draft->place->ink, entry, tip.heading);
    move_tip(draft, tip, distance + draft_depth_of_meeting(draft, &tip, entry), true, true);
    return OUTCOME_MET;
}

// Tries ever wider turns, first to the side that the street already leans to, and never doubles back.
static bool find_turn(const Draft *draft, Vec2 wish, double length, double ahead, double least_cosine,
                      Vec2 *heading) {
    enum { TURNS = 30 };
    const Vec2 before = draft_tip(draft)->heading;
    const double first_side = vec2_cross(wish, before) < 0 ? -1 : 1;
    for (int32_t i = 0; i < 2 * TURNS; i++) {
        const int32_t size = i / 2 + 1;
        *heading = vec2_rotate(wish, (i % 2 ? -first_side : first_side) * size * radians(4));
        if (vec2_dot(*heading, before) >= least_cosine && is_passable(draft, *heading, length, ahead))
            return true;
    }
    return false;
}

// A gentle turn if there is one. Failing that, a main street takes a short step round a sharp one.
static Outcome turn_aside(Draft *draft, Vec2 wish, double length, double ahead) {
    const Tip *tip = draft_tip(draft);
    const bool is_free =
        draft->style.spacing == 0 || (tip->along == 0 && !probe_is_street(draft->place->ink, tip->at));
    Vec2 heading;
    draft->turned_aside = true;
    if (find_turn(draft, wish, length, ahead, is_free ? -0.01 : tip->along == 0 ? 0.4 : 0.6, &heading))
        return advance(draft, heading, length);
    if (draft->style.bridges && (is_free || !tip->junction) &&
        find_turn(draft, wish, length / 2, ahead / 2, -0.01, &heading))
        return advance(draft, heading, length / 2);
    return OUTCOME_BLOCKED;
}

Outcome draft_find_way(Draft *draft, Vec2 wish, double length) {
    const Workplace *place = draft->place;
    const Vec2 from = draft_tip(draft)->at;
    const double clearance = clearance_of(draft);
    // A street that follows the shore looks farther ahead, so as to bend before it gets there.
    const double ahead = place->rules->shore == SHORE_FOLLOW ? 3 * clearance : clearance;
    if (is_passable(draft, wish, length, ahead))
        return advance(draft, wish, length);
    if (try_meeting(draft, wish, length + ahead))
        return OUTCOME_MET;
    if (!obstacles_are_clear(place, from, wish, length + ahead, clearance)) {
        Vec2 landing;
        if (draft->style.bridges &&
            obstacles_find_bridge(place, from, wish, 2 * length + 3 * clearance + ahead, clearance, &landing))
            return take_bridge(draft, landing);
        if (place->rules->shore == SHORE_END)
            return OUTCOME_BLOCKED;
    }
    return turn_aside(draft, wish, length, ahead);
}

bool draft_cross(Draft *draft, Leaving leaving) {
    Tip *tip = draft_tip(draft), over = *tip;
    over.leaving = leaving;
    if (street_sine(&draft->obstacle, tip->heading) < sin(draft->style.meeting_angle) ||
        !draft_is_leaving(draft, &over))
        return false;
    *tip = over;
    return true;
}

void draft_cut(Draft *draft, double along) {
    while (draft->tips.count > 1 && draft_tip(draft)->along > along) {
        const Tip last = array_pop(&draft->tips);
        const double rest = along - draft_tip(draft)->along;
        if (rest > draft->place->canvas->scale && !last.bridge &&
            obstacles_grade_allows(draft->place, draft_tip(draft)->at, last.heading, rest)) {
            Tip tip = *draft_tip(draft);
            tip.heading = last.heading;
            draft_distance_to_street(draft, &tip, rest);
            move_tip(draft, tip, rest, false, false);
            return;
        }
    }
}

void draft_cut_to_junction(Draft *draft) {
    while (draft->tips.count > 1 && !draft_tip(draft)->junction)
        draft->tips.count--;
}

bool draft_ring(Draft *draft, Vec2 centre, double radius, double width) {
    const int32_t sides = (int32_t)clamp(2 * M_PI * radius / 6, 16, 720);
    const double side = 2 * radius * sin(M_PI / sides);
    draft_begin(draft, &(StreetStyle){.width = width},
                tip_new(draft->place, vec2_add(centre, (Vec2){radius, 0}), (Vec2){0, 1}, LEAVING_NOTHING));
    for (int32_t i = 0; i < sides; i++)
        if (draft_go_straight(draft, vec2_from_angle(M_PI_2 + (2 * i + 1) * M_PI / sides), side) !=
            OUTCOME_GOING)
            return false;
    return true;
}

void draft_paint(const Draft *draft) {
    for (int32_t i = 1; i < draft->tips.count; i++) {
        const Tip *tip = &draft->tips.items[i];
        array_push(&draft->place->brush->strokes, (Stroke){.from = tip[-1].at,
                                                           .to = tip->at,
                                                           .width = (float)draft->style.width,
                                                           .along = (float)tip->along,
                                                           .street = tip->street,
                                                           .parent = tip->parent,
                                                           .litter = tip->litter,
                                                           .bridge = tip->bridge});
    }
}
