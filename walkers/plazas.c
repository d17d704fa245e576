#include "walkers/plazas.h"

Plazas plazas_new(const Field *field, const TensorDef *def) {
    Plazas plazas = {.def = def};
    for (int32_t i = 0; i < field->bases.count && def->plaza > 0; i++)
        if (field->bases.items[i].kind == FIELD_RADIAL)
            array_push(&plazas.waiting, field->bases.items[i].at);
    return plazas;
}

void plazas_free(Plazas *plazas) {
    array_free(&plazas->waiting);
    array_free(&plazas->centres);
    array_free(&plazas->headings);
}

bool plazas_contain(const Plazas *plazas, Vec2 position) {
    for (int32_t i = 0; i < plazas->centres.count; i++)
        if (vec2_distance(position, plazas->centres.items[i]) < plazas->def->plaza)
            return true;
    return false;
}

// A ring that is there already counts as painted.
static void add_ring(Plazas *plazas, Draft *draft, Vec2 centre) {
    const double radius = plazas->def->plaza;
    const bool fits = draft_ring(draft, centre, radius, 0.85 * plazas->def->widths.items[0]);
    if (fits)
        draft_paint(draft);
    if (fits || probe_is_ring(draft->place->ink, centre, radius))
        array_push(&plazas->centres, centre);
}

static void offer_heading(Plazas *plazas, Vec2 heading) {
    const double least_cosine = cos(0.7 * 2 * M_PI / max_int(plazas->def->avenues, 3));
    for (int32_t i = 0; i < plazas->headings.count; i++)
        if (vec2_dot(heading, plazas->headings.items[i]) > least_cosine)
            return;
    if (plazas->headings.count < plazas->def->avenues)
        array_push(&plazas->headings, heading);
}

// Towards each plaza that has no third one nearly between, then evenly into the gaps.
static void plan_avenues(Plazas *plazas, Vec2 centre, Random *random) {
    const Path *centres = &plazas->centres;
    for (int32_t i = 0; i < centres->count; i++) {
        const Vec2 middle = vec2_lerp(centre, centres->items[i], 0.5);
        const double radius = vec2_distance(centre, middle);
        bool is_neighbour = radius > 0;
        for (int32_t j = 0; j < centres->count && is_neighbour; j++)
            is_neighbour = vec2_distance(centres->items[j], middle) > 0.999 * radius;
        if (is_neighbour)
            offer_heading(plazas, vec2_unit(vec2_sub(centres->items[i], centre)));
    }
    const double first =
        plazas->headings.count ? vec2_angle(plazas->headings.items[0]) : random_between(random, 0, 2 * M_PI);
    for (int32_t i = 0; i < 2 * plazas->def->avenues; i++)
        offer_heading(plazas, vec2_from_angle(first + 2 * M_PI * (i + (i >= plazas->def->avenues) / 2.0) /
                                                          plazas->def->avenues));
    path_reverse(&plazas->headings);
}

// It runs to the first street in its way.
static void add_avenue(const Plazas *plazas, Draft *draft, Vec2 centre, Vec2 heading) {
    const TensorDef *def = plazas->def;
    const double least = def->spacings.items[def->spacings.count - 1];
    const StreetStyle style = {.width = def->widths.items[0],
                               .spacing = fmin(least, def->plaza) / 3,
                               .meeting_angle = radians(30),
                               .dead_end = 3 * least,
                               .bridges = true};
    draft_begin(draft, &style,
                tip_new(draft->place, vec2_along(centre, heading, def->plaza), heading, LEAVING_ANY));
    const double longest = 2 * vec2_length(canvas_size(draft->place->canvas));
    Outcome outcome = OUTCOME_GOING;
    while (outcome == OUTCOME_GOING && draft_length(draft) < longest)
        outcome = draft_step(draft, heading, fmax(def->step, draft->place->canvas->scale));
    const bool reaches_plaza = outcome == OUTCOME_MET &&
                               plazas_contain(plazas, vec2_along(draft_tip(draft)->at, heading, style.width));
    if (reaches_plaza || draft_settle(draft, outcome))
        draft_paint(draft);
}

bool plazas_advance(Plazas *plazas, Draft *draft, Random *random) {
    if (plazas->waiting.count > 0)
        add_ring(plazas, draft, array_pop(&plazas->waiting));
    else if (plazas->headings.count > 0)
        add_avenue(plazas, draft, plazas->centres.items[plazas->done - 1], array_pop(&plazas->headings));
    else if (plazas->done < plazas->centres.count)
        plan_avenues(plazas, plazas->centres.items[plazas->done++], random);
    else
        return false;
    return true;
}
