#include "sketch/poster/routes.h"

enum { NO_ROUTE = -1 };
static const double MOST_WIDTH_RATIO = 1.22;
static const double LONGEST_GAP = 3, SHORTEST_NETWORK = 10; // widths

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

// Of the other routes that end where this one does, the widest. NULL when there is none.
static const Route *widest_ending(const RoadGraph *graph, const Routes *routes, const Route *route, int end) {
    const int32_t junction = arm_junction(graph, route->ends[end]);
    const Route *widest = NULL;
    for (int32_t turn = 0; turn < graph->junctions.items[junction].degree; turn++) {
        const Route *met = &routes->list.items[routes->of_street[junction_arm(graph, junction, turn).street]];
        const bool ends_here =
            arm_junction(graph, met->ends[0]) == junction || arm_junction(graph, met->ends[1]) == junction;
        if (met != route && ends_here && (!widest || met->width > widest->width))
            widest = met;
    }
    return widest;
}

// A short link between two greater routes is a part of them that was traced too narrow.
static void close_gaps(const RoadGraph *graph, Routes *routes) {
    for (int32_t i = 0; i < routes->list.count; i++) {
        Route *route = &routes->list.items[i];
        const Route *before = widest_ending(graph, routes, route, 0),
                    *after = widest_ending(graph, routes, route, 1);
        const double width = before && after ? fmin(before->width, after->width) : 0;
        if (width > route->width && route->length < LONGEST_GAP * width) {
            route->width = width;
            route->class = street_class_for_width(width);
        }
    }
}

static int32_t network_of(int32_t *parents, int32_t junction) {
    while (parents[junction] != junction)
        junction = parents[junction] = parents[parents[junction]];
    return junction;
}

// Where two streets merge, the ink is wide for a little way. That must not pass for a road of the class.
static void demote_scraps(const RoadGraph *graph, Routes *routes, StreetClass class) {
    int32_t *parents = NEW(int32_t, graph->junctions.count);
    double *lengths = NEW(double, graph->junctions.count);
    for (int32_t i = 0; i < graph->junctions.count; i++)
        parents[i] = i;
    for (int32_t i = 0; i < graph->streets.count; i++)
        if (routes->list.items[routes->of_street[i]].class >= class) {
            const int32_t from = network_of(parents, graph->streets.items[i].from);
            parents[from] = network_of(parents, graph->streets.items[i].to);
        }
    for (int pass = 0; pass < 2; pass++)
        for (int32_t i = 0; i < routes->list.count; i++) {
            Route *route = &routes->list.items[i];
            double *length = &lengths[network_of(parents, arm_junction(graph, route->ends[0]))];
            if (pass == 0 && route->class >= class)
                *length += route->length / route->width;
            if (pass == 1 && route->class == class && *length < SHORTEST_NETWORK)
                route->class = class - 1;
        }
    free(parents);
    free(lengths);
}

Routes routes_find(const RoadGraph *graph) {
    Routes routes = {.of_street = NEW(int32_t, graph->streets.count)};
    for (int32_t i = 0; i < graph->streets.count; i++)
        routes.of_street[i] = NO_ROUTE;
    for (int stubs = 0; stubs < 2; stubs++)
        for (int32_t i = 0; i < graph->streets.count; i++)
            if (routes.of_street[i] == NO_ROUTE && (stubs || !is_stub(&graph->streets.items[i])))
                add_route(graph, i, &routes);
    close_gaps(graph, &routes);
    demote_scraps(graph, &routes, STREET_ARTERIAL);
    demote_scraps(graph, &routes, STREET_COLLECTOR);
    return routes;
}

void routes_free(Routes *routes) {
    for (int32_t i = 0; i < routes->list.count; i++)
        array_free(&routes->list.items[i].line);
    array_free(&routes->list);
    free(routes->of_street);
}
