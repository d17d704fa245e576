// The streets are a net of springs, pulled towards the land at pegs every few metres, and left to settle.
#include "extrude/terrain/site/grading.h"

// Metres.
static const double PEG_SPACING = 6;
static const double SMOOTHING_LENGTH = 9;
static const double LEAST_FREEBOARD = 0.6, QUAY_FREEBOARD = 1;
static const double LEAST_CLEARANCE = 1.3, MOST_CLEARANCE = 4.5; // from the water to the top of a deck
static const double MOST_CAMBER = 1.5;

static const double CLEARANCE_PER_SPAN = 0.03, CAMBER_PER_SPAN = 0.012;
static const double RAMP_GRADE = 0.04;
static const double JUNCTION_STIFFNESS = 4; // times that of open street
static const double PULL_OVER_WATER = 0.02; // of that on dry land, so that a bridge runs from bank to bank
enum { SETTLING_ROUNDS = 48, MOST_RAMP_ROUNDS = 16 };

typedef struct {
    Vec2 position;
    double land;  // or the water's surface
    double least; // height that keeps it dry
    double lift;  // above the land, to reach a bridge
    double hold;  // the share of its pull that is left, near water
    double pull;
    double height;
} Peg;

typedef struct {
    int32_t from, to; // pegs
    int32_t street;
    double length, stiffness;
    double share; // of the street's length, at `to`
} Spring;

typedef struct {
    const RoadGraph *graph;
    const SitePlan *plan;
    const Earthworks *earthworks;
    ARRAY(Peg) pegs;       // the junctions come first
    ARRAY(Spring) springs; // in order along each street
} Net;

static int32_t add_peg(Net *net, Vec2 position) {
    array_push(&net->pegs, (Peg){.position = position,
                                 .land = heights_at(&net->earthworks->terrain->ground, position),
                                 .least = -INFINITY,
                                 .hold = 1});
    return net->pegs.count - 1;
}

// Metres from the junction within which its streets overlap.
static double junction_reach(const RoadGraph *graph, int32_t junction) {
    const int32_t degree = graph->junctions.items[junction].degree;
    double reach = 0;
    for (int32_t turn = 0; degree > 2 && turn < degree; turn++)
        reach = fmax(reach, graph->streets.items[junction_arm(graph, junction, turn).street].width / 2);
    return reach;
}

static void keep_dry(const Net *net, const Street *street, double span, Peg *peg) {
    const Earthworks *earthworks = net->earthworks;
    if (!earthworks->shores.list.count)
        return;
    const double shore = stretches_distance(&earthworks->shores, peg->position);
    const bool wet =
        street->bridge || covers_have(site_plan_covers_at(net->plan, peg->position), COVER_WATER);
    if (!wet && shore >= STRETCH_REACH)
        return;
    const double water = earthworks_water_level(earthworks, peg->position);
    const double clearance =
        street->bridge ? fmin(LEAST_CLEARANCE + CLEARANCE_PER_SPAN * span, MOST_CLEARANCE) : QUAY_FREEBOARD;
    peg->land = fmax(peg->land, water);
    peg->least = water + LEAST_FREEBOARD;
    peg->lift = fmax(peg->lift, water + clearance - peg->land);
    peg->hold = fmin(peg->hold,
                     wet ? PULL_OVER_WATER : lerp(PULL_OVER_WATER, 1, smoothstep(0, STRETCH_REACH, shore)));
}

static void add_street(Net *net, int32_t index) {
    const Street *street = &net->graph->streets.items[index];
    const double total = path_length(&street->line);
    const int32_t count = max_int((int32_t)ceil(total / PEG_SPACING), street->from == street->to ? 3 : 1);
    const double length = fmax(total / count, 0.1);
    const double first = junction_reach(net->graph, street->from),
                 last = junction_reach(net->graph, street->to);
    int32_t from = street->from;
    keep_dry(net, street, total, &net->pegs.items[from]);
    for (int32_t i = 1; i <= count; i++) {
        const int32_t to =
            i == count ? street->to : add_peg(net, path_point_at(&street->line, i * length, NULL));
        keep_dry(net, street, total, &net->pegs.items[to]);
        const double in_junction = clamp(fmax(first / length - (i - 1), last / length - (count - i)), 0, 1);
        const double give = length * lerp(1, 1 / JUNCTION_STIFFNESS, in_junction);
        // A wide street has its way over a narrow one.
        array_push(&net->springs,
                   (Spring){from, to, index, length,
                            street->width * SMOOTHING_LENGTH * SMOOTHING_LENGTH / give, (double)i / count});
        net->pegs.items[from].pull += street->width * length / 2;
        net->pegs.items[to].pull += street->width * length / 2;
        from = to;
    }
}

static bool carry_lift(const Peg *from, Peg *to, double length) {
    const double lift = from->lift - RAMP_GRADE * length;
    // The dip of the bank is made up at once, and calls for no ramp beyond it.
    const double needed = fmin(lift, lift + from->land - to->land);
    if (needed <= to->lift + 1e-3)
        return false;
    to->lift = needed;
    return true;
}

