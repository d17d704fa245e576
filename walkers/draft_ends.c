// How a street starts and ends: what makes junctions of meetings, and leaves no stubs.
#include "walkers/draft.h"

// The share of its spacing that a street keeps from the next junction on the same side.
static const double junction_share = 0.7;

double draft_loose_length(const Draft *draft) {
    int32_t i = draft->tips.count - 1;
    while (i > 0 && !draft->tips.items[i].junction)
        i--;
    return draft_tip(draft)->along - draft->tips.items[i].along;
}

// As above, for a draft whose tip may itself be on a street.
static double last_link_length(const Draft *draft) {
    Draft before = *draft;
    before.tips.count = max_int(before.tips.count - 1, 1);
    return draft_loose_length(&before) + draft_tip(draft)->along - draft_tip(&before)->along;
}

// Whether a junction here would leave a stub of the street beyond it.
static bool is_near_dead_end(const InkMap *ink, const StreetShape *street, double reach) {
    Vec2 end;
    for (int32_t sign = -1; sign <= 1; sign += 2)
        if (probe_dead_end(ink, street, vec2_scale(street->direction, sign), reach, &end) &&
            vec2_distance(end, street->centre) > street->width / 2)
            return true;
    return false;
}

// Whether a street leaves the junction within the least meeting angle of `heading`.
static bool has_arm_towards(const InkMap *ink, const StreetStyle *style, const StreetShape *street,
                            Vec2 heading) {
    const double radius = fmax(0.6 * style->spacing, 1.5 * street->width);
    const double arc = style->meeting_angle - (street->width / 2 + ink->scale) / radius - radians(5);
    const int32_t samples = (int32_t)clamp(arc * radius / fmax(3, ink->scale), 0, 16);
    for (int32_t i = -samples; i <= samples && samples > 0; i++)
        if (probe_is_street(ink, vec2_along(street->centre, vec2_rotate(heading, arc * i / samples), radius)))
            return true;
    return false;
}

static bool has_neighbour(const InkMap *ink, const StreetStyle *style, const StreetShape *street, Vec2 side) {
    const double reach = style->spacing * junction_share;
    return reach > 0 && (!isnan(probe_side_street(ink, street, side, reach)) ||
                         is_near_dead_end(ink, street, reach) || has_arm_towards(ink, style, street, side));
}

// Whether a street goes straight on from there already.
static bool is_lined_up(const InkMap *ink, const StreetShape *street, Vec2 at, Vec2 heading) {
    const double beyond = street->width + 8;
    return probe_to_ground(ink, at, heading, beyond) >= beyond;
}

bool draft_fit_start(const Workplace *place, const StreetStyle *style, Tip *start) {
    const InkMap *ink = place->ink;
    if (!probe_is_street(ink, start->at))
        return true;
    StreetShape street = probe_street(ink, start->at, start->heading);
    if (start->along > 0)
        return !has_arm_towards(ink, style, &(StreetShape){start->at, street.direction, street.width},
                                start->heading);
    if (has_neighbour(ink, style, &street, start->heading))
        return false;
    const double offset = probe_side_street(ink, &street, vec2_scale(start->heading, -1), style->snap);
    if (style->snap == 0 || isnan(offset) ||
        is_lined_up(ink, &street, start->at, vec2_scale(start->heading, -1)))
        return true;
    const Vec2 moved = vec2_along(street.centre, street.direction, offset);
    const Vec2 move = vec2_sub(moved, start->at);
    // The move stays within the ink that the street may leave from, so it cannot pass a wall.
    Draft trial = {.place = place};
    draft_begin(&trial, &(StreetStyle){0}, *start);
    if (vec2_length(move) > style->width / 2 &&
        draft_go_straight(&trial, vec2_unit(move), vec2_length(move)) == OUTCOME_GOING &&
        draft_tip(&trial)->leaving)
        start->at = moved;
    draft_free(&trial);
    return true;
}

// Whether it has run into the end of a street, and the two become one.
static bool meets_head_on(const Draft *draft) {
    const StreetShape *street = &draft->obstacle;
    const double along = vec2_dot(street->direction, draft_tip(draft)->heading);
    Vec2 end;
    return fabs(along) > 0.8 &&
           probe_dead_end(draft->place->ink, street, vec2_scale(street->direction, along > 0 ? -1 : 1),
                          15 + street->width, &end);
}

static bool meets_squarely(const Draft *draft) {
    return street_sine(&draft->obstacle, draft_tip(draft)->heading) >= sin(draft->style.meeting_angle) ||
           meets_head_on(draft);
}

// Heads for a corner `hold` metres ahead and from there for `target`, with the corner rounded off.
static Outcome curve_to(Draft *draft, double hold, Vec2 target) {
    const Tip from = *draft_tip(draft);
    const Vec2 corner = vec2_along(from.at, from.heading, hold), last = vec2_unit(vec2_sub(target, corner));
    if (vec2_dot(last, from.heading) < -0.1)
        return OUTCOME_BLOCKED;
    const Vec2 end = vec2_along(corner, last, fmin(hold, 0.6 * vec2_distance(corner, target)));
    const int32_t pieces =
        (int32_t)fmin(hold / (2 * draft->place->canvas->scale), 1 + 5 * fabs(vec2_cross(from.heading, last)));
    Outcome outcome = OUTCOME_GOING;
    for (int32_t i = 1; i <= pieces + 1 && outcome == OUTCOME_GOING; i++) {
        const double t = (double)i / max_int(pieces, 1);
        const Vec2 next = i > pieces ? vec2_along(target, last, draft->style.width)
                                     : vec2_lerp(vec2_lerp(from.at, corner, t), vec2_lerp(corner, end, t), t);
        const Vec2 way = vec2_sub(next, draft_tip(draft)->at);
        outcome = draft_go_straight(draft, vec2_unit(way), vec2_length(way));
    }
    return outcome;
}

