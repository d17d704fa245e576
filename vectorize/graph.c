#include "vectorize/graph.h"

const char *const street_class_names[STREET_CLASS_COUNT] = {"alley", "local", "collector", "arterial"};

StreetClass street_class_for_width(double width) {
    // Off the whole metres that people type, so that a measured width does not flicker between classes.
    static const double least_widths[STREET_CLASS_COUNT] = {0, 5.4, 9.4, 13.4};
    StreetClass found = STREET_ARTERIAL;
    while (found > STREET_ALLEY && width < least_widths[found])
        found--;
    return found;
}

static int32_t junction_at(RoadGraph *graph, Vec2 position) {
    for (int32_t i = 0; i < graph->junctions.count; i++)
        if (vec2_distance(graph->junctions.items[i].position, position) == 0)
            return i;
    array_push(&graph->junctions, (Junction){.position = position});
    return graph->junctions.count - 1;
}

int32_t road_graph_add_street(RoadGraph *graph, const Vec2 *points, int32_t count, double width) {
    Street street = {
        .width = width, .class = street_class_for_width(width), .road = graph->roads.count, .born = 1};
    street.from = junction_at(graph, points[0]);
    street.to = junction_at(graph, points[count - 1]);
    for (int32_t i = 0; i < count; i++)
        array_push(&street.line, points[i]);
    array_push(&graph->roads, (Road){""});
    array_push(&graph->streets, street);
    return graph->streets.count - 1;
}

int32_t arm_junction(const RoadGraph *graph, Arm arm) {
    const Street *street = &graph->streets.items[arm.street];
    return arm.outgoing ? street->from : street->to;
}

Vec2 arm_direction(const RoadGraph *graph, Arm arm) {
    const Path *line = &graph->streets.items[arm.street].line;
    const int32_t end = arm.outgoing ? 0 : line->count - 1;
    return vec2_unit(vec2_sub(line->items[arm.outgoing ? 1 : end - 1], line->items[end]));
}

Arm junction_arm(const RoadGraph *graph, int32_t junction, int32_t turn) {
    const Junction *at = &graph->junctions.items[junction];
    return graph->arms.items[at->first_arm + (turn % at->degree + at->degree) % at->degree];
}

Arm arm_next_in_face(const RoadGraph *graph, Arm arm) {
    const Arm back = arm_opposite(arm);
    const int32_t junction = arm_junction(graph, back);
    const Arm *arms = &graph->arms.items[graph->junctions.items[junction].first_arm];
    int32_t turn = 0;
    while (arms[turn].street != back.street || arms[turn].outgoing != back.outgoing)
        turn++;
    return junction_arm(graph, junction, turn - 1);
}

// Anticlockwise from east, by signs alone: an arc tangent could put two close arms in the wrong order.
static bool comes_before(Vec2 a, Vec2 b) {
    const bool a_south = a.y < 0 || (a.y == 0 && a.x < 0), b_south = b.y < 0 || (b.y == 0 && b.x < 0);
    return a_south != b_south ? b_south : vec2_cross(a, b) > 0;
}

static void insert_arm(RoadGraph *graph, Arm arm) {
    Junction *junction = &graph->junctions.items[arm_junction(graph, arm)];
    Arm *arms = &graph->arms.items[junction->first_arm];
    const Vec2 direction = arm_direction(graph, arm);
    int32_t slot = junction->degree++;
    for (; slot > 0 && comes_before(direction, arm_direction(graph, arms[slot - 1])); slot--)
        arms[slot] = arms[slot - 1];
    arms[slot] = arm;
}

void road_graph_link(RoadGraph *graph) {
    Junction *junctions = graph->junctions.items;
    for (int32_t i = 0; i < graph->junctions.count; i++)
        junctions[i].degree = 0;
    for (int32_t i = 0; i < graph->streets.count; i++) {
        junctions[graph->streets.items[i].from].degree++;
        junctions[graph->streets.items[i].to].degree++;
    }
    graph->arms.count = 0;
    for (int32_t i = 0; i < graph->junctions.count; i++) {
        const Vec2 at = junctions[i].position;
        junctions[i].on_border = at.x <= 0 || at.y <= 0 || at.x >= graph->size.x || at.y >= graph->size.y;
        junctions[i].first_arm = graph->arms.count;
        graph->arms.count += junctions[i].degree;
        junctions[i].degree = 0;
    }
    array_reserve(&graph->arms, graph->arms.count);
    for (int32_t i = 0; i < graph->streets.count; i++) {
        insert_arm(graph, (Arm){i, true});
        insert_arm(graph, (Arm){i, false});
    }
}

void road_graph_free(RoadGraph *graph) {
    for (int32_t i = 0; i < graph->streets.count; i++)
        array_free(&graph->streets.items[i].line);
    array_free(&graph->junctions);
    array_free(&graph->arms);
    array_free(&graph->streets);
    array_free(&graph->roads);
    polygons_free(&graph->squares);
}