static void build_ramps(Net *net) {
    const int32_t count = net->springs.count;
    bool changed = true;
    for (int32_t round = 0; changed && round < MOST_RAMP_ROUNDS; round++) {
        changed = false;
        for (int32_t i = 0; i < count; i++) {
            const Spring *spring = &net->springs.items[round % 2 ? count - 1 - i : i];
            Peg *from = &net->pegs.items[spring->from], *to = &net->pegs.items[spring->to];
            changed |= carry_lift(from, to, spring->length) || carry_lift(to, from, spring->length);
        }
    }
}

// ---- settling, by conjugate gradients

typedef struct {
    double stiffness;    // of the peg's own pull and its springs together
    double force;        // that is left over
    double step, answer; // the direction of search, and the force that moving along it takes
} Search;

static void answer_step(const Net *net, Search *search) {
    for (int32_t i = 0; i < net->pegs.count; i++)
        search[i].answer = net->pegs.items[i].pull * search[i].step;
    for (int32_t i = 0; i < net->springs.count; i++) {
        const Spring *spring = &net->springs.items[i];
        const double force = spring->stiffness * (search[spring->from].step - search[spring->to].step);
        search[spring->from].answer += force;
        search[spring->to].answer -= force;
    }
}

static Search *begin_search(Net *net) {
    Search *search = NEW(Search, net->pegs.count);
    for (int32_t i = 0; i < net->pegs.count; i++) {
        Peg *peg = &net->pegs.items[i];
        peg->height = peg->land + peg->lift;
        peg->pull = fmax(peg->pull * peg->hold, 1e-6);
        search[i].stiffness = peg->pull;
    }
    for (int32_t i = 0; i < net->springs.count; i++) {
        const Spring *spring = &net->springs.items[i];
        const double rise = net->pegs.items[spring->to].height - net->pegs.items[spring->from].height;
        search[spring->from].force += spring->stiffness * rise;
        search[spring->to].force -= spring->stiffness * rise;
        search[spring->from].stiffness += spring->stiffness;
        search[spring->to].stiffness += spring->stiffness;
    }
    return search;
}

static void settle(Net *net) {
    Search *search = begin_search(net);
    const int32_t count = net->pegs.count;
    double last_strain = INFINITY;
    for (int32_t round = 0; round < SETTLING_ROUNDS; round++) {
        double strain = 0, work = 0;
        for (int32_t i = 0; i < count; i++)
            strain += search[i].force * search[i].force / search[i].stiffness;
        if (strain < 1e-9)
            break;
        for (int32_t i = 0; i < count; i++)
            search[i].step = search[i].force / search[i].stiffness + strain / last_strain * search[i].step;
        answer_step(net, search);
        for (int32_t i = 0; i < count; i++)
            work += search[i].step * search[i].answer;
        for (int32_t i = 0; i < count; i++) {
            net->pegs.items[i].height += strain / work * search[i].step;
            search[i].force -= strain / work * search[i].answer;
        }
        last_strain = strain;
    }
    free(search);
}

// ---- the result

static bool spans_alone(const RoadGraph *graph, const Street *street) {
    int32_t bridge_ends = 0;
    for (int32_t end = 0; end < 2; end++) {
        const int32_t junction = end ? street->to : street->from;
        for (int32_t turn = 0; turn < graph->junctions.items[junction].degree; turn++)
            bridge_ends += graph->streets.items[junction_arm(graph, junction, turn).street].bridge;
    }
    return bridge_ends == 2;
}

static void add_camber(Net *net) {
    for (int32_t i = 0; i < net->springs.count; i++) {
        const Spring *spring = &net->springs.items[i];
        const Street *street = &net->graph->streets.items[spring->street];
        if (!street->bridge || !spans_alone(net->graph, street))
            continue;
        const double camber = fmin(CAMBER_PER_SPAN * path_length(&street->line), MOST_CAMBER);
        net->pegs.items[spring->to].height += camber * (1 - cos(2 * M_PI * spring->share)) / 2;
    }
}

void grading_run(const RoadGraph *graph, const SitePlan *plan, Earthworks *earthworks) {
    if (!graph->junctions.count || (!earthworks->terrain->ground.samples && !earthworks->shores.list.count))
        return;
    Net net = {.graph = graph, .plan = plan, .earthworks = earthworks};
    array_reserve(&net.pegs, graph->junctions.count);
    for (int32_t i = 0; i < graph->junctions.count; i++)
        add_peg(&net, graph->junctions.items[i].position);
    for (int32_t i = 0; i < graph->streets.count; i++)
        add_street(&net, i);
    build_ramps(&net);
    settle(&net);
    add_camber(&net);
    for (int32_t i = 0; i < net.springs.count; i++) {
        const Spring *spring = &net.springs.items[i];
        const Peg *from = &net.pegs.items[spring->from], *to = &net.pegs.items[spring->to];
        stretches_add(&earthworks->streets, from->position, to->position,
                      graph->streets.items[spring->street].width / 2, fmax(from->height, from->least),
                      fmax(to->height, to->least));
    }
    stretches_file(&earthworks->streets, graph->size);
    array_free(&net.pegs);
    array_free(&net.springs);
}