// Takes back the last `back` metres and curves to `target` instead. Leaves the draft as it was unless this
// meets a street squarely.
static bool reroute(Draft *draft, double back, double hold, Vec2 target) {
    Draft trial = draft_copy(draft);
    draft_cut(&trial, draft_tip(draft)->along - back);
    return draft_adopt_if(curve_to(&trial, hold, target) == OUTCOME_MET && meets_squarely(&trial), draft,
                          &trial);
}

// Bends the last stretch towards the street that it met at too small an angle.
static bool square_up(Draft *draft) {
    const Tip *tip = draft_tip(draft);
    const StreetShape street = draft->obstacle;
    const double gap = street.width / 2 + fmax(2 * draft->style.width, draft->style.spacing / 2);
    const double back =
        fmin(gap / fmax(street_sine(&street, tip->heading), 0.2), 0.7 * last_link_length(draft));
    const Vec2 from = vec2_along(tip->at, tip->heading, -back);
    const Vec2 foot = vec2_along(street.centre, street.direction,
                                 vec2_dot(vec2_sub(from, street.centre), street.direction));
    const double more = fmin(0.5 * gap, 0.9 * last_link_length(draft) - back);
    return reroute(draft, back + more, more, vec2_lerp(foot, tip->at, 0.3)) ||
           reroute(draft, back + more, more, foot);
}

static void snap_end(Draft *draft) {
    const StreetShape street = draft->obstacle;
    const double offset =
        probe_side_street(draft->place->ink, &street, draft_tip(draft)->heading, draft->style.snap);
    const double back = fmin(7 * fabs(offset), last_link_length(draft));
    if (fabs(offset) > draft->place->canvas->scale && back > 3 * fabs(offset))
        reroute(draft, back, 0, vec2_along(street.centre, street.direction, offset));
}

static bool settle_meeting(Draft *draft) {
    if (draft_tip(draft)->bridge)
        return true;
    if (draft->style.spacing > 0 && draft->obstacle.width > 1.6 * draft->style.width &&
        probe_is_end(draft->place->ink, &draft->obstacle))
        return false; // a turning circle
    if (meets_head_on(draft))
        return true;
    if (!meets_squarely(draft) && !square_up(draft))
        return false;
    if (draft->style.snap > 0 &&
        !is_lined_up(draft->place->ink, &draft->obstacle, draft_tip(draft)->at, draft_tip(draft)->heading))
        snap_end(draft);
    return last_link_length(draft) >= junction_share * draft->style.spacing &&
           !has_neighbour(draft->place->ink, &draft->style, &draft->obstacle,
                          vec2_scale(draft_tip(draft)->heading, -1));
}

// Looks ever farther to the sides for a street within reach.
static bool extend_to_street(Draft *draft) {
    static const double turns[] = {0, 20, -20, 40, -40, 60, -60, 85, -85};
    const Tip tip = *draft_tip(draft);
    for (int32_t i = 0; i < COUNT_OF(turns) && !tip.leaving && radians(fabs(turns[i])) <= draft->style.bend;
         i++) {
        const Vec2 heading = vec2_rotate(tip.heading, radians(turns[i]));
        const double reach = draft->style.reach * (1 - fabs(turns[i]) / 200);
        const double distance = probe_to_street(draft->place->ink, tip.at, heading, reach);
        if (distance >= reach)
            continue;
        const double back = i == 0 ? 0 : fmin(distance, draft_loose_length(draft)) / 2;
        Draft trial = draft_copy(draft);
        if (draft_adopt_if(reroute(&trial, back, back, vec2_along(tip.at, heading, distance)) &&
                               settle_meeting(&trial),
                           draft, &trial))
            return true;
    }
    return false;
}

// False for a new street that only grazes the map's edge.
static bool reaches_into_map(const Draft *draft) {
    const Box inner = box_grow((Box){{0, 0}, canvas_size(draft->place->canvas)}, -draft->style.spacing / 2);
    for (int32_t i = 0; i < draft->tips.count; i++)
        if (box_contains(inner, draft->tips.items[i].at))
            return true;
    return draft->tips.items[0].along > 0;
}

bool draft_settle(Draft *draft, Outcome outcome) {
    const StreetStyle *style = &draft->style;
    if (outcome == OUTCOME_OFF_MAP && !reaches_into_map(draft)) {
        draft->tips.count = 1;
        return false;
    }
    if (outcome == OUTCOME_OFF_MAP || outcome == OUTCOME_CLOSED ||
        (outcome == OUTCOME_MET && settle_meeting(draft)))
        return true;
    if (outcome == OUTCOME_MET)
        draft_cut(draft, draft_tip(draft)->along -
                             fmin(last_link_length(draft), fmax(style->spacing, 3 * style->width)));
    const double least = outcome == OUTCOME_CROWDED || outcome == OUTCOME_MET ? 1.5 * style->spacing : 0;
    if (style->reach > 0 && draft_loose_length(draft) > least && extend_to_street(draft))
        return true;
    if (outcome == OUTCOME_CROWDED)
        draft_cut(draft, draft_tip(draft)->along - fmin(draft_loose_length(draft), style->spacing / 2));
    if (draft_loose_length(draft) < style->dead_end)
        draft_cut_to_junction(draft);
    return draft->tips.count > 1;
}
