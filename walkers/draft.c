#include "walkers/draft.h"

#include "walkers/obstacles.h"
#include "walkers/pixel_walk.h"

// Metres of ground left between a kerb and water, a park or keep-out.
static const double verge = 3;

// The sine of 35 degrees: streets nearer than this in direction run alongside each other.
static const double alongside_sine = 0.574;

// A street of this share of another's width is its peer.
static const double peer_share = 0.85;

// Metres that a street may run within the ink that it is leaving, when it has a spacing to keep.
static const double longest_leaving = 45;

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

// ---- whose ink it is

typedef enum { INK_NONE, INK_FRESH, INK_LEFT, INK_OTHER } Ink;

// A street's own ink is fresh until it has gone far enough to have come round in a loop. So is the
// first stretch of a child, which may fork off just ahead of it.
static bool is_fresh(const Draft *draft, const Tip *tip, const Stroke *stroke) {
    const double pixel = draft->place->canvas->scale, stretch = 4 * (fmax(draft->style.width, pixel) + pixel);
    if (stroke->street == tip->street)
        return tip->along - stroke->along <= stretch;
    return stroke->parent == tip->street && stroke->parent != 0 &&
           stroke->along - vec2_distance(stroke->from, stroke->to) <= stretch;
}

static inline Ink ink_at(const Draft *draft, const Tip *tip, int32_t column, int32_t row) {
    const Workplace *place = draft->place;
    if (!canvas_has(place->canvas, column, row))
        return INK_NONE;
    const size_t index = canvas_index(place->canvas, column, row);
    if (pixel_ink(place->canvas->pixels[index]) < STREET_INK)
        return INK_NONE;
    const int32_t owner = place->brush->owners[index];
    if (owner <= place->first_stroke)
        return tip->leaving == LEAVING_ANY ? INK_LEFT : INK_OTHER;
    const Stroke *stroke = &place->brush->strokes.items[owner - 1];
    if (is_fresh(draft, tip, stroke))
        return INK_FRESH;
    const bool kin = stroke->street == tip->parent || stroke->litter == tip->litter;
    return tip->leaving >= (kin ? LEAVING_KIN : LEAVING_OWN) ? INK_LEFT : INK_OTHER;
}

// A pixel's margin is needed: a line that leaves at a small angle is in and out of the ink's jagged edge.
static bool has_left(const Draft *draft, const Tip *tip, int32_t column, int32_t row) {
    for (int32_t i = 0; i < 9; i++)
        if (ink_at(draft, tip, column + i % 3 - 1, row + i / 3 - 1) == INK_LEFT)
            return false;
    return true;
}

// Tests every pixel that the centre line crosses. Returns the distance to the middle of the first that is
// another street's, or INFINITY.
static double distance_to_street(const Draft *draft, Tip *tip, double length) {
    const Canvas *canvas = draft->place->canvas;
    PixelWalk walk = pixel_walk(canvas_to_px(canvas, tip->at),
                                canvas_to_px(canvas, vec2_along(tip->at, tip->heading, length)));
    do {
        if (ink_at(draft, tip, walk.column, walk.row) == INK_OTHER)
            return length * (walk.share + pixel_walk_exit(&walk)) / 2;
        if (tip->leaving && has_left(draft, tip, walk.column, walk.row))
            tip->leaving = LEAVING_NOTHING;
    } while (pixel_walk_next(&walk));
    return INFINITY;
}

// How far to go on from `entry`: to the middle of the street, through none but its pixels.
static double depth_of_meeting(const Draft *draft, const Tip *tip, Vec2 entry) {
    const Canvas *canvas = draft->place->canvas;
    const double most = 2 * fmax(draft->obstacle.width, canvas->scale);
    Tip inside = *tip;
    inside.leaving = LEAVING_NOTHING;
    PixelWalk walk =
        pixel_walk(canvas_to_px(canvas, entry), canvas_to_px(canvas, vec2_along(entry, tip->heading, most)));
    while (ink_at(draft, &inside, walk.column, walk.row) == INK_OTHER)
        if (!pixel_walk_next(&walk))
            return most / 2;
    return most * walk.share / 2;
}

// ---- moving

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
    const double distance = distance_to_street(draft, &tip, length);
    if (isinf(distance) || !obstacles_are_clear(draft->place, tip.at, heading, distance, 0))
        return false;
    const Vec2 entry = vec2_along(tip.at, heading, distance);
    draft->obstacle = probe_street(draft->place->canvas, entry, heading);
    const double whole = distance + depth_of_meeting(draft, &tip, entry);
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
    if (!isinf(distance_to_street(draft, &tip, beyond)))
        return try_meeting(draft, heading, beyond) ? OUTCOME_MET : OUTCOME_BLOCKED;
    const bool off_map = !probe_on_map(place->canvas, vec2_along(tip.at, heading, beyond));
    if (off_map || inside > 0)
        move_tip(draft, tip, off_map ? beyond : inside, false, false);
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
    const double distance = distance_to_street(draft, &tip, length);
    if (isinf(distance)) {
        move_tip(draft, tip, length, true, false);
        return OUTCOME_GOING;
    }
    const Vec2 entry = vec2_along(tip.at, tip.heading, distance);
    draft->obstacle = probe_street(draft->place->canvas, entry, tip.heading);
    move_tip(draft, tip, distance + depth_of_meeting(draft, &tip, entry), true, true);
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
        draft->style.spacing == 0 || (tip->along == 0 && !probe_is_street(draft->place->canvas, tip->at));
    Vec2 heading;
    draft->turned_aside = true;
    if (find_turn(draft, wish, length, ahead, is_free ? -0.01 : tip->along == 0 ? 0.4 : 0.6, &heading))
        return advance(draft, heading, length);
    if (draft->style.bridges && (is_free || !tip->junction) &&
        find_turn(draft, wish, length / 2, ahead / 2, -0.01, &heading))
        return advance(draft, heading, length / 2);
    return OUTCOME_BLOCKED;
}

