// How a street starts and ends: what makes junctions of meetings, and leaves no stubs.
#include "walkers/draft.h"

#include <string.h>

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
static bool is_near_dead_end(const Canvas *canvas, const StreetShape *street, double reach) {
    Vec2 end;
    for (int32_t sign = -1; sign <= 1; sign += 2)
        if (probe_dead_end(canvas, street, vec2_scale(street->direction, sign), reach, &end) &&
            vec2_distance(end, street->centre) > street->width / 2)
            return true;
    return false;
}

static bool has_neighbour(const Canvas *canvas, const StreetStyle *style, const StreetShape *street,
                          Vec2 side) {
    const double reach = style->spacing * junction_share;
    return reach > 0 && (!isnan(probe_side_street(canvas, street, side, reach)) ||
                         is_near_dead_end(canvas, street, reach));
}

bool draft_fit_start(const Workplace *place, const StreetStyle *style, Tip *start) {
    const Canvas *canvas = place->canvas;
    if (!probe_is_street(canvas, start->at))
        return true;
    StreetShape street = probe_street(canvas, start->at, start->heading);
    if (has_neighbour(canvas, style, &street, start->heading))
        return false;
    const double offset = probe_side_street(canvas, &street, vec2_scale(start->heading, -1), style->snap);
    if (style->snap == 0 || isnan(offset))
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

static bool meets_squarely(const Draft *draft) {
    return street_sine(&draft->obstacle, draft_tip(draft)->heading) >= sin(draft->style.meeting_angle);
}

// Takes back the last `back` metres and heads for `target` instead, by way of a bend if that is a sharp turn.
// Leaves the draft as it was unless this meets a street squarely.
static bool reroute(Draft *draft, double back, Vec2 target) {
    Draft trial = {.place = draft->place, .style = draft->style};
    array_reserve(&trial.tips, draft->tips.count + 4);
    memcpy(trial.tips.items, draft->tips.items, (size_t)draft->tips.count * sizeof(Tip));
    trial.tips.count = draft->tips.count;
    draft_cut(&trial, draft_tip(draft)->along - back);
    const Tip from = *draft_tip(&trial);
    const Vec2 direct = vec2_unit(vec2_sub(target, from.at));
    Outcome outcome = vec2_dot(direct, from.heading) > -0.1 ? OUTCOME_GOING : OUTCOME_BLOCKED;
    if (outcome == OUTCOME_GOING && vec2_dot(direct, from.heading) < M_SQRT1_2 && !from.junction)
        outcome = draft_go_straight(&trial, vec2_unit(vec2_add(direct, from.heading)),
                                    vec2_distance(from.at, target) / 4);
    if (outcome == OUTCOME_GOING) {
        const Vec2 rest = vec2_sub(target, draft_tip(&trial)->at);
        outcome = draft_go_straight(&trial, vec2_unit(rest), vec2_length(rest) + draft->style.width);
    }
    const bool met = outcome == OUTCOME_MET && meets_squarely(&trial);
    draft_free(met ? draft : &trial);
    if (met)
        *draft = trial;
    return met;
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
    return reroute(draft, back, vec2_lerp(foot, tip->at, 0.3)) || reroute(draft, back, foot);
}

static void snap_end(Draft *draft) {
    const StreetShape street = draft->obstacle;
    const double offset =
        probe_side_street(draft->place->canvas, &street, draft_tip(draft)->heading, draft->style.snap);
    const double back = fmin(5 * fabs(offset), last_link_length(draft));
    if (fabs(offset) > draft->place->canvas->scale && back > 2 * fabs(offset))
        reroute(draft, back, vec2_along(street.centre, street.direction, offset));
}

static bool settle_meeting(Draft *draft) {
    if (draft_tip(draft)->bridge)
        return true;
    if (!meets_squarely(draft) && !square_up(draft))
        return false;
    if (draft->style.snap > 0)
        snap_end(draft);
    return last_link_length(draft) >= junction_share * draft->style.spacing &&
           !has_neighbour(draft->place->canvas, &draft->style, &draft->obstacle,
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
        const double distance = probe_to_street(draft->place->canvas, tip.at, heading, reach);
        if (distance >= reach || !reroute(draft, 0, vec2_along(tip.at, heading, distance)))
            continue;
        if (settle_meeting(draft))
            return true;
        draft_cut(draft, tip.along);
        if (draft_tip(draft)->along != tip.along)
            break;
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
