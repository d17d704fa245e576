// A walker under the town rules tries its whole street before it paints, so that one which would end badly is
// mended or never painted.
#include "walkers/obstacles.h"
#include "walkers/walker.h"

// A street longer than this many steps is scouted in parts.
enum { MOST_SCOUTED_STEPS = 4000, MAIN_RETRIES = 24, LESSER_RETRIES = 3 };

// Levels up to this one may be cul-de-sacs.
enum { MOST_CUL_DE_SAC_LEVEL = 2 };

// A main street always crosses a quay, to reach its bridge or to leave it.
static bool cross(Walkers *walkers) {
    Draft *draft = &walkers->draft;
    const Tip *tip = draft_tip(draft);
    const double width = draft->style.width;
    const bool from_bridge = tip->bridge || (tip[-1].bridge && tip->along - tip[-1].along < 3 * width);
    Vec2 landing;
    if (from_bridge || (draft->style.bridges && obstacles_find_bridge(walkers->place, tip->at, tip->heading,
                                                                      4 * width, width / 2, &landing)))
        return draft_cross(draft, LEAVING_ANY);
    return random_chance(&walkers->random, walkers->def->cross_chance) &&
           draft_cross(draft, walkers->leaving);
}

// Walks on until something stops it, or for `longest` metres.
static Outcome scout(Walkers *walkers, Walker *walker, double longest) {
    Draft *draft = &walkers->draft;
    Outcome outcome = OUTCOME_GOING;
    bool may_cross = isinf(longest);
    while (outcome == OUTCOME_GOING && draft->tips.count < MOST_SCOUTED_STEPS &&
           draft_length(draft) < longest) {
        const Tip *tip = draft_tip(draft);
        const Vec2 heading =
            tip->junction || tip->bridge ? tip->heading : walker_turn(walkers, walker, tip->heading);
        draft->style.spacing = walkers->def->spacing * walkers_looseness(walkers, tip->at);
        outcome = draft_step(draft, heading, walkers->step);
        // A main street that comes too close to its like runs on to the next junction.
        if (outcome == OUTCOME_CROWDED && draft->style.peer_spacing > 0 &&
            draft_length(draft) > 2 * draft->style.peer_spacing) {
            draft->style.peer_spacing = 0;
            may_cross = false;
            outcome = OUTCOME_GOING;
        }
        if (outcome == OUTCOME_MET && may_cross && cross(walkers))
            outcome = OUTCOME_GOING;
    }
    return outcome;
}

static bool has_room_ahead(const Draft *draft, double gap) {
    const Tip *tip = draft_tip(draft);
    for (int32_t i = -6; i <= 6; i++)
        if (probe_to_street(draft->place->ink, tip->at, vec2_rotate(tip->heading, radians(15 * i)), gap) <
            gap)
            return false;
    return true;
}

// Stops a block's depth short of whatever is ahead.
static bool end_as_cul_de_sac(Draft *draft) {
    const double gap = fmax(0.8 * draft->style.spacing, 3 * draft->style.width);
    for (; draft_loose_length(draft) >= gap || (draft_tip(draft)->junction && draft_length(draft) >= gap);
         draft_cut(draft, draft_tip(draft)->along - gap / 4))
        if (has_room_ahead(draft, gap))
            return true;
    return false;
}

static void add_bulb(const Walkers *walkers) {
    Brush *brush = walkers->place->brush;
    Stroke bulb = array_last(&brush->strokes);
    bulb.from = bulb.to;
    bulb.width = (float)walkers->def->bulb;
    array_push(&brush->strokes, bulb);
}

// A street that the ground has led astray backs up and tries another way. It keeps the way that leads
// farthest.
static Outcome scout_again(Walkers *walkers, Walker *walker, Outcome outcome) {
    Draft *draft = &walkers->draft;
    const Vec2 start = walker->tip.at;
    for (int32_t tried = 0; tried < (draft->style.bridges ? MAIN_RETRIES : LESSER_RETRIES) &&
                            (outcome == OUTCOME_BLOCKED || outcome == OUTCOME_CROWDED);
         tried++) {
        Draft best = draft_copy(draft);
        const Outcome best_outcome = outcome;
        draft_cut(draft,
                  draft_tip(draft)->along - walkers->step * random_between(&walkers->random, 1, 4 + tried));
        Tip *tip = draft_tip(draft);
        if (!tip->junction)
            tip->heading = vec2_rotate(tip->heading, random_between(&walkers->random, -0.8, 0.8));
        outcome = scout(walkers, walker, INFINITY);
        const bool ends_well = outcome == OUTCOME_MET || outcome == OUTCOME_OFF_MAP;
        if (draft_adopt_if(!ends_well && vec2_distance(start, draft_tip(draft)->at) <=
                                             vec2_distance(start, draft_tip(&best)->at),
                           draft, &best))
            outcome = best_outcome;
    }
    return outcome;
}

void walker_scout(Walkers *walkers, Walker walker) {
    const WalkersDef *def = walkers->def;
    Draft *draft = &walkers->draft;
    const StreetStyle style = walker_style(walkers, &walker);
    const bool is_new = walker.tip.along == 0,
               is_first = isinf(walker.priority) && walker.tip.leaving != LEAVING_ANY;
    if (is_new && !is_first && !draft_fit_start(walkers->place, &style, &walker.tip))
        return;
    draft_begin(draft, &style, walker.tip);
    const double chance = is_new && !is_first && walker.level <= MOST_CUL_DE_SAC_LEVEL ? def->cul_de_sac : 0;
    bool cul_de_sac = random_chance(&walkers->random, chance);
    Outcome outcome =
        scout(walkers, &walker, cul_de_sac ? random_in(&walkers->random, def->cul_de_sac_length) : INFINITY);
    if (walkers->place->heights && !cul_de_sac && draft->turned_aside)
        outcome = scout_again(walkers, &walker, outcome);
    cul_de_sac |= outcome == OUTCOME_CROWDED && random_chance(&walkers->random, 2 * chance);
    cul_de_sac &= outcome != OUTCOME_OFF_MAP && outcome != OUTCOME_CLOSED;
    if (walker.level > 1 && outcome != OUTCOME_BLOCKED && !is_first && !draft->turned_aside)
        draft->style.dead_end = INFINITY; // only lanes stop for want of room
    const bool goes_on = outcome == OUTCOME_GOING && !cul_de_sac;
    if (!goes_on && !(cul_de_sac ? end_as_cul_de_sac(draft) : draft_settle(draft, outcome)))
        return;
    walker_paint(walkers, walker.level, goes_on);
    if (cul_de_sac && def->bulb > style.width)
        add_bulb(walkers);
    walker.tip = *draft_tip(draft);
    if (goes_on)
        walker_add(walkers, walker);
}
