// With no town rule on, all walkers take one step in turn, as in the original method. With any on, a walker
// scouts its whole street before it paints, so that a street which would end badly is mended or never
// painted, and higher levels go first.
#include "walkers/walkers.h"

#include "walkers/obstacles.h"

// A street longer than this many steps is scouted in parts.
enum { MOST_SCOUTED_STEPS = 4000, MAIN_RETRIES = 24, LESSER_RETRIES = 3 };

// Levels up to this one may be cul-de-sacs.
enum { MOST_CUL_DE_SAC_LEVEL = 2 };

typedef struct {
    const WalkersDef *def;
    const Workplace *place;
    Random random;
    Agenda agenda;
    Draft draft;
    Vec2 centre;
    double step; // metres
    bool scouts;
    StreetShapes lookouts; // places on its streets that `fill` has yet to look out from
    Leaving leaving;       // what a walker that starts from one may pass over
} Walkers;

// Proposal.state is the side of the walker's last turn, .turning the radians of it still to make, and .aim
// its first heading.
typedef Proposal Walker;

// What `spacing` and `fill` are multiplied by there.
static double looseness(const Walkers *walkers, Vec2 position) {
    return lerp(1, walkers->def->outskirts,
                smoothstep(0, walkers->def->core, vec2_distance(position, walkers->centre)));
}

static int32_t level_of_width(const WalkersDef *def, double width) {
    int32_t level = 1;
    while (level < def->level && width > (walkers_width(def, level) + walkers_width(def, level + 1)) / 2)
        level++;
    return level;
}

// Streets that stop at open ground go on, and `fill` looks out from all of them.
static void adopt_streets(Walkers *walkers) {
    const Workplace *place = walkers->place;
    const double stride = 10;
    probe_survey(place->canvas, workplace_box(place), stride, &walkers->lookouts);
    walkers->leaving = LEAVING_ANY;
    for (int32_t i = 0; i < 2 * walkers->lookouts.count; i++) {
        const StreetShape *street = &walkers->lookouts.items[i / 2];
        const Vec2 heading = vec2_scale(street->direction, i % 2 ? -1 : 1);
        const double depth = walkers->def->fill * looseness(walkers, street->centre);
        Vec2 end;
        if (!probe_dead_end(place->canvas, street, heading, 2 * stride + street->width, &end) ||
            !probe_is_open(place->canvas, vec2_along(end, heading, depth), 0.8 * depth))
            continue;
        const int32_t level = level_of_width(walkers->def, street->width);
        Tip tip = tip_new(place, end, heading, LEAVING_ANY);
        tip.along = street->width; // it is no new street
        agenda_add(&walkers->agenda,
                   (Walker){.tip = tip, .level = level, .aim = heading, .priority = -level});
    }
}

static void *begin(const void *settings, const Workplace *place) {
    const WalkersDef *def = settings;
    Walkers *walkers = NEW(Walkers, 1);
    *walkers =
        (Walkers){.def = def,
                  .place = place,
                  .random = random_stream(place->key),
                  .draft = {.place = place},
                  .centre = walkers_centre(def, place),
                  .step = clamp(def->step, place->canvas->scale / 4, vec2_length(canvas_size(place->canvas))),
                  .scouts = def->spacing > 0 || def->cross_chance > 0 || def->snap > 0 ||
                            def->meeting_angle > 0 || def->cul_de_sac > 0};
    walkers->leaving = LEAVING_OWN;
    if (walkers_add_starts(def, walkers->centre, &walkers->draft, &walkers->random, &walkers->agenda) &&
        def->fill > 0)
        adopt_streets(walkers);
    return walkers;
}

static void end(void *painter) {
    Walkers *walkers = painter;
    agenda_free(&walkers->agenda);
    draft_free(&walkers->draft);
    array_free(&walkers->lookouts);
    free(walkers);
}