static Outcome find_way(Draft *draft, Vec2 wish, double length) {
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
            obstacles_find_bridge(place, from, wish, length + 2 * ahead, clearance, &landing))
            return take_bridge(draft, landing);
        if (place->rules->shore == SHORE_END)
            return OUTCOME_BLOCKED;
    }
    return turn_aside(draft, wish, length, ahead);
}

// ---- keeping apart

static bool is_crowded_from(Draft *draft, Vec2 across) {
    const Canvas *canvas = draft->place->canvas;
    const StreetStyle *style = &draft->style;
    const Tip *tip = draft_tip(draft);
    const double near = style->spacing + style->width / 2, reach = fmax(near, style->peer_spacing);
    double gap = probe_to_ground(canvas, tip->at, across, reach);
    while ((gap += probe_to_street(canvas, vec2_along(tip->at, across, gap), across, reach - gap)) <
           reach - 1e-6) {
        const Vec2 entry = vec2_along(tip->at, across, gap);
        draft->obstacle = probe_street(canvas, entry, across);
        if (gap < near / 2 && style->shuns_dead_ends && probe_is_end(canvas, &draft->obstacle))
            return true;
        if (gap < near || draft->obstacle.width >= peer_share * style->width)
            return street_sine(&draft->obstacle, tip->heading) < alongside_sine;
        gap += probe_to_ground(canvas, entry, across, reach) + canvas->scale;
    }
    return false;
}

// The part of the draft that is not on the canvas yet is in the way too. -1 when it is not.
static int32_t tip_come_round_to(const Draft *draft) {
    const Tip *tip = draft_tip(draft), *tips = draft->tips.items;
    const double step = tip->along - tip[-1].along;
    const double near = draft->style.spacing + draft->style.width + step / 2;
    double safe_until = 0;
    for (int32_t i = 0; tips[i].along < tip->along - 2.5 * near; i++) {
        if (tips[i].along < safe_until)
            continue;
        const double distance = vec2_distance(tips[i].at, tip->at);
        if (distance < near)
            return i;
        safe_until = tips[i].along + distance - near;
    }
    return -1;
}

// Closes a ring at its start, or a loop squarely on its own side.
static Outcome close_on(Draft *draft, int32_t index) {
    const Tip target = draft->tips.items[index];
    const Vec2 gap = vec2_sub(target.at, draft_tip(draft)->at), heading = vec2_unit(gap);
    const bool fits = (index == 0 && vec2_dot(heading, target.heading) > 0.7) ||
                      fabs(vec2_cross(heading, target.heading)) > 0.8;
    if (!fits || vec2_dot(heading, draft_tip(draft)->heading) < 0.6)
        return OUTCOME_CROWDED;
    const Outcome outcome = draft_go_straight(draft, heading, vec2_length(gap));
    if (outcome != OUTCOME_GOING)
        return outcome;
    draft_tip(draft)->junction = draft->tips.items[index].junction = true;
    return OUTCOME_CLOSED;
}

static bool is_steep_there(const Draft *draft) {
    const Tip *tip = draft_tip(draft);
    return !obstacles_grade_allows(draft->place, tip->at, vec2_left(tip->heading), draft->style.width);
}

Outcome draft_step(Draft *draft, Vec2 heading, double length) {
    const Outcome outcome = find_way(draft, heading, length);
    if (outcome != OUTCOME_GOING || (draft->tips.count == 2 && draft->style.spacing == 0))
        return outcome;
    const Tip *tip = draft_tip(draft);
    const int32_t earlier = tip_come_round_to(draft);
    if (earlier >= 0)
        return close_on(draft, earlier);
    // On a steep slope a street can only leave another at a small angle, so it is given time to get away.
    const bool is_slanting_off = draft->turned_aside && tip->along < 2.5 * draft->style.spacing &&
                                 !tip->leaving && is_steep_there(draft);
    if (is_slanting_off) // and one that does not is not kept
        draft->style.dead_end = fmax(draft->style.dead_end, 4 * draft->style.spacing);
    if (draft->style.spacing == 0 || tip->bridge || is_slanting_off)
        return outcome;
    if (tip->leaving)
        return draft_loose_length(draft) > longest_leaving + 4 * draft->place->canvas->scale ? OUTCOME_CROWDED
                                                                                             : outcome;
    const Vec2 left = vec2_left(tip->heading);
    return is_crowded_from(draft, left) || is_crowded_from(draft, vec2_scale(left, -1)) ? OUTCOME_CROWDED
                                                                                        : outcome;
}

bool draft_cross(Draft *draft, Leaving leaving) {
    Tip *tip = draft_tip(draft), over = *tip;
    const Vec2 at_px = canvas_to_px(draft->place->canvas, tip->at);
    over.leaving = leaving;
    if (street_sine(&draft->obstacle, tip->heading) < sin(draft->style.meeting_angle) ||
        ink_at(draft, &over, (int32_t)floor(at_px.x), (int32_t)floor(at_px.y)) != INK_LEFT)
        return false;
    *tip = over;
    return true;
}

void draft_cut(Draft *draft, double along) {
    while (draft->tips.count > 1 && draft_tip(draft)->along > along) {
        const Tip last = array_pop(&draft->tips);
        const double rest = along - draft_tip(draft)->along;
        if (rest > draft->place->canvas->scale && !last.bridge) {
            Tip tip = *draft_tip(draft);
            tip.heading = last.heading;
            distance_to_street(draft, &tip, rest);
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
