#include "extrude/scene/motion/lanes.h"

static const double LEAST_TURNING_ROOM = 2, DEAD_END_ROOM = 5, LONGEST_TURN = 40; // metres

static Arm arm_of(int32_t lane) {
    return (Arm){lane / 2, lane % 2 == 0};
}

static int32_t lane_of(Arm arm) {
    return 2 * arm.street + !arm.outgoing;
}

int32_t lane_junction(const Lanes *lanes, int32_t lane) {
    return arm_junction(lanes->graph, arm_opposite(arm_of(lane)));
}

// A street of one lane is one-way, and is used only if it comes out on a wider one.
static bool is_open(const Lanes *lanes, int32_t lane) {
    const RoadGraph *graph = lanes->graph;
    const int32_t count = street_lanes(&graph->streets.items[lane / 2]),
                  junction = lane_junction(lanes, lane);
    if (count != 1 || lane % 2)
        return count > 1;
    for (int32_t turn = 0; turn < graph->junctions.items[junction].degree; turn++)
        if (street_lanes(&graph->streets.items[junction_arm(graph, junction, turn).street]) > 1)
            return true;
    return false;
}

static double turning_room(const City *city, Arm arm, double length) {
    const bool dead_end = city->graph.junctions.items[arm_junction(&city->graph, arm)].degree == 1;
    return fmin(dead_end ? DEAD_END_ROOM : fmax(LEAST_TURNING_ROOM, site_setback(city->site, arm)),
                0.45 * length);
}

Lanes lanes_new(const City *city, bool keep_left) {
    Lanes lanes = {.graph = &city->graph, .count = 2 * city->graph.streets.count};
    lanes.items = NEW(Lane, lanes.count);
    for (int32_t lane = 0; lane < lanes.count; lane++) {
        const Street *street = &city->graph.streets.items[lane / 2];
        const double length = path_length(&street->line);
        lanes.items[lane] = (Lane){.open = length > 0 && is_open(&lanes, lane),
                                   .offset = street_lane_offset(street) * (keep_left ? 1 : -1),
                                   .length = length,
                                   .start = turning_room(city, arm_of(lane), length),
                                   .end = length - turning_room(city, arm_opposite(arm_of(lane)), length),
                                   .box = box_grow(path_box(&street->line), LONGEST_TURN)};
    }
    return lanes;
}

void lanes_free(Lanes *lanes) {
    free(lanes->items);
}

int32_t lane_choose_next(const Lanes *lanes, int32_t lane, Random *random) {
    const RoadGraph *graph = lanes->graph;
    const int32_t junction = lane_junction(lanes, lane);
    const Vec2 behind = arm_direction(graph, arm_opposite(arm_of(lane)));
    int32_t chosen = lane ^ 1;
    double total = 0;
    for (int32_t turn = 0; turn < graph->junctions.items[junction].degree; turn++) {
        const Arm arm = junction_arm(graph, junction, turn);
        const int32_t next = lane_of(arm);
        if (next == (lane ^ 1) || !lanes->items[next].open)
            continue;
        const double straightness = 1.01 - vec2_dot(behind, arm_direction(graph, arm));
        const bool leads_on = graph->junctions.items[lane_junction(lanes, next)].degree > 1;
        const double weight =
            straightness * straightness * graph->streets.items[arm.street].width * (leads_on ? 1 : 0.1);
        total += weight;
        if (random_chance(random, weight / total))
            chosen = next;
    }
    return chosen;
}

static Vec2 line_point(const Lanes *lanes, int32_t lane, double along) {
    return path_point_at(&lanes->graph->streets.items[lane / 2].line,
                         lane % 2 ? lanes->items[lane].length - along : along, NULL);
}

// Taken over a few metres, so that a lane rounds the corners of its street's line.
static Vec2 direction_at(const Lanes *lanes, int32_t lane, double along) {
    return vec2_unit(vec2_sub(line_point(lanes, lane, along + 2), line_point(lanes, lane, along - 2)));
}

static Vec2 own_point(const Lanes *lanes, int32_t lane, double along) {
    return vec2_along(line_point(lanes, lane, along), vec2_left(direction_at(lanes, lane, along)),
                      lanes->items[lane].offset);
}

// The points of a cubic Bézier curve that is close to an arc.
static void lay_turn(const Lanes *lanes, int32_t lane, int32_t next, Vec2 points[4]) {
    const double end = lanes->items[lane].end, start = lanes->items[next].start;
    const Vec2 in = direction_at(lanes, lane, end), out = direction_at(lanes, next, start);
    points[0] = own_point(lanes, lane, end);
    points[3] = own_point(lanes, next, start);
    const double bend = (1 - vec2_dot(in, out)) / 2;
    const double handle = vec2_distance(points[0], points[3]) * lerp(0.34, 0.67, bend * bend);
    points[1] = vec2_along(points[0], in, handle);
    points[2] = vec2_along(points[3], out, -handle);
}

static double curve_length(const Vec2 points[4]) {
    const double around = vec2_distance(points[0], points[1]) + vec2_distance(points[1], points[2]) +
                          vec2_distance(points[2], points[3]);
    return fmax(0.1, (around + vec2_distance(points[0], points[3])) / 2);
}

double lane_turn_length(const Lanes *lanes, int32_t lane, int32_t next) {
    Vec2 points[4];
    lay_turn(lanes, lane, next, points);
    return curve_length(points);
}

Vec2 lane_point(const Lanes *lanes, int32_t lane, int32_t next, double along) {
    const double beyond = along - lanes->items[lane].end;
    if (beyond <= 0)
        return own_point(lanes, lane, along);
    Vec2 points[4];
    lay_turn(lanes, lane, next, points);
    const double length = curve_length(points);
    if (beyond >= length)
        return own_point(lanes, next, lanes->items[next].start + beyond - length);
    for (int32_t count = 3; count > 0; count--)
        for (int32_t i = 0; i < count; i++)
            points[i] = vec2_lerp(points[i], points[i + 1], beyond / length);
    return points[0];
}