static StreetStyle style_of(const Walkers *walkers, const Walker *walker) {
    const WalkersDef *def = walkers->def;
    const double spacing = def->spacing * looseness(walkers, walker->tip.at);
    return (StreetStyle){.width = walkers_width(def, walker->level),
                         .spacing = spacing,
                         .peer_spacing = walker->level > 2 ? 2.5 * spacing : 0,
                         .bend = M_PI_2,
                         .shuns_dead_ends = def->cul_de_sac > 0,
                         .meeting_angle = radians(def->meeting_angle),
                         .snap = def->snap,
                         .reach = 2 * spacing,
                         .dead_end = 1.5 * spacing,
                         .bridges = walker->level >= def->bridge_level};
}

static double jittered(Walkers *walkers, Range angle) {
    const double size = random_in(&walkers->random, angle);
    return radians(size + walkers->def->jitter * random_gaussian(&walkers->random));
}

static Vec2 next_heading(Walkers *walkers, Walker *walker, Vec2 heading) {
    const WalkersDef *def = walkers->def;
    // Once the ground has turned it, a walker leans back, so that it climbs a hill instead of circling it.
    const double straighten =
        walkers->draft.turned_aside && walkers->scouts ? fmax(def->straighten, 0.2) : def->straighten;
    if (straighten > 0)
        heading = vec2_rotate(
            heading, straighten * atan2(vec2_cross(heading, walker->aim), vec2_dot(heading, walker->aim)));
    if (walker->turning == 0 && random_chance(&walkers->random, def->turn_chance)) {
        if (walker->state == 0)
            walker->state = (int32_t)random_sign(&walkers->random);
        else if (!random_chance(&walkers->random, def->turn_hold))
            walker->state = -walker->state;
        walker->turning = walker->state * jittered(walkers, def->turn_angle);
    }
    const double most = def->turn_radius > 0 ? walkers->step / def->turn_radius : INFINITY;
    const double turn = clamp(walker->turning, -most, most);
    walker->turning -= turn;
    return vec2_unit(vec2_rotate(heading, turn));
}

static void add_walker(Walkers *walkers, Walker walker) {
    walker.priority = walkers->scouts ? -walker.level : 0;
    // Scouts of one level go in no order, or each street would be lined with children as closely as can be.
    if (walkers->scouts)
        walker.priority += random_unit(&walkers->random) * 0.99;
    agenda_add(&walkers->agenda, walker);
}

static void divide(Walkers *walkers, const Tip *parent, int32_t level) {
    const WalkersDef *def = walkers->def;
    if (level > 1 && !random_chance(&walkers->random, def->keep_level))
        level--;
    const double side = random_sign(&walkers->random), angle = side * jittered(walkers, def->divide_angle);
    const int32_t count = random_chance(&walkers->random, def->both_sides) ? 2 : 1;
    const int32_t litter = brush_new_street(walkers->place->brush);
    const double priority = random_unit(&walkers->random);
    for (int32_t i = 0; i < count; i++) {
        // A scout's twin goes straight on from it, as streets do at a crossroads.
        const double turn = i == 0 ? angle : walkers->scouts ? angle + M_PI : -angle;
        Tip tip = tip_new(walkers->place, parent->at, vec2_rotate(parent->heading, turn),
                          walkers->scouts ? LEAVING_OWN : LEAVING_KIN);
        tip.parent = parent->street;
        tip.litter = litter;
        agenda_add(&walkers->agenda, (Walker){.tip = tip,
                                              .level = level,
                                              .aim = tip.heading,
                                              .priority = walkers->scouts ? priority - level : 0});
    }
}

// Paints the draft, and leaves children where its steps end.
static void paint(Walkers *walkers, int32_t level, bool goes_on) {
    const WalkersDef *def = walkers->def;
    const Draft *draft = &walkers->draft;

    draft_paint(draft);
    const double chance = def->divide_chance * (def->divide_by_level ? level - 1 : 1);
    for (int32_t i = 1; i < draft->tips.count; i++) {
        const Tip *tip = &draft->tips.items[i];
        const bool is_end = i + 1 == draft->tips.count && !goes_on;
        if (is_end || tip->junction)
            continue;
        if (def->fill > 0)
            array_push(&walkers->lookouts, (StreetShape){tip->at, tip->heading, draft->style.width});
        if (random_chance(&walkers->random, chance))
            divide(walkers, tip, level);
    }
}

