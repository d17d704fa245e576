#include "walkers/walker.h"

double walkers_looseness(const Walkers *walkers, Vec2 position) {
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
    probe_survey(place->ink, workplace_box(place), stride, &walkers->lookouts);
    walkers->leaving = LEAVING_ANY;
    for (int32_t i = 0; i < 2 * walkers->lookouts.count; i++) {
        const StreetShape *street = &walkers->lookouts.items[i / 2];
        const Vec2 heading = vec2_scale(street->direction, i % 2 ? -1 : 1);
        const double depth = walkers->def->fill * walkers_looseness(walkers, street->centre);
        Vec2 end;
        if (!probe_dead_end(place->ink, street, heading, 2 * stride + street->width, &end) ||
            !probe_is_open(place->ink, vec2_along(end, heading, depth), 0.8 * depth))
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

StreetStyle walker_style(const Walkers *walkers, const Walker *walker) {
    const WalkersDef *def = walkers->def;
    const double spacing = def->spacing * walkers_looseness(walkers, walker->tip.at);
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

static WalkerMoment moment_of(Walkers *walkers, const Tip *tip, int32_t level) {
    return (WalkerMoment){walkers->place->section->name, tip->at, tip->heading, level, tip->along,
                          random_unit(&walkers->random)};
}

Vec2 walker_turn(Walkers *walkers, Walker *walker, Vec2 heading) {
    const WalkersDef *def = walkers->def;
    const WalkerHabits *habits = walkers->place->painting.habits;
    if (habits && habits->turn) {
        const WalkerMoment moment = moment_of(walkers, draft_tip(&walkers->draft), walker->level);
        return vec2_unit(vec2_rotate(heading, habits->turn(&moment, habits->context)));
    }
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

void walker_add(Walkers *walkers, Walker walker) {
    walker.priority = walkers->scouts ? -walker.level : 0;
    // Scouts of one level go in no order, or each street would be lined with children as closely as can be.
    if (walkers->scouts)
        walker.priority += random_unit(&walkers->random) * 0.99;
    agenda_add(&walkers->agenda, walker);
}

// With NAN for `angle`, it is drawn from the settings.
static void divide(Walkers *walkers, const Tip *parent, int32_t level, double angle) {
    const WalkersDef *def = walkers->def;
    if (level > 1 && !random_chance(&walkers->random, def->keep_level))
        level--;
    if (isnan(angle)) {
        const double side = random_sign(&walkers->random);
        angle = side * jittered(walkers, def->divide_angle);
    }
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

static void maybe_divide(Walkers *walkers, const Tip *tip, int32_t level) {
    const WalkersDef *def = walkers->def;
    const WalkerHabits *habits = walkers->place->painting.habits;
    if (habits && habits->divide) {
        const WalkerMoment moment = moment_of(walkers, tip, level);
        const double angle = habits->divide(&moment, habits->context);
        if (angle != 0)
            divide(walkers, tip, level, angle);
    } else if (random_chance(&walkers->random, def->divide_chance * (def->divide_by_level ? level - 1 : 1))) {
        divide(walkers, tip, level, NAN);
    }
}

void walker_paint(Walkers *walkers, int32_t level, bool goes_on) {
    const WalkersDef *def = walkers->def;
    const Draft *draft = &walkers->draft;
    draft_paint(draft);
    for (int32_t i = 1; i < draft->tips.count; i++) {
        const Tip *tip = &draft->tips.items[i];
        const bool is_end = i + 1 == draft->tips.count && !goes_on;
        if (is_end || tip->junction)
            continue;
        if (def->fill > 0)
            array_push(&walkers->lookouts, (StreetShape){tip->at, tip->heading, draft->style.width});
        maybe_divide(walkers, tip, level);
    }
}

static void take_one_step(Walkers *walkers, Walker walker) {
    const StreetStyle style = walker_style(walkers, &walker);
    draft_begin(&walkers->draft, &style, walker.tip);
    const Vec2 heading =
        walker.tip.along > 0 ? walker_turn(walkers, &walker, walker.tip.heading) : walker.tip.heading;
    const bool goes_on = draft_step(&walkers->draft, heading, walkers->step) == OUTCOME_GOING;
    walker_paint(walkers, walker.level, goes_on);
    walker.tip = *draft_tip(&walkers->draft);
    if (goes_on)
        walker_add(walkers, walker);
}

// Looks out from one of its own streets, so that a new start is joined to the town and never beyond a wall.
static void start_in_open_ground(Walkers *walkers) {
    const Workplace *place = walkers->place;
    const int32_t pick = random_int(&walkers->random, 0, walkers->lookouts.count - 1);
    const StreetShape street = walkers->lookouts.items[pick], last = array_pop(&walkers->lookouts);
    walkers->lookouts.items[pick] = last;
    const double depth = walkers->def->fill * walkers_looseness(walkers, street.centre);
    for (int32_t side = -1; side <= 1; side += 2) {
        const Vec2 across = vec2_scale(vec2_left(street.direction), side);
        const Vec2 kerb = vec2_along(street.centre, across, street.width / 2 + 2 * place->canvas->scale);
        const Vec2 middle = vec2_along(kerb, across, depth / 2);
        if (!workplace_is_free(place, middle) || probe_to_street(place->ink, kerb, across, depth) < depth ||
            !probe_is_open(place->ink, middle, depth * 0.35))
            continue;
        const bool vast = probe_is_open(place->ink, vec2_along(kerb, across, depth), depth * 0.9);
        walker_add(walkers, (Walker){.tip = tip_new(place, street.centre, across, walkers->leaving),
                                     .level = vast && walkers->def->level > 2 ? 2 : 1,
                                     .aim = across});
    }
}

static bool advance(void *painter) {
    Walkers *walkers = painter;
    Walker walker;
    if (agenda_take(&walkers->agenda, &walker))
        (walkers->scouts ? walker_scout : take_one_step)(walkers, walker);
    else if (walkers->lookouts.count > 0)
        start_in_open_ground(walkers);
    else
        return false;
    return true;
}

const PainterKind walkers_kind = {.table = &walkers_table, .begin = begin, .advance = advance, .end = end};
