#include "walkers/route.h"

#include "walkers/obstacles.h"

#include <string.h>

// Metres: one step, and how far a slope or a shore may push the street off its line.
static const double step = 12, most_detour = 25;

// Metres. Between junctions, a loose end is kept only if it runs this far towards an obstacle.
static const double least_stub = 45;

void route_begin(Route *route, const StreetStyle *style, bool between_junctions) {
    *route = (Route){.points = route->points, .style = *style, .between_junctions = between_junctions};
    route->points.count = 0;
}

void route_free(Route *route) {
    array_free(&route->points);
}

static bool is_used_up(const Route *route) {
    return route->leg + 1 >= route->points.count;
}

static Vec2 leg_vector(const Route *route) {
    return vec2_sub(route->points.items[route->leg + 1], route->points.items[route->leg]);
}

static Vec2 place_on_line(const Route *route) {
    return vec2_along(route->points.items[route->leg], vec2_unit(leg_vector(route)), route->along);
}

static Vec2 place_ahead(const Route *route, double distance) {
    const Path rest = {route->points.items + route->leg, route->points.count - route->leg, 0};
    return path_point_at(&rest, route->along + distance, NULL);
}

// Stops at each point, so that a piece can start there.
static void skip(Route *route, double distance) {
    route->along += distance;
    if (route->along >= vec2_length(leg_vector(route))) {
        route->leg++;
        route->along = 0;
    }
}

// Brings the place on the line abreast of `position`; it never goes back.
static void catch_up(Route *route, Vec2 position) {
    for (; !is_used_up(route); route->leg++, route->along = 0) {
        const Vec2 leg = leg_vector(route);
        route->along =
            fmax(route->along, vec2_dot(vec2_sub(position, route->points.items[route->leg]), vec2_unit(leg)));
        if (route->along < vec2_length(leg) - 0.01)
            return;
    }
}

static double distance_off_map(const Canvas *canvas, Vec2 at) {
    const Vec2 size = canvas_size(canvas);
    return vec2_distance(at, (Vec2){clamp(at.x, 0, size.x), clamp(at.y, 0, size.y)});
}

// With room behind for the street's cap.
static bool can_start(const Route *route, const Workplace *place) {
    const Vec2 at = place_on_line(route), back = vec2_scale(vec2_unit(leg_vector(route)), -1);
    return workplace_contains(place, at) && obstacles_are_clear(place, at, back, route->style.width / 2, 0);
}

static Outcome follow(Route *route, Draft *draft) {
    double detour = 0;
    for (int32_t stalls = 0; stalls < 8;) {
        const Vec2 point = route->points.items[route->leg + 1], abreast = place_on_line(route);
        const Vec2 aim = detour > 1 ? place_ahead(route, step + 2.5 * detour)
                                    : vec2_along(abreast, vec2_unit(leg_vector(route)),
                                                 fmin(vec2_distance(abreast, point), step));
        const Vec2 way = vec2_sub(aim, draft_tip(draft)->at);
        // A piece that began with a bridge would leave it hanging at that end.
        draft->style.bridges = route->style.bridges && draft->tips.count > 1;
        const Outcome outcome = draft_step(draft, vec2_unit(way), fmin(step, vec2_length(way)));
        Tip *tip = draft_tip(draft);
        catch_up(route, tip->at);
        if (outcome != OUTCOME_GOING && !(outcome == OUTCOME_MET && draft_cross(draft, LEAVING_ANY)))
            return outcome;
        tip->junction |= route->between_junctions && vec2_distance(tip->at, point) < 0.5;
        if (is_used_up(route))
            return OUTCOME_GOING;
        const double before = detour;
        detour = vec2_distance(tip->at, place_on_line(route));
        stalls = vec2_distance(abreast, place_on_line(route)) < 0.01 ? stalls + 1 : 0;
        if (detour > most_detour && detour > before && !tip->bridge)
            break;
    }
    return OUTCOME_BLOCKED;
}

static void drop_loose_start(Draft *draft, bool from_obstacle) {
    int32_t first = 0;
    while (first + 1 < draft->tips.count && !draft->tips.items[first].junction)
        first++;
    if (from_obstacle && draft->tips.items[first].junction && draft->tips.items[first].along >= least_stub)
        return;
    draft->tips.count -= first;
    memmove(draft->tips.items, draft->tips.items + first, (size_t)draft->tips.count * sizeof(Tip));
}

bool route_advance(Route *route, Draft *draft) {
    const Workplace *place = draft->place;
    const double stride = 2 * place->canvas->scale;
    bool from_off_map = false, from_obstacle = false;
    for (; !is_used_up(route) && !can_start(route, place);
         skip(route, fmax(stride, distance_off_map(place->canvas, place_on_line(route))))) {
        from_off_map = !probe_on_map(place->canvas, place_on_line(route));
        from_obstacle = !from_off_map;
    }
    if (is_used_up(route))
        return false;
    const Vec2 at = place_on_line(route);
    const bool on_street = probe_is_street(place->ink, at);
    Tip start = tip_new(place, at, vec2_unit(leg_vector(route)), on_street ? LEAVING_ANY : LEAVING_NOTHING);
    start.junction = on_street || from_off_map || route->along == 0;
    draft_begin(draft, &route->style, start);
    const Outcome outcome = follow(route, draft);
    if (!is_used_up(route) &&
        (outcome == OUTCOME_OFF_MAP || vec2_distance(at, place_on_line(route)) < stride))
        skip(route, stride);
    if (route->between_junctions) {
        if (outcome == OUTCOME_MET)
            draft_tip(draft)->junction = false; // it was met too obliquely to cross
        if (outcome != OUTCOME_OFF_MAP && (outcome != OUTCOME_BLOCKED || draft_tip(draft)->bridge ||
                                           draft_loose_length(draft) < least_stub))
            draft_cut_to_junction(draft);
        drop_loose_start(draft, from_obstacle);
    } else if (outcome == OUTCOME_CROWDED || outcome == OUTCOME_BLOCKED) {
        draft_settle(draft, outcome);
    }
    if (from_off_map && draft->tips.count > 1)
        draft->tips.items[0].at = vec2_along(at, draft->tips.items[1].heading, -1.5 * stride);
    if (draft_length(draft) > 2 * route->style.width)
        draft_paint(draft);
    return true;
}
