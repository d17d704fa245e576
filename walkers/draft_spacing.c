// Keeps a street apart from the streets alongside it, and from itself.
#include "walkers/draft.h"
#include "walkers/obstacles.h"

// The sine of 35 degrees: streets nearer than this in direction run alongside each other.
static const double alongside_sine = 0.574;

// A street of this share of another's width is its peer.
static const double peer_share = 0.85;

// Metres that a street may run within the ink that it is leaving, when it has a spacing to keep.
static const double longest_leaving = 45;

static bool is_crowded_from(Draft *draft, Vec2 across) {
    const InkMap *ink = draft->place->ink;
    const StreetStyle *style = &draft->style;
    const Tip *tip = draft_tip(draft);
    const double near = style->spacing + style->width / 2, reach = fmax(near, style->peer_spacing);
    double gap = probe_to_ground(ink, tip->at, across, reach);
    while ((gap += probe_to_street(ink, vec2_along(tip->at, across, gap), across, reach - gap)) <
           reach - 1e-6) {
        const Vec2 entry = vec2_along(tip->at, across, gap);
        draft->obstacle = probe_street(ink, entry, across);
        if (gap < near / 2 && style->shuns_dead_ends && probe_is_end(ink, &draft->obstacle))
            return true;
        if (gap < near || draft->obstacle.width >= peer_share * style->width)
            return street_sine(&draft->obstacle, tip->heading) < alongside_sine;
        gap += probe_to_ground(ink, entry, across, reach) + ink->scale;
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
    const Outcome outcome = draft_find_way(draft, heading, length);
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
