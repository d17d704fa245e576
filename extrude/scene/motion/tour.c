#include "extrude/scene/motion/tour.h"

#include "extrude/scene/viewpoints.h"

#include <string.h>

static const double SPEED = 8;                                                // metres a second
static const double EYE_LEVEL = 2.3, ROUNDING = 3, GAZE = 11, LOOKAHEAD = 40; // metres

static void follow(Tour *tour, Arm arm) {
    const Path *line = &tour->index->city->graph.streets.items[arm.street].line;
    for (int32_t i = tour->line.count ? 1 : 0; i < line->count; i++)
        array_push(&tour->line, line->items[arm.outgoing ? i : line->count - 1 - i]);
    tour->visits[arm.street]++;
    tour->last = arm;
}

static double appeal(const Tour *tour, Arm arm) {
    const RoadGraph *graph = &tour->index->city->graph;
    const Street *street = &graph->streets.items[arm.street];
    const Junction *end = &graph->junctions.items[arm_junction(graph, arm_opposite(arm))];
    const double straightness =
        -vec2_dot(arm_direction(graph, arm_opposite(tour->last)), arm_direction(graph, arm));
    return 0.6 * straightness + fmin(street->width, 12) / 12 +
           2 * built_up_share(tour->index, end->position) + street->bridge - 2 * tour->visits[arm.street] -
           (end->degree == 1 ? 8 : 0) - (arm.street == tour->last.street ? 12 : 0);
}

static void extend(Tour *tour) {
    const RoadGraph *graph = &tour->index->city->graph;
    for (int32_t tries = 0; tries < 100 && path_length(&tour->line) < tour->along + LOOKAHEAD; tries++) {
        const int32_t junction = arm_junction(graph, arm_opposite(tour->last));
        Arm best = junction_arm(graph, junction, 0);
        for (int32_t turn = 1; turn < graph->junctions.items[junction].degree; turn++)
            if (appeal(tour, junction_arm(graph, junction, turn)) > appeal(tour, best))
                best = junction_arm(graph, junction, turn);
        follow(tour, best);
    }
}

Tour tour_new(const CityIndex *index, const Camera *from) {
    const RoadGraph *graph = &index->city->graph;
    const StreetPlace place = nearest_street_place(graph, plan_of(from->eye));
    const bool onward = vec2_dot(place.direction, vec2_from_angle(from->yaw)) >= 0;
    Tour tour = {.index = index, .visits = NEW(int32_t, graph->streets.count)};
    follow(&tour, (Arm){place.street, onward});
    tour.along = onward ? place.along : path_length(&tour.line) - place.along;
    extend(&tour);
    return tour;
}

void tour_free(Tour *tour) {
    array_free(&tour->line);
    free(tour->visits);
    *tour = (Tour){0};
}

void tour_advance(Tour *tour, double seconds) {
    tour->along += SPEED * seconds;
    extend(tour);
    Path *line = &tour->line;
    while (line->count > 2 && tour->along - vec2_distance(line->items[0], line->items[1]) > LOOKAHEAD) {
        tour->along -= vec2_distance(line->items[0], line->items[1]);
        memmove(line->items, line->items + 1, (size_t)--line->count * sizeof *line->items);
    }
}

// The mean of the line within `reach` metres of a place on it.
static Vec3 smoothed(const Tour *tour, double along, double reach) {
    enum { HALF = 6 };
    Vec3 sum = {0};
    for (int32_t i = -HALF; i <= HALF; i++) {
        const Vec2 point = path_point_at(&tour->line, along + reach * i / HALF, NULL);
        sum = space_along(sum, vec3_at(point, city_index_ground(tour->index, point) + EYE_LEVEL),
                          1.0 / (2 * HALF + 1));
    }
    return sum;
}

Camera tour_camera(const Tour *tour) {
    Camera camera =
        camera_towards(smoothed(tour, tour->along, ROUNDING), smoothed(tour, tour->along + GAZE, 0.8 * GAZE));
    camera.pitch = clamp(0.7 * camera.pitch, -0.3, 0.3) + radians(4);
    return camera;
}
