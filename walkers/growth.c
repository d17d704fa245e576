#include "walkers/growth.h"

#include "walkers/agenda.h"
#include "walkers/obstacles.h"

// Proposal.level. Proposal.state is the metres of highway since its last branch (0 on a highway that it has
// just met), and Proposal.aim the heading that it set out on.
enum { MINOR, MAJOR };

// Metres.
static const double step = 14;

typedef struct {
    const GrowthDef *def;
    const Workplace *place;
    Goals goals;
    Agenda agenda;
    Draft draft;
    Random random;
    Era era; // its count of streets is what is left of it

} Growth;

static bool check(const void *settings, Error *error) {
    const Attachment *population = &((const GrowthDef *)settings)->population;
    GreyImage picture;
    if (!population->contents.data)
        return true;
    if (!image_decode_grey(population->contents, &picture, error))
        return fail_in(error, population->path);
    grey_image_free(&picture);
    return true;
}

// The town grows outwards, and fastest where most people are.
static void propose(Growth *growth, Proposal proposal) {
    const GrowthDef *def = growth->def;
    const Vec2 ahead = vec2_along(proposal.tip.at, proposal.tip.heading, def->block);
    const double people = goals_population(&growth->goals, ahead),
                 distance = vec2_distance(ahead, growth->goals.centre);
    proposal.priority = distance;
    if (proposal.level == MINOR) {
        if (people < def->least_population)
            return;
        // Streets go on before they branch, which keeps them long. A young town waits less, and so is
        // compact.
        const double wait = def->lead + def->block * (2 * (1 - people) + 3 * (proposal.tip.along == 0));
        proposal.priority += wait * fmin(distance / (12 * def->block), 1);
    }
    agenda_add(&growth->agenda, proposal);
}

static void propose_new(Growth *growth, Vec2 at, Vec2 heading, int32_t level) {
    propose(
        growth,
        (Proposal){.tip = tip_new(growth->place, at, heading, LEAVING_ANY), .level = level, .aim = heading});
}

static bool is_highway(const GrowthDef *def, double width) {
    return 2 * width > def->major_width + def->minor_width;
}

static bool is_open_towards(const Growth *growth, Vec2 from, Vec2 heading) {
    const double block = growth->def->block;
    const Vec2 ahead = vec2_along(from, heading, 1.2 * block);
    return workplace_is_free(growth->place, ahead) && probe_is_open(growth->place->ink, ahead, block);
}

// Streets that stop at open ground go on, and new ones leave the town's edge. False if there are none to.
static bool adopt_streets(Growth *growth) {
    const GrowthDef *def = growth->def;
    const double stride = 10;
    StreetShapes streets = {0};
    probe_survey(growth->place->ink, workplace_box(growth->place), stride, &streets);
    for (int32_t i = 0; i < 2 * streets.count; i++) {
        const StreetShape *street = &streets.items[i / 2];
        const Vec2 along = vec2_scale(street->direction, i % 2 ? -1 : 1), across = vec2_left(along);
        Vec2 end;
        if (probe_dead_end(growth->place->ink, street, along, 2 * stride + street->width, &end) &&
            is_open_towards(growth, end, along)) {
            Proposal onward = {.tip = tip_new(growth->place, end, along, LEAVING_ANY),
                               .level = is_highway(def, street->width),
                               .aim = along};
            onward.tip.along = street->width; // it is no new street
            propose(growth, onward);
        } else if (is_open_towards(growth, street->centre, across) &&
                   random_chance(&growth->random, 2 * stride / def->block)) {
            const bool is_wide = is_highway(def, street->width);
            propose_new(growth, street->centre, across,
                        is_wide && random_chance(&growth->random, def->block / def->major_spacing));
        }
    }
    const bool any = streets.count > 0;
    array_free(&streets);
    return any;
}

