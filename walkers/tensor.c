// Each class of street is seeded on a lattice, nearest to the middle first. A seed that has room traces back
// to the street behind it and starts there, so that every street hangs on one before it.
#include "walkers/tensor.h"

#include "core/noise.h"
#include "walkers/agenda.h"
#include "walkers/obstacles.h"
#include "walkers/plazas.h"

enum { MOST_SEEDS = 250000, MOST_STEPS = 20000 };

// Proposal.state. A seed that can reach no street is put off, and may start a network of its own at the end.
enum { SEED_NEW, SEED_PUT_OFF, SEED_OTHER_WAY };

// Shares of a class's spacing: the room that a seed needs, and that a street needs to go on.
static const double seed_share = 0.72, going_share = 0.5;

typedef struct {
    const TensorDef *def;
    const Workplace *place;
    Field field;
    Plazas plazas;
    Agenda agenda;
    Draft draft;
    Random random;
    int32_t rank;             // the class in hand
    Vec2 wish;                // the heading that the street in hand last asked for
    bool straight, returning; // it has given up the field; it is bending back to it
    bool has_root;            // some street stands for others to hang on
} Tensor;

static void *begin(const void *settings, const Workplace *place) {
    Tensor *tensor = NEW(Tensor, 1);
    *tensor = (Tensor){.def = settings,
                       .place = place,
                       .field = field_new(place),
                       .draft = {.place = place},
                       .random = random_stream(key_named(place->key, "streets")),
                       .rank = -1};
    tensor->plazas = plazas_new(&tensor->field, tensor->def);
    return tensor;
}

static void end(void *painter) {
    Tensor *tensor = painter;
    field_free(&tensor->field);
    plazas_free(&tensor->plazas);
    agenda_free(&tensor->agenda);
    draft_free(&tensor->draft);
    free(tensor);
}

static bool is_last_class(const Tensor *tensor) {
    return tensor->rank + 1 == tensor->def->spacings.count;
}

// Of the class in hand, for a street that runs that way there.
static double spacing_at(const Tensor *tensor, Vec2 position, Vec2 heading) {
    const TensorDef *def = tensor->def;
    const double spacing = fmax(def->spacings.items[tensor->rank], 4 * tensor->place->canvas->scale);
    if (!is_last_class(tensor))
        return spacing;
    const bool is_major = fabs(vec2_dot(heading, field_major(&tensor->field, position))) > M_SQRT1_2;
    const double variation =
        1 + def->irregularity * noise_fractal(tensor->place->key, position, 6 * spacing, 1);
    return spacing * fmax(variation, 0.4) * (is_major ? 1 : def->stretch);
}

static void sow(Tensor *tensor) {
    const Workplace *place = tensor->place;
    const Box box = workplace_box(place);
    const Vec2 size = vec2_sub(box.high, box.low), middle = workplace_point(place, tensor->def->at);
    const double spacing = fmin(tensor->def->spacings.items[tensor->rank], fmax(size.x, size.y));
    const double stride = fmax(fmax(spacing * (is_last_class(tensor) ? 0.6 : 0.3), 4 * place->canvas->scale),
                               sqrt(size.x * size.y / MOST_SEEDS));
    const int32_t columns = 1 + (int32_t)(size.x / stride), rows = 1 + (int32_t)(size.y / stride);
    for (int32_t i = -1; i < columns * rows; i++) {
        const int32_t column = i % columns, row = i / columns;
        const Vec2 corner = vec2_along(box.low, (Vec2){column, row}, stride);
        const Vec2 at =
            i < 0 ? middle
                  : random_point(&tensor->random, (Box){corner, vec2_along(corner, (Vec2){1, 1}, stride)});
        if (!workplace_is_free(place, at))
            continue;
        const Vec2 major = field_major(&tensor->field, at);
        for (int32_t family = 0; family < 2 && vec2_length(major) > 0; family++)
            agenda_add(&tensor->agenda,
                       (Proposal){.tip = {.at = at, .heading = family ? vec2_left(major) : major},
                                  .priority = vec2_distance(at, middle)});
    }
}

static StreetStyle style_of(const Tensor *tensor, double spacing) {
    const TensorDef *def = tensor->def;
    const double least = def->spacings.items[def->spacings.count - 1],
                 width = def->widths.items[tensor->rank];
    return (StreetStyle){.width = width,
                         .spacing = fmax(0.42 * fmin(least, spacing), 1),
                         .peer_spacing = is_last_class(tensor) ? 0 : going_share * spacing,
                         .meeting_angle = radians(33),
                         .snap = 0.13 * least,
                         .reach = least,
                         .bend = radians(25),
                         .dead_end = INFINITY,
                         .bridges = tensor->rank == 0 || !is_last_class(tensor)};
}