static void take_one_step(Walkers *walkers, Walker walker) {
    const StreetStyle style = style_of(walkers, &walker);
    draft_begin(&walkers->draft, &style, walker.tip);
    const Vec2 heading =
        walker.tip.along > 0 ? next_heading(walkers, &walker, walker.tip.heading) : walker.tip.heading;
    const bool goes_on = draft_step(&walkers->draft, heading, walkers->step) == OUTCOME_GOING;
    paint(walkers, walker.level, goes_on);
    walker.tip = *draft_tip(&walkers->draft);
    if (goes_on)
        add_walker(walkers, walker);
}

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
    while (outcome == OUTCOME_GOING && draft->tips.count < MOST_SCOUTED_STEPS &&
           draft_length(draft) < longest) {
        const Tip *tip = draft_tip(draft);
        const Vec2 heading =
            tip->junction || tip->bridge ? tip->heading : next_heading(walkers, walker, tip->heading);
        draft->style.spacing = walkers->def->spacing * looseness(walkers, tip->at);
        outcome = draft_step(draft, heading, walkers->step);
        if (outcome == OUTCOME_MET && isinf(longest) && cross(walkers))
            outcome = OUTCOME_GOING;
    }
    return outcome;
}

static bool has_room_ahead(const Draft *draft, double gap) {
    const Tip *tip = draft_tip(draft);
    for (int32_t i = -6; i <= 6; i++)
        if (probe_to_street(draft->place->canvas, tip->at, vec2_rotate(tip->heading, radians(15 * i)), gap) <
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

static void take_whole_street(Walkers *walkers, Walker walker) {
    const WalkersDef *def = walkers->def;
    Draft *draft = &walkers->draft;
    const StreetStyle style = style_of(walkers, &walker);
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
    const bool goes_on = outcome == OUTCOME_GOING && !cul_de_sac;
    if (!goes_on && !(cul_de_sac ? end_as_cul_de_sac(draft) : draft_settle(draft, outcome)))
        return;
    paint(walkers, walker.level, goes_on);
    if (cul_de_sac && def->bulb > style.width)
        add_bulb(walkers);
    walker.tip = *draft_tip(draft);
    if (goes_on)
        add_walker(walkers, walker);
}

// Looks out from one of its own streets, so that a new start is joined to the town and never beyond a wall.
static void start_in_open_ground(Walkers *walkers) {
    const Workplace *place = walkers->place;
    const int32_t pick = random_int(&walkers->random, 0, walkers->lookouts.count - 1);
    const StreetShape street = walkers->lookouts.items[pick], last = array_pop(&walkers->lookouts);
    walkers->lookouts.items[pick] = last;
    const double depth = walkers->def->fill * looseness(walkers, street.centre);
    for (int32_t side = -1; side <= 1; side += 2) {
        const Vec2 across = vec2_scale(vec2_left(street.direction), side);
        const Vec2 kerb = vec2_along(street.centre, across, street.width / 2 + 2 * place->canvas->scale);
        const Vec2 middle = vec2_along(kerb, across, depth / 2);
        if (!workplace_is_free(place, middle) ||
            probe_to_street(place->canvas, kerb, across, depth) < depth ||
            !probe_is_open(place->canvas, middle, depth * 0.35))
            continue;
        const bool vast = probe_is_open(place->canvas, vec2_along(kerb, across, depth), depth * 0.9);
        add_walker(walkers, (Walker){.tip = tip_new(place, street.centre, across, walkers->leaving),
                                     .level = vast && walkers->def->level > 2 ? 2 : 1,
                                     .aim = across});
    }
}

static bool advance(void *painter) {
    Walkers *walkers = painter;
    Walker walker;
    if (agenda_take(&walkers->agenda, &walker))
        (walkers->scouts ? take_whole_street : take_one_step)(walkers, walker);
    else if (walkers->lookouts.count > 0)
        start_in_open_ground(walkers);
    else
        return false;
    return true;
}

const PainterKind walkers_kind = {.table = &walkers_table, .begin = begin, .advance = advance, .end = end};
