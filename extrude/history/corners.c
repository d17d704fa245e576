#include "extrude/history/corners.h"

// A block's outline passes round a corner in straight cuts, which stand off the arc by up to this factor.
static const double ROUNDING = 1.09;
// Radians past a straight line from which a bend is rounded in earnest, and metres of overlap that are
// nothing.
static const double SLIGHT_BEND = 0.35, SLACK = 0.05;

static Vec2 nearest_point(const Path *ring, Vec2 point) {
    Vec2 nearest = ring->items[0];
    for (int32_t i = 0; i < ring->count; i++) {
        const Vec2 from = ring->items[i], to = ring_next(ring, i);
        const Vec2 on_edge = vec2_lerp(from, to, segment_nearest(from, to, point));
        nearest = vec2_distance(on_edge, point) < vec2_distance(nearest, point) ? on_edge : nearest;
    }
    return nearest;
}

// From 0 to a whole turn.
static double turn_to(const RoadGraph *graph, Vec2 from, Arm arm) {
    const Vec2 to = arm_direction(graph, arm);
    const double angle = atan2(vec2_cross(from, to), vec2_dot(from, to));
    return angle < 0 ? angle + 2 * M_PI : angle;
}

// The tick in which a street next comes into the open corner that covers `offset` at `tick`; 0 if none does.
static int32_t corner_closes(const RoadGraph *graph, int32_t junction, Vec2 offset, int32_t tick) {
    const int32_t degree = graph->junctions.items[junction].degree;
    double left = INFINITY, right = -INFINITY, width = 0;
    for (int32_t turn = 0; turn < degree; turn++) {
        const Arm arm = junction_arm(graph, junction, turn);
        if (graph->streets.items[arm.street].born <= tick) {
            left = fmin(left, turn_to(graph, offset, arm));
            right = fmax(right, turn_to(graph, offset, arm));
            width = fmax(width, graph->streets.items[arm.street].width);
        }
    }
    const double bend = left + M_PI - right;
    if (bend < 0 || vec2_length(offset) > width / 2 * (bend > SLIGHT_BEND ? ROUNDING : 1) - SLACK)
        return 0;
    int32_t next = 0;
    for (int32_t turn = 0; turn < degree; turn++) {
        const Arm arm = junction_arm(graph, junction, turn);
        const int32_t born = graph->streets.items[arm.street].born;
        const double angle = turn_to(graph, offset, arm);
        if (born > tick && (angle < left || angle > right) && (!next || born < next))
            next = born;
    }
    return next;
}

int32_t corner_clear_from(const RoadGraph *graph, int32_t junction, const Path *ring) {
    const Junction *at = &graph->junctions.items[junction];
    const Vec2 offset = vec2_sub(nearest_point(ring, at->position), at->position);
    int32_t clear = 0;
    for (int32_t turn = 0; turn < at->degree; turn++) {
        const int32_t tick = graph->streets.items[junction_arm(graph, junction, turn).street].born;
        clear = max_int(clear, corner_closes(graph, junction, offset, tick));
    }
    return clear;
}

Box corner_reach(const RoadGraph *graph, int32_t junction) {
    const Junction *at = &graph->junctions.items[junction];
    double width = 0;
    for (int32_t turn = 0; turn < at->degree; turn++)
        width = fmax(width, graph->streets.items[junction_arm(graph, junction, turn).street].width);
    return box_grow((Box){at->position, at->position}, width / 2 * ROUNDING);
}