// One fourth-order Runge-Kutta step.
static Vec2 next_heading(const Field *field, const Tip *tip, double step) {
    const Vec2 first = field_follow(field, tip->at, tip->heading);
    const Vec2 second = field_follow(field, vec2_along(tip->at, first, step / 2), first);
    const Vec2 third = field_follow(field, vec2_along(tip->at, second, step / 2), first);
    const Vec2 fourth = field_follow(field, vec2_along(tip->at, third, step), first);
    return vec2_unit(vec2_along(vec2_add(first, fourth), vec2_add(second, third), 2));
}

// Where the field bends too tightly, as round a degenerate point, the street runs straight on to the next
// one and ends. If it was the ground that turned it off the field, it bends back.
static Outcome take_step(Tensor *tensor) {
    const double step = fmax(tensor->def->step, tensor->place->canvas->scale);
    const Tip *tip = draft_tip(&tensor->draft);
    if (tensor->draft.tips.count >= MOST_STEPS)
        return OUTCOME_BLOCKED;
    Vec2 heading = tensor->straight ? tip->heading : next_heading(&tensor->field, tip, step);
    const double most_turn = step / tensor->def->least_radius, turn = vec2_cross(tip->heading, heading);
    const bool was_deflected =
        tensor->draft.tips.count > 1 && vec2_dot(tip->heading, tensor->wish) < 1 - 1e-9;
    tensor->returning |= was_deflected;
    if (fabs(turn) > most_turn && tensor->draft.tips.count > 1) {
        tensor->straight = !tensor->returning;
        heading = vec2_rotate(tip->heading, tensor->straight ? 0 : copysign(most_turn, turn));
    } else if (!was_deflected) {
        tensor->returning = false;
    }
    tensor->wish = heading;
    return draft_step(&tensor->draft, heading, step);
}

static void begin_street(Tensor *tensor, const StreetStyle *style, Tip start) {
    draft_begin(&tensor->draft, style, start);
    tensor->straight = tensor->returning = false;
}

// The distance to the middle of the first street that way which counts against this class, or `reach`.
static double room_towards(const Tensor *tensor, const Tip *seed, Vec2 across, double reach) {
    const InkMap *ink = tensor->place->ink;
    const double width = tensor->def->widths.items[tensor->rank];
    double gap = 0;
    while ((gap += probe_to_street(ink, vec2_along(seed->at, across, gap), across, reach)) < reach) {
        const Vec2 entry = vec2_along(seed->at, across, gap);
        const double depth = probe_to_ground(ink, entry, across, reach);
        if (is_last_class(tensor) || probe_street(ink, entry, across).width > 0.85 * width)
            return gap + fmin(depth, width) / 2;
        gap += depth + ink->scale;
    }
    return reach;
}

// Moves the seed sideways so that it parts the gap which it lies in into equal blocks. False if there is no
// room.
static bool place_seed(const Tensor *tensor, Tip *seed, double spacing) {
    const Vec2 left = vec2_left(seed->heading);
    const double reach = 4 * spacing;
    const double to_left = room_towards(tensor, seed, left, reach),
                 to_right = room_towards(tensor, seed, vec2_scale(left, -1), reach);
    const double gap = to_left + to_right, parts = floor(gap / spacing + 2 - 2 * seed_share);
    if (parts < 2)
        return false;
    const double block = to_left < reach && to_right < reach ? gap / parts : spacing;
    const double nearer = fmin(to_left, to_right);
    if (nearer < reach)
        seed->at =
            vec2_along(seed->at, left,
                       (to_left < to_right ? -1 : 1) * (fmax(round(nearer / block), 1) * block - nearer));
    return workplace_is_free(tensor->place, seed->at) && !plazas_contain(&tensor->plazas, seed->at);
}

// Follows the field from the seed to the first street that way, and gives the tip that leads back from there.
static bool find_root(Tensor *tensor, const Tip *seed, double sign, const StreetStyle *style, Tip *root) {
    Draft *draft = &tensor->draft;
    begin_street(tensor, style, (Tip){.at = seed->at, .heading = vec2_scale(seed->heading, sign)});
    Outcome outcome;
    while ((outcome = take_step(tensor)) == OUTCOME_GOING)
        continue;
    if (outcome != OUTCOME_MET || draft_tip(draft)->bridge || tensor->straight ||
        !draft_cross(draft, LEAVING_ANY))
        return false;
    *root =
        tip_new(tensor->place, draft_tip(draft)->at, vec2_scale(draft_tip(draft)->heading, -1), LEAVING_ANY);
    return true;
}

