#include "extrude/terrain/site/grading.h"

#include "extrude/terrain/site/ties.h"

// Metres.
static const double PEG_SPACING = 6;
static const double SMOOTHING_LENGTH = 9;
static const double LEAST_FREEBOARD = 0.6, QUAY_FREEBOARD = 1;
static const double LEAST_CLEARANCE = 1.3, MOST_CLEARANCE = 4.5; // from the water to the top of a deck
static const double MOST_CAMBER = 1.5;

static const double CLEARANCE_PER_SPAN = 0.045, CAMBER_PER_SPAN = 0.012;
static const double RAMP_GRADE = 0.04;
static const double JUNCTION_STIFFNESS = 4; // times that of open street
static const double PULL_OVER_WATER = 0.02; // of that on dry land, so that a bridge runs from bank to bank
// Shares of the greatest grade. Streets steepen a little where they are blended into each other.
static const double OPEN_GRADE = 0.86, JUNCTION_GRADE = 0.15;
enum { MOST_RAMP_ROUNDS = 16 };

typedef struct {
    const RoadGraph *graph;
    const SitePlan *plan;
    const Earthworks *earthworks;
    double greatest_grade;
    Pegs pegs;       // the junctions come first
    Springs springs; // in order along each street, and then the ties
    int32_t street_springs;
} Net;

static int32_t add_peg(Net *net, Vec2 position) {
    array_push(&net->pegs, (Peg){.position = position,
                                 .land = heights_at(&net->earthworks->terrain->ground, position),
                                 .least = -INFINITY,
                                 .hold = 1});
    return net->pegs.count - 1;
}

// Metres from its junction within which the arm is flat, since other streets lie across it.
static double flat_reach(const RoadGraph *graph, Arm arm, Rise rise) {
    const int32_t junction = arm_junction(graph, arm);
    double reach = 0;
    for (int32_t turn = 0; turn < graph->junctions.items[junction].degree; turn++) {
        const Arm other = junction_arm(graph, junction, turn);
        const Street *across = &graph->streets.items[other.street];
        const double squareness = fabs(vec2_cross(arm_direction(graph, arm), arm_direction(graph, other)));
        if (rise == RISE_WISHED || street_yields(&graph->streets.items[arm.street], across))
            reach = fmax(reach, squareness * across->width / 2);
    }
    return reach;
}

// A steep stream is higher on one side of its bridge than under the middle.
static double highest_water(const Earthworks *earthworks, Vec2 middle, double reach) {
    double highest = earthworks_water_level(earthworks, middle);
    Vec2 offset = {reach, 0};
    for (int32_t i = 0; i < 4; i++, offset = vec2_left(offset))
        highest = fmax(highest, earthworks_water_level(earthworks, vec2_add(middle, offset)));
    return highest;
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
    const double water = highest_water(earthworks, peg->position, street->width / 2);
    const double clearance =
        street->bridge ? fmin(LEAST_CLEARANCE + CLEARANCE_PER_SPAN * span, MOST_CLEARANCE) : QUAY_FREEBOARD;
    peg->land = fmax(peg->land, water);
    peg->least = water + LEAST_FREEBOARD;
    peg->lift = fmax(peg->lift, water + clearance - peg->land);
    peg->hold = fmin(peg->hold,
                     wet ? PULL_OVER_WATER : lerp(PULL_OVER_WATER, 1, smoothstep(0, STRETCH_REACH, shore)));
}

// flat_reach() at each end of a street.
typedef struct {
    double first[RISE_COUNT], last[RISE_COUNT];
} Flats;

// `before` and `after` count the street's other springs.
static void tune_spring(const Net *net, const Flats *flats, int32_t before, int32_t after, Spring *spring) {
    double flat[RISE_COUNT]; // the share of it that is in a junction
    for (Rise rise = 0; rise < RISE_COUNT; rise++) {
        const double first = flats->first[rise] / spring->length - before;
        const double last = flats->last[rise] / spring->length - after;
        flat[rise] = clamp(fmax(first, last), 0, 1);
        spring->rises[rise] =
            net->greatest_grade * spring->length * lerp(OPEN_GRADE, JUNCTION_GRADE, flat[rise]);
    }
    // A wide street has its way over a narrow one.
    const double give = spring->length * lerp(1, 1 / JUNCTION_STIFFNESS, flat[RISE_WISHED]);
    spring->stiffness =
        net->graph->streets.items[spring->street].width * SMOOTHING_LENGTH * SMOOTHING_LENGTH / give;
}

static void add_street(Net *net, int32_t index) {
    const Street *street = &net->graph->streets.items[index];
    const double total = path_length(&street->line);
    const int32_t count = max_int((int32_t)ceil(total / PEG_SPACING), street->from == street->to ? 3 : 1);
    const double length = fmax(total / count, 0.1);
    Flats flats;
    for (Rise rise = 0; rise < RISE_COUNT; rise++) {
        flats.first[rise] = flat_reach(net->graph, (Arm){index, true}, rise);
        flats.last[rise] = flat_reach(net->graph, (Arm){index, false}, rise);
    }
    int32_t from = street->from;
    keep_dry(net, street, total, &net->pegs.items[from]);
    for (int32_t i = 1; i <= count; i++) {
        const int32_t to =
            i == count ? street->to : add_peg(net, path_point_at(&street->line, i * length, NULL));
        keep_dry(net, street, total, &net->pegs.items[to]);
        array_push(
            &net->springs,
            (Spring){.from = from, .to = to, .street = index, .length = length, .share = (double)i / count});
        tune_spring(net, &flats, i - 1, count - i, &array_last(&net->springs));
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
    for (int32_t i = 0; i < net->street_springs; i++) {
        const Spring *spring = &net->springs.items[i];
        const Street *street = &net->graph->streets.items[spring->street];
        if (!street->bridge || !spans_alone(net->graph, street))
            continue;
        const double camber = fmin(CAMBER_PER_SPAN * path_length(&street->line), MOST_CAMBER);
        net->pegs.items[spring->to].height += camber * (1 - cos(2 * M_PI * spring->share)) / 2;
    }
}

void grading_run(const RoadGraph *graph, const SitePlan *plan, double greatest_grade,
                 Earthworks *earthworks) {
    if (!graph->junctions.count || (!earthworks->terrain->ground.samples && !earthworks->shores.list.count))
        return;
    Net net = {.graph = graph,
               .plan = plan,
               .earthworks = earthworks,
               .greatest_grade = greatest_grade > 0 ? greatest_grade : INFINITY};
    array_reserve(&net.pegs, graph->junctions.count);
    for (int32_t i = 0; i < graph->junctions.count; i++)
        add_peg(&net, graph->junctions.items[i].position);
    for (int32_t i = 0; i < graph->streets.count; i++)
        add_street(&net, i);
    build_ramps(&net);
    net.street_springs = net.springs.count;
    ties_add(graph, &net.pegs, net.greatest_grade, &net.springs);
    springs_settle(&net.springs, &net.pegs);
    add_camber(&net);
    springs_ease(&net.springs, &net.pegs, RISE_WISHED);
    springs_ease(&net.springs, &net.pegs, RISE_GREATEST);
    for (int32_t i = 0; i < net.street_springs; i++) {
        const Spring *spring = &net.springs.items[i];
        const Peg *from = &net.pegs.items[spring->from], *to = &net.pegs.items[spring->to];
        stretches_add(&earthworks->streets, from->position, to->position,
                      graph->streets.items[spring->street].width / 2, from->height, to->height);
    }
    stretches_file(&earthworks->streets, graph->size);
    array_free(&net.pegs);
    array_free(&net.springs);
}