static void *begin(const void *settings, const Workplace *place) {
    const GrowthDef *def = settings;
    Growth *growth = NEW(Growth, 1);
    const Vec2 centre = obstacles_town_site(place, def->at, 2 * def->major_width);
    *growth = (Growth){.def = def,
                       .place = place,
                       .goals = goals_new(place, centre),
                       .draft = {.place = place},
                       .random = random_stream(key_named(place->key, "streets"))};
    if (!place->painting.eras)
        growth->era = (Era){def->streets ? def->streets : INT32_MAX, def->major, def->minor};
    if (!adopt_streets(growth) || probe_is_open(place->ink, centre, 2 * def->block))
        for (int32_t i = 0; i < 4; i++)
            propose_new(growth, centre, vec2_rotate(growth->goals.axis, i * M_PI_2), MAJOR);
    return growth;
}

static void end(void *painter) {
    Growth *growth = painter;
    goals_free(&growth->goals);
    agenda_free(&growth->agenda);
    draft_free(&growth->draft);
    free(growth);
}

static StreetStyle style_of(const GrowthDef *def, int32_t level, StreetPattern pattern) {
    return (StreetStyle){.width = level == MAJOR ? def->major_width : def->minor_width,
                         .spacing = 0.5 * def->block,
                         .peer_spacing = level == MAJOR ? 0.55 * def->major_spacing : 0,
                         .meeting_angle = radians(pattern == PATTERN_ORGANIC ? 45 : 30),
                         .snap = 0.25 * def->block,
                         .reach = 0.7 * def->block,
                         .bend = pattern == PATTERN_ORGANIC && level == MINOR ? radians(45) : 0,
                         .dead_end = 0.5 * def->block,
                         .bridges = level == MAJOR};
}

// How far an organic street turns over its block, in radians.
static double bend_of(Growth *growth, const Proposal *proposal) {
    const Tip *tip = &proposal->tip;
    const double wander = radians(growth->def->wander), chance = wander * random_gaussian(&growth->random);
    if (proposal->level == MINOR)
        return 0.45 * chance;
    const Vec2 wanted = goals_towards_people(&growth->goals, tip->at, tip->heading, wander);
    // Without the pull of its first heading, a highway would circle the nearest crowd.
    return asin(clamp(vec2_cross(tip->heading, wanted), -1, 1)) * 0.6 +
           0.3 * vec2_cross(tip->heading, proposal->aim) + 0.3 * chance;
}

static Outcome draft_block(Growth *growth, const Proposal *proposal, StreetPattern pattern) {
    Draft *draft = &growth->draft;
    const Tip *start = &proposal->tip;
    const double length =
        goals_length(&growth->goals, pattern, start->at,
                     goals_heading(&growth->goals, pattern, start->at, start->heading), &growth->random);
    const int32_t steps = (int32_t)clamp(length / fmax(step, 2 * growth->place->canvas->scale), 1, 400);
    const double turn = pattern == PATTERN_ORGANIC ? bend_of(growth, proposal) / steps : 0;
    Outcome outcome = OUTCOME_GOING;
    for (int32_t i = 0; i < steps && outcome == OUTCOME_GOING; i++) {
        const Tip *tip = draft_tip(draft);
        const Vec2 halfway = vec2_along(
            tip->at, goals_heading(&growth->goals, pattern, tip->at, tip->heading), length / steps / 2);
        outcome = draft_step(draft,
                             goals_heading(&growth->goals, pattern, halfway, vec2_rotate(tip->heading, turn)),
                             length / steps);
    }
    return outcome;
}

static void propose_branches(Growth *growth, Proposal *onward, StreetPattern pattern) {
    const GrowthDef *def = growth->def;
    const bool forks = onward->level == MAJOR && onward->state >= def->major_spacing - def->block / 2;
    if (forks)
        onward->state = 1;
    const double skew =
        pattern == PATTERN_ORGANIC ? radians(def->wander) * random_gaussian(&growth->random) / 4 : 0;
    for (int32_t side = -1; side <= 1; side += 2) {
        const Vec2 heading = vec2_rotate(onward->tip.heading, side * M_PI_2 + skew);
        if (forks)
            propose_new(growth, onward->tip.at, heading, MAJOR);
        if (random_chance(&growth->random, def->branch_chance))
            propose_new(growth, onward->tip.at, heading, MINOR);
    }
}