static bool crosses(Tensor *tensor) {
    const Tip *tip = draft_tip(&tensor->draft);
    if (is_last_class(tensor) &&
        (tensor->straight || random_chance(&tensor->random, tensor->def->stop_chance)))
        return false;
    tensor->returning |= tensor->straight;
    tensor->straight = false;
    return !plazas_contain(&tensor->plazas,
                           vec2_along(tip->at, tip->heading, tensor->def->widths.items[0])) &&
           draft_cross(&tensor->draft, LEAVING_ANY);
}

// A main street that comes too close to another runs on to the next junction.
static Outcome trace(Tensor *tensor, const StreetStyle *style, Tip start) {
    Draft *draft = &tensor->draft;
    begin_street(tensor, style, start);
    for (bool ending = false;;) {
        const Outcome outcome = take_step(tensor);
        if (outcome == OUTCOME_CROWDED && draft->style.peer_spacing > 0 &&
            draft_length(draft) > style->peer_spacing) {
            draft->style.peer_spacing = 0;
            ending = true;
        } else if (outcome != OUTCOME_GOING && (outcome != OUTCOME_MET || ending || !crosses(tensor))) {
            return outcome;
        }
    }
}

static bool paint_from(Tensor *tensor, StreetStyle style, Tip start) {
    const Outcome outcome = trace(tensor, &style, start);
    // A long loose end is kept where it runs up to an obstacle, or where nothing else is there yet to end on.
    if (outcome == OUTCOME_BLOCKED || (outcome == OUTCOME_CROWDED && !tensor->has_root))
        tensor->draft.style.dead_end = 1.5 * style.reach;
    if (!draft_settle(&tensor->draft, outcome))
        return false;
    draft_paint(&tensor->draft);
    return true;
}

// A street goes on through the one that it hangs on.
static void add_other_way(Tensor *tensor, Tip start) {
    const Vec2 back = vec2_scale(start.heading, -1);
    if (!plazas_contain(&tensor->plazas, vec2_along(start.at, back, tensor->def->widths.items[0])))
        agenda_add(&tensor->agenda, (Proposal){.tip = tip_new(tensor->place, start.at, back, LEAVING_ANY),
                                               .priority = -1,
                                               .state = SEED_OTHER_WAY});
}

static bool may_found_network(const Tensor *tensor, const Proposal *seed, double spacing) {
    if (!tensor->has_root)
        return probe_is_open(tensor->place->ink, seed->tip.at, spacing / 2);
    const Vec2 size = canvas_size(tensor->place->canvas);
    return seed->state == SEED_PUT_OFF && tensor->rank == 0 &&
           probe_is_open(tensor->place->ink, seed->tip.at, fmin(spacing, fmax(size.x, size.y) / 2));
}

static void try_seed(Tensor *tensor, Proposal seed) {
    const double spacing = spacing_at(tensor, seed.tip.at, seed.tip.heading);
    const StreetStyle style = style_of(tensor, spacing);
    if (seed.state == SEED_OTHER_WAY) {
        paint_from(tensor, style, seed.tip);
        return;
    }
    Tip start = seed.tip;
    if (probe_is_street(tensor->place->ink, start.at) || !place_seed(tensor, &start, spacing))
        return;
    start.heading = field_follow(&tensor->field, start.at, start.heading);
    const Tip placed = start;
    if (find_root(tensor, &placed, -1, &style, &start) || find_root(tensor, &placed, 1, &style, &start)) {
        if (!draft_fit_start(tensor->place, &style, &start))
            return;
    } else if (may_found_network(tensor, &seed, spacing)) {
        start = tip_new(tensor->place, start.at, start.heading, LEAVING_NOTHING);
    } else {
        seed.priority += 1e9;
        if (seed.state++ == SEED_NEW)
            agenda_add(&tensor->agenda, seed);
        return;
    }
    if (!paint_from(tensor, style, start))
        return;
    tensor->has_root = true;
    if (!is_last_class(tensor) || !start.leaving || !random_chance(&tensor->random, tensor->def->stop_chance))
        add_other_way(tensor, start);
}

static bool advance(void *painter) {
    Tensor *tensor = painter;
    Proposal seed;
    if (plazas_advance(&tensor->plazas, &tensor->draft, &tensor->random)) {
        tensor->has_root = tensor->plazas.centres.count > 0;
    } else if (agenda_take(&tensor->agenda, &seed)) {
        try_seed(tensor, seed);
    } else {
        if (++tensor->rank == tensor->def->spacings.count)
            return false;
        sow(tensor);
    }
    return true;
}

const PainterKind tensor_kind = {.table = &tensor_table, .begin = begin, .advance = advance, .end = end};
