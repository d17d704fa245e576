#include "sketch/poster/routes.h"

enum { NO_ROUTE = -1 };
static const double MOST_WIDTH_RATIO = 1.22;

// Too short for its width to have been measured well.
static bool is_stub(const Street *street) {
    return path_length(&street->line) < 1.5 * street->width;
}

// The arm by which the route may go on from its end.
static bool find_next(const RoadGraph *graph, const Routes *routes, const Route *route, Arm end, Arm *next) {
    const int32_t junction = arm_junction(graph, end);
    double sharpest = INFINITY;
    for (int32_t turn = 0; turn < graph->junctions.items[junction].degree; turn++) {
        const Arm arm = junction_arm(graph, junction, turn);
        const Street *street = &graph->streets.items[arm.street];
        const double ratio = fmax(street->width / route->width, route->width / street->width);
        const double sharpness = vec2_dot(arm_direction(graph, arm), arm_direction(graph, end));
        if (street->road == route->road && routes->of_street[arm.street] == NO_ROUTE &&
            sharpness < sharpest && (ratio < MOST_WIDTH_RATIO || is_stub(street))) {
            sharpest = sharpness;
            *next = arm;
        }
    }
    return isfinite(sharpest);
}

static void extend(const RoadGraph *graph, Routes *routes, Route *route, Arm *end) {
    for (Arm next = *end; find_next(graph, routes, route, *end, &next); *end = arm_opposite(next)) {
        const Street *street = &graph->streets.items[next.street];
        const Path *line = &street->line;
        for (int32_t i = 1; i < line->count; i++)
            array_push(&route->line, line->items[next.outgoing ? i : line->count - 1 - i]);
        const double length = path_length(line);
        route->length += length;
        if (!is_stub(street))
            route->width = lerp(route->width, street->width, length / route->length);
        routes->of_street[next.street] = routes->list.count;
    }
}

static void add_route(const RoadGraph *graph, int32_t first, Routes *routes) {
    const Street *street = &graph->streets.items[first];
    Route route = {.line = path_copy(&street->line),
                   .length = path_length(&street->line),
                   .width = street->width,
                   .road = street->road,
                   .ends = {{first, false}, {first, true}}};
    routes->of_street[first] = routes->list.count;
    extend(graph, routes, &route, &route.ends[0]);
    path_reverse(&route.line);
    extend(graph, routes, &route, &route.ends[1]);
    route.class = street_class_for_width(route.width);
    array_push(&routes->list, route);
}

Routes routes_find(const RoadGraph *graph) {
    Routes routes = {.of_street = NEW(int32_t, graph->streets.count)};
    for (int32_t i = 0; i < graph->streets.count; i++)
        routes.of_street[i] = NO_ROUTE;
    for (int stubs = 0; stubs < 2; stubs++)
        for (int32_t i = 0; i < graph->streets.count; i++)
            if (routes.of_street[i] == NO_ROUTE && (stubs || !is_stub(&graph->streets.items[i])))
                add_route(graph, i, &routes);
    return routes;
}

void routes_free(Routes *routes) {
    for (int32_t i = 0; i < routes->list.count; i++)
        array_free(&routes->list.items[i].line);
    array_free(&routes->list);
    free(routes->of_street);
}
