#include "extrude/terrain/site/network.h"

static const double STRAIGHT_ON = 2.4;  // radians between arms, from which one carries on the other's side
static const double TAPER_LENGTH = 7;   // metres along for each metre in
static const double OVERLAP = 0.5;      // metres that streets reach across a junction, so that no crack opens
static const double NOTICED_STEP = 0.3; // metres

// A street that leaves the map does so at its full width, however slantwise.
static void run_off_map(const Junction *junction, Knot *end, Vec2 before) {
    if (junction->on_border && junction->degree == 1)
        end->at = vec2_along(end->at, vec2_unit(vec2_sub(end->at, before)), 4 * end->half);
}

Network network_new(const RoadGraph *whole, double (*half_width)(const Street *street)) {
    Network network = {.graph.size = whole->size, .spines = NEW(Spine, whole->streets.count)};
    for (int32_t i = 0; i < whole->junctions.count; i++)
        array_push(&network.graph.junctions, whole->junctions.items[i]);
    for (int32_t i = 0; i < whole->streets.count; i++) {
        const Street *street = &whole->streets.items[i];
        if (half_width(street) <= 0)
            continue;
        Spine spine = {0};
        spine_along(&street->line, 0, INFINITY, half_width(street), &spine);
        if (!spine.count) {
            array_free(&spine);
            continue;
        }
        run_off_map(&whole->junctions.items[street->from], &spine.items[0], spine.items[1].at);
        run_off_map(&whole->junctions.items[street->to], &array_last(&spine),
                    spine.items[spine.count - 2].at);
        network.spines[network.sources.count] = spine;
        array_push(&network.graph.streets, *street);
        array_push(&network.sources, i);
    }
    road_graph_link(&network.graph);
    return network;
}

void network_free(Network *network) {
    for (int32_t i = 0; i < network->sources.count; i++)
        array_free(&network->spines[i]);
    free(network->spines);
    array_free(&network->sources);
    network->graph.streets.count = 0; // the lines are not ours
    road_graph_free(&network->graph);
}

Knot network_knot(const Network *network, Arm arm, int32_t index) {
    const Spine *spine = &network->spines[arm.street];
    return spine->items[arm.outgoing ? index : spine->count - 1 - index];
}

// Radians from the junction's arm `turn` to the next one anticlockwise.
static double gap_after(const RoadGraph *graph, int32_t junction, int32_t turn) {
    if (graph->junctions.items[junction].degree == 1)
        return 2 * M_PI;
    const Vec2 a = arm_direction(graph, junction_arm(graph, junction, turn));
    const Vec2 b = arm_direction(graph, junction_arm(graph, junction, turn + 1));
    const double gap = atan2(vec2_cross(a, b), vec2_dot(a, b));
    return gap < 0 ? gap + 2 * M_PI : gap;
}

static double half_at(const Network *network, int32_t junction, int32_t turn) {
    return network_knot(network, junction_arm(&network->graph, junction, turn), 0).half;
}

// The greatest half width among the junction's other arms, or its own at a dead end.
static double widest_other(const Network *network, int32_t junction, int32_t turn) {
    double widest = half_at(network, junction, turn + 1);
    for (int32_t other = 2; other < network->graph.junctions.items[junction].degree; other++)
        widest = fmax(widest, half_at(network, junction, turn + other));
    return widest;
}

// ---- tapers

typedef struct {
    double half;   // at the junction
    double length; // to the full width
} Taper;

static Taper taper_for(const Network *network, int32_t junction, int32_t turn) {
    const double own = half_at(network, junction, turn);
    double half = own, slant = 0;
    for (int32_t side = -1; side <= 1; side += 2) {
        const double gap = gap_after(&network->graph, junction, side < 0 ? turn - 1 : turn);
        if (gap > STRAIGHT_ON)
            half = fmin(half, half_at(network, junction, turn + side));
        slant = fmax(slant, gap < M_PI / 2 ? cos(gap) / fmax(sin(gap), 0.3) : 0);
    }
    if (half < own)
        return (Taper){half, 2 + TAPER_LENGTH * (own - half)};
    half = fmin(own, widest_other(network, junction, turn));
    return (Taper){half, fmax(half / 2, (own - half) * slant)};
}

static void spine_reverse(Spine *spine) {
    for (int32_t i = 0, j = spine->count - 1; i < j; i++, j--) {
        const Knot swapped = spine->items[i];
        spine->items[i] = spine->items[j];
        spine->items[j] = swapped;
    }
}

static void taper_start(Spine *spine, Taper taper) {
    if (!spine->count || taper.half >= spine->items[0].half)
        return;
    const double full = spine->items[0].half;
    Spine tapered = {0};
    double along = 0;
    for (int32_t i = 0; i < spine->count; i++) {
        Knot knot = spine->items[i];
        const Vec2 before = spine->items[max_int(i - 1, 0)].at;
        const double step = vec2_distance(before, knot.at), left = taper.length - along;
        if (left > NOTICED_STEP && step - left > NOTICED_STEP)
            array_push(&tapered, (Knot){vec2_lerp(before, knot.at, left / step), full});
        along += step;
        knot.half = fmin(knot.half, lerp(taper.half, full, along / taper.length));
        array_push(&tapered, knot);
    }
    array_free(spine);
    *spine = tapered;
}

void network_taper(Network *network) {
    const RoadGraph *graph = &network->graph;
    Taper *tapers = NEW(Taper, 2 * graph->streets.count);
    for (int32_t junction = 0; junction < graph->junctions.count; junction++)
        for (int32_t turn = 0; turn < graph->junctions.items[junction].degree; turn++)
            tapers[arm_slot(junction_arm(graph, junction, turn))] = taper_for(network, junction, turn);
    for (int32_t slot = 0; slot < 2 * graph->streets.count; slot++) {
        const double room = path_length(&graph->streets.items[slot / 2].line) * 0.45;
        taper_start(&network->spines[slot / 2], (Taper){tapers[slot].half, fmin(tapers[slot].length, room)});
        spine_reverse(&network->spines[slot / 2]);
    }
    free(tapers);
}

// ---- paving

// What flat ends leave bare: the outside of a bend, a dead end, or the end of a street wider than the rest.
static void round_off(const Network *network, int32_t junction, int32_t turn, Path *ring) {
    const Arm arm = junction_arm(&network->graph, junction, turn);
    const Knot end = network_knot(network, arm, 0);
    const bool stands_out = end.half > widest_other(network, junction, turn) + NOTICED_STEP;
    const double bare = stands_out ? M_PI : gap_after(&network->graph, junction, turn) - M_PI;
    ring->count = 0;
    if (bare * end.half < 0.02)
        return;
    array_push(ring, end.at);
    path_add_arc(ring, end.at, vec2_left(arm_direction(&network->graph, arm)), bare, end.half,
                 stands_out ? end.half : half_at(network, junction, turn + 1));
}

void network_pave(const Network *network, Cover cover, SitePlan *plan) {
    Path ring = {0};
    for (int32_t i = 0; i < network->graph.streets.count; i++) {
        stroke_spine(&network->spines[i], OVERLAP, &ring);
        site_plan_add(plan, &ring, cover);
    }
    for (int32_t junction = 0; junction < network->graph.junctions.count; junction++)
        for (int32_t turn = 0; turn < network->graph.junctions.items[junction].degree; turn++) {
            round_off(network, junction, turn, &ring);
            site_plan_add(plan, &ring, cover);
        }
    array_free(&ring);
}