// Whether a street that has met another goes on beyond it.
static bool crosses(Growth *growth, const Proposal *proposal, StreetPattern pattern) {
    const Draft *draft = &growth->draft;
    const bool is_square = street_sine(&draft->obstacle, draft_tip(draft)->heading) > 0.8;
    if (pattern != PATTERN_ORGANIC || draft_tip(draft)->bridge)
        return true;
    if (proposal->level == MINOR)
        return is_square && random_chance(&growth->random, 0.7);
    return is_square || !is_highway(growth->def, draft->obstacle.width);
}

// Finishes the draft. A highway that is crowded out joins the street beside it.
static bool settle(Growth *growth, const Proposal *proposal, Outcome outcome) {
    Draft *draft = &growth->draft;
    const StreetStyle style = draft->style;
    if (outcome == OUTCOME_CROWDED || outcome == OUTCOME_MET)
        draft->style.dead_end = INFINITY;
    const bool is_loose = proposal->level == MAJOR && !proposal->tip.junction;
    if (is_loose && outcome != OUTCOME_GOING)
        draft->style = (StreetStyle){.width = style.width,
                                     .meeting_angle = radians(30),
                                     .reach = 3 * style.spacing,
                                     .bend = radians(60),
                                     .dead_end = INFINITY};
    return draft_settle(draft, outcome);
}

// A highway stops where another has come to its end and so taken its way.
static bool may_start(const Growth *growth, StreetStyle style, Proposal *proposal) {
    if (proposal->level == MAJOR && proposal->tip.along > 0) {
        if (proposal->tip.junction)
            return true;
        style.meeting_angle = radians(85);
    }
    return draft_fit_start(growth->place, &style, &proposal->tip);
}

// True if a street was painted.
static bool try_proposal(Growth *growth, Proposal proposal) {
    Draft *draft = &growth->draft;
    const StreetPattern pattern = proposal.level == MAJOR ? growth->era.major : growth->era.minor;
    StreetStyle style = style_of(growth->def, proposal.level, pattern);
    const bool is_founding = vec2_distance(proposal.tip.at, growth->goals.centre) == 0;
    if (proposal.tip.along > 0 && proposal.state > 0)
        style.peer_spacing = 0; // once under way, a highway runs on until it meets another

    proposal.tip.leaving = LEAVING_ANY; // other streets may have come to its start since it was proposed
    if (!is_founding && !may_start(growth, style, &proposal))
        return false;

    draft_begin(draft, &style, proposal.tip);
    const Outcome outcome = draft_block(growth, &proposal, pattern);
    if (!settle(growth, &proposal, outcome))
        return false;
    draft_paint(draft);
    proposal.tip = *draft_tip(draft);
    proposal.state += 1 + (int32_t)draft_length(draft);
    if (!proposal.tip.junction && outcome == OUTCOME_GOING) {
        propose_branches(growth, &proposal, pattern);
        propose(growth, proposal);
    } else if (proposal.tip.junction && outcome != OUTCOME_CROWDED && crosses(growth, &proposal, pattern)) {
        if (is_highway(growth->def, draft->obstacle.width))
            proposal.state = 0;
        propose(growth, proposal);
    }
    return true;
}

static bool advance(void *painter) {
    Growth *growth = painter;
    Proposal proposal;
    if (growth->era.streets <= 0 || !agenda_take(&growth->agenda, &proposal))
        return false;
    growth->era.streets -= try_proposal(growth, proposal);
    return true;
}

static void begin_era(void *painter, Era era) {
    Growth *growth = painter;
    growth->era = (Era){era.streets, era.major == PATTERN_OWN ? growth->def->major : era.major,
                        era.minor == PATTERN_OWN ? growth->def->minor : era.minor};
}

const PainterKind growth_kind = {.table = &growth_table,
                                 .check = check,
                                 .begin = begin,
                                 .advance = advance,
                                 .begin_era = begin_era,
                                 .end = end};
