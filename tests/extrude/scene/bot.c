#include "tests/extrude/scene/bot.h"

#include "extrude/buildings/interior.h"
#include "extrude/scene/viewpoints.h"

#include <string.h>

static const double FRAME = 1.0 / 30;
enum { SIDESTEP_FRAMES = 5 };

static int32_t piece_count(const CityIndex *index, int kind) {
    return kind == PIECE_INTERIOR ? index->city->buildings.list.count : index->tile_count;
}

static const Solid *lend(const void *lender, PieceId id) {
    const Bot *bot = lender;
    Solid **solid = &bot->solids[id.kind][id.index];
    if (!*solid)
        *solid = piece_make_solid(bot->barriers.index, id, bot->geos);
    return *solid;
}

static int32_t other_end(const Street *street, int32_t junction) {
    return street->from == junction ? street->to : street->from;
}

// Breadth first from the start street's beginning.
static void find_ways(Bot *bot, const RoadGraph *graph) {
    Indices queue = {0};
    bot->towards_start = NEW(int32_t, graph->junctions.count);
    memset(bot->towards_start, -1, (size_t)graph->junctions.count * sizeof(int32_t));
    array_push(&queue, graph->streets.items[bot->start_street].from);
    bot->towards_start[queue.items[0]] = bot->start_street;
    for (int32_t i = 0; i < queue.count; i++)
        for (int32_t turn = 0; turn < graph->junctions.items[queue.items[i]].degree; turn++) {
            const int32_t street = junction_arm(graph, queue.items[i], turn).street;
            const int32_t next = other_end(&graph->streets.items[street], queue.items[i]);
            if (bot->towards_start[next] < 0 && !graph->junctions.items[next].on_border) {
                bot->towards_start[next] = street;
                array_push(&queue, next);
            }
        }
    array_free(&queue);
}

Bot *bot_new(const CityIndex *index) {
    Bot *bot = NEW(Bot, 1);
    bot->barriers = (Barriers){.index = index, .borrow = lend, .lender = bot};
    bot->geos = geos_new();
    for (int kind = 0; kind < PIECE_KIND_COUNT; kind++)
        bot->solids[kind] = NEW(Solid *, piece_count(index, kind));
    bot->pedestrian = bot->start = pedestrian_at(&bot->barriers, street_camera(index).eye);
    bot->start_street = nearest_street_place(&index->city->graph, plan_of(bot->start.feet)).street;
    find_ways(bot, &index->city->graph);
    return bot;
}

void bot_free(Bot *bot) {
    for (int kind = 0; kind < PIECE_KIND_COUNT; kind++) {
        for (int32_t i = 0; i < piece_count(bot->barriers.index, kind); i++)
            solid_free(bot->solids[kind][i]);
        free(bot->solids[kind]);
    }
    barriers_free(&bot->barriers);
    geos_free(bot->geos);
    free(bot->towards_start);
    free(bot);
}

static bool come_within(Bot *bot, Vec2 point, double speed, double tolerance) {
    const double allowed = 3 + 2 * vec2_distance(plan_of(bot->pedestrian.feet), point) / speed;
    Vec2 was_at = {0};
    double swerve = 0;
    for (int32_t frame = 0, sidesteps = 0; frame * FRAME < allowed; frame++) {
        const Vec2 gap = vec2_sub(point, plan_of(bot->pedestrian.feet));
        if (vec2_length(gap) < tolerance)
            return true;
        // Held up by a post, it steps aside, first one way and then the other.
        if (frame % SIDESTEP_FRAMES == 0) {
            const bool held_up =
                frame && swerve == 0 && vec2_distance(was_at, plan_of(bot->pedestrian.feet)) < 0.03;
            swerve = !held_up ? 0 : ++sidesteps % 2 ? 1.3 : -1.3;
            was_at = plan_of(bot->pedestrian.feet);
        }
        const Vec2 way = vec2_rotate(vec2_unit(gap), swerve);
        pedestrian_advance(&bot->pedestrian, &bot->barriers,
                           vec2_scale(way, fmin(speed, 0.5 + 6 * vec2_length(gap))), false, FRAME);
    }
    return false;
}

bool bot_run_to(Bot *bot, Vec2 point, double speed) {
    return come_within(bot, point, speed, speed < RUNNING_SPEED ? 0.12 : 0.8);
}

// Appends the street's corners that lie between two places on it, and the last place.
static void add_stretch(Path *way, const Path *line, double from, double to) {
    Path corners = {0};
    double along = 0;
    for (int32_t i = 1; i + 1 < line->count; i++) {
        along += vec2_distance(line->items[i - 1], line->items[i]);
        if (along > fmin(from, to) && along < fmax(from, to))
            array_push(&corners, line->items[i]);
    }
    for (int32_t i = 0; i < corners.count; i++)
        array_push(way, corners.items[from < to ? i : corners.count - 1 - i]);
    array_push(way, path_point_at(line, to, NULL));
    array_free(&corners);
}

// From the place back to the start.
static bool find_way_back(const Bot *bot, StreetPlace place, Path *way) {
    const RoadGraph *graph = &bot->barriers.index->city->graph;
    const Street *street = &graph->streets.items[place.street],
                 *first = &graph->streets.items[bot->start_street];
    int32_t junction = bot->towards_start[street->from] >= 0 ? street->from : street->to;
    if (bot->towards_start[junction] < 0)
        return false;
    array_push(way, place.position);
    add_stretch(way, &street->line, place.along, junction == street->from ? 0 : path_length(&street->line));
    for (; junction != first->from; junction = other_end(street, junction)) {
        street = &graph->streets.items[bot->towards_start[junction]];
        const double length = path_length(&street->line), from = junction == street->from ? 0 : length;
        add_stretch(way, &street->line, from, length - from);
    }
    add_stretch(way, &first->line, 0, nearest_street_place(graph, plan_of(bot->start.feet)).along);
    return true;
}

Trip bot_visit(Bot *bot, int32_t building) {
    const City *city = bot->barriers.index->city;
    if (city->buildings.list.items[building].brief.lot.street == NO_STREET)
        return TRIP_NO_STREET_LEADS_THERE;
    Route route = {0};
    Path way = {0};
    const int32_t first_indoors = building_route(&city->buildings, building, &route);
    const int32_t own_street = city->buildings.list.items[building].brief.lot.street;
    const StreetPlace place = street_place_near(&city->graph, own_street, plan_of(route.items[0]));
    Trip trip = find_way_back(bot, place, &way) ? TRIP_DONE : TRIP_NO_STREET_LEADS_THERE;
    bot->pedestrian = bot->start;
    for (int32_t i = way.count - 1; i >= 0 && trip == TRIP_DONE; i--)
        trip = bot_run_to(bot, way.items[i], RUNNING_SPEED) ? TRIP_DONE : TRIP_STUCK_OUTDOORS;
    // The route's first point may be just where a lamp stands.
    for (int32_t i = 0; i < route.count && trip == TRIP_DONE; i++)
        if (!come_within(bot, plan_of(route.items[i]), WALKING_SPEED, i ? 0.12 : 0.6))
            trip = i < first_indoors ? TRIP_STUCK_OUTDOORS : TRIP_STUCK_INDOORS;
    if (trip == TRIP_DONE && fabs(bot->pedestrian.feet.z - array_last(&route).z) > 0.25)
        trip = TRIP_STUCK_INDOORS;
    array_free(&way);
    array_free(&route);
    return trip;
}
