#include "extrude/terrain/site/ties.h"

#include "core/box_index.h"

static const double MARGIN = 1;            // metres between streets that are still tied
static const double CROSSFALL = 0.2;       // of the greatest grade
static const double STIFFNESS_SHARE = 0.5; // of the softer street's

typedef struct {
    Vec2 from, to, onward;
    double half;
} Strip;

bool street_yields(const Street *street, const Street *other) {
    return street->class != other->class ? street->class < other->class : street->road > other->road;
}

static Strip strip_of(const RoadGraph *graph, const Pegs *pegs, const Spring *spring) {
    const Vec2 from = pegs->items[spring->from].position, to = pegs->items[spring->to].position;
    return (Strip){from, to, vec2_unit(vec2_sub(to, from)), graph->streets.items[spring->street].width / 2};
}

// From the far peg of `own` to the nearer peg of `other`, if it lies beside that.
static void tie(const RoadGraph *graph, const Pegs *pegs, Spring own, Spring other, double greatest_grade,
                Springs *springs) {
    const Strip a = strip_of(graph, pegs, &own), b = strip_of(graph, pegs, &other);
    const Vec2 offset = vec2_sub(a.to, b.from);
    const double along = vec2_dot(offset, b.onward), across = fabs(vec2_cross(offset, b.onward));
    const double left = vec2_distance(b.from, b.to) - along;
    const int32_t peg = along < left ? other.from : other.to;
    if (along < 0 || left < 0 || peg == own.to ||
        across > b.half + a.half * fabs(vec2_dot(a.onward, b.onward)) + MARGIN)
        return;
    const double rise = greatest_grade * (fmin(along, left) + CROSSFALL * (across + MARGIN));
    const bool yields = street_yields(&graph->streets.items[own.street], &graph->streets.items[other.street]);
    array_push(springs, (Spring){.from = own.to,
                                 .to = peg,
                                 .stiffness = STIFFNESS_SHARE * fmin(own.stiffness, other.stiffness),
                                 .rises = {rise, yields ? rise : INFINITY}});
}

void ties_add(const RoadGraph *graph, const Pegs *pegs, double greatest_grade, Springs *springs) {
    const int32_t count = springs->count;
    BoxIndex index = {0};
    for (int32_t i = 0; i < count; i++) {
        const Strip strip = strip_of(graph, pegs, &springs->items[i]);
        array_push(&index.boxes, box_grow(box_of_segment(strip.from, strip.to), strip.half));
    }
    box_index_build(&index);
    Indices near = {0};
    for (int32_t i = 0; i < count; i++) {
        const Strip strip = strip_of(graph, pegs, &springs->items[i]);
        box_index_find(&index, box_grow((Box){strip.to, strip.to}, strip.half + MARGIN), &near);
        for (int32_t j = 0; j < near.count; j++)
            if (springs->items[near.items[j]].street != springs->items[i].street)
                tie(graph, pegs, springs->items[i], springs->items[near.items[j]], greatest_grade, springs);
    }
    array_free(&near);
    box_index_free(&index);
}
