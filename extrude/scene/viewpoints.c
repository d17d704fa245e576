#include "extrude/scene/viewpoints.h"

#include "core/settings.h"
#include "extrude/buildings/interior.h"

// In the afternoon, when a street that runs this way is sunlit.
static const Vec2 AWAY_FROM_SUN = {0.9, 0.436};

static const char *const view_names[] = {"aerial", "top", "street", "interior"};

bool viewpoint_parse(const char *text, Viewpoint *viewpoint, Error *error) {
    for (int kind = 0; kind < COUNT_OF(view_names); kind++)
        if (names_match(text, view_names[kind])) {
            *viewpoint = (Viewpoint){.kind = (ViewKind)kind};
            return true;
        }
    NumberList list = {0};
    const Setting numbers = {.name = "camera", .kind = SETTING_LIST, .min = -1e6, .max = 1e6};
    if (!setting_parse(&numbers, text, &list, error) || list.count != 5 || fabs(list.items[4]) > 90)
        return fail(
            error,
            "'%s' is not a camera; give aerial, top, street, interior, or X,Y,Z,YAW,PITCH in metres and "
            "degrees with a pitch from -90 to 90",
            text);
    const double *values = list.items;
    *viewpoint =
        (Viewpoint){VIEW_GIVEN, {{values[0], values[1], values[2]}, radians(values[3]), radians(values[4])}};
    return true;
}

char *camera_text(const Camera *camera) {
    return string_format("%.2f,%.2f,%.2f,%.1f,%.1f", camera->eye.x, camera->eye.y, camera->eye.z,
                         remainder(degrees(camera->yaw), 360), degrees(camera->pitch));
}

StreetPlace street_place_near(const RoadGraph *graph, int32_t street, Vec2 position) {
    const Path *line = &graph->streets.items[street].line;
    StreetPlace best = {0};
    double along = 0;
    for (int32_t i = 1; i < line->count; i++) {
        const Vec2 from = line->items[i - 1], to = line->items[i];
        const double share = segment_nearest(from, to, position), length = vec2_distance(from, to);
        const Vec2 point = vec2_lerp(from, to, share);
        if (i == 1 || vec2_distance(point, position) < vec2_distance(best.position, position))
            best = (StreetPlace){street, along + share * length, point, vec2_unit(vec2_sub(to, from))};
        along += length;
    }
    return best;
}

StreetPlace nearest_street_place(const RoadGraph *graph, Vec2 position) {
    StreetPlace best = street_place_near(graph, 0, position);
    for (int32_t street = 1; street < graph->streets.count; street++) {
        const StreetPlace place = street_place_near(graph, street, position);
        if (vec2_distance(place.position, position) < vec2_distance(best.position, position))
            best = place;
    }
    return best;
}

double built_up_share(const CityIndex *index, Vec2 position) {
    enum { REACH = 30 }; // metres
    const Box box = box_around(position, REACH);
    Indices near = {0};
    city_index_buildings(index, box, &near);
    double area = 0;
    for (int32_t i = 0; i < near.count; i++)
        area += fmin(polygon_area(&index->city->buildings.list.items[near.items[i]].footprint),
                     REACH * REACH / 2.0);
    array_free(&near);
    return fmin(1, area / (2.4 * REACH * REACH));
}

// The middle of the junctions, and how far they spread about it.
static Vec2 town_centre(const RoadGraph *graph, double *spread) {
    const int32_t count = graph->junctions.count;
    Vec2 centre = count ? (Vec2){0} : vec2_scale(graph->size, 0.5);
    for (int32_t i = 0; i < count; i++)
        centre = vec2_along(centre, graph->junctions.items[i].position, 1.0 / count);
    *spread = 0;
    for (int32_t i = 0; i < count; i++)
        *spread += vec2_distance(centre, graph->junctions.items[i].position) / count;
    *spread = fmax(*spread, 40);
    return centre;
}

// Looking along a street from near one end, with the sun behind.
static Camera camera_on(const CityIndex *index, const Street *street) {
    const double length = path_length(&street->line), margin = fmin(9, length / 4);
    const bool onward =
        vec2_dot(vec2_sub(array_last(&street->line), street->line.items[0]), AWAY_FROM_SUN) >= 0;
    const double from = onward ? margin : length - margin;
    const Vec2 stand = path_point_at(&street->line, from, NULL);
    const Vec2 ahead = path_point_at(&street->line, from + (onward ? 1 : -1) * fmin(40, length / 2), NULL);
    Camera camera = camera_towards(vec3_at(stand, city_index_ground(index, stand) + EYE_HEIGHT),
                                   vec3_at(ahead, city_index_ground(index, ahead) + EYE_HEIGHT));
    camera.pitch = 0.7 * camera.pitch + radians(6);
    return camera;
}

Camera street_camera(const CityIndex *index) {
    const RoadGraph *graph = &index->city->graph;
    double spread, most = -1;
    const Vec2 centre = town_centre(graph, &spread);
    Camera best = {.eye = vec3_at(centre, city_index_ground(index, centre) + EYE_HEIGHT)};
    for (int32_t i = 0; i < graph->streets.count; i++) {
        const Street *street = &graph->streets.items[i];
        const Vec2 from = street->line.items[0], to = array_last(&street->line),
                   middle = vec2_lerp(from, to, 0.5);
        const double chord = vec2_distance(from, to);
        double merit = fmin(chord, 90) * chord / fmax(path_length(&street->line), 1) *
                       fmin(street->width, 12) / (1 + vec2_distance(middle, centre) / spread) *
                       (street->bridge ? 0.1 : 1);
        merit *= 1 + pow(vec2_dot(vec2_unit(vec2_sub(to, from)), AWAY_FROM_SUN), 4);
        if (merit <= most)
            continue;
        const Camera camera = camera_on(index, street);
        merit *= 0.05 + 0.95 * built_up_share(
                                   index, vec2_along(plan_of(camera.eye), vec2_from_angle(camera.yaw), 25));
        if (merit > most) {
            most = merit;
            best = camera;
        }
    }
    return best;
}

// How much further to stand than for a lens of 60 degrees on a wide picture.
static double lens_factor(const Lens *lens) {
    return tan(radians(30)) / tan(lens->field_of_view / 2) * fmax(1, 1.4 / lens->aspect);
}

Camera aerial_camera(const CityIndex *index, const Lens *lens) {
    double spread;
    const Vec2 centre = town_centre(&index->city->graph, &spread);
    Camera camera = {.yaw = radians(68), .pitch = radians(-23)};
    const Vec3 target = vec3_at(centre, city_index_ground(index, centre));
    camera.eye =
        space_along(target, camera_forward(&camera), -(60 + 1.7 * fmin(spread, 900)) * lens_factor(lens));
    camera.eye.z = fmax(camera.eye.z, index->bounds.high[2] + 30);
    return camera_towards(camera.eye, target);
}

static Camera top_camera(const CityIndex *index, const Lens *lens) {
    const Vec2 size = index->city->graph.size, middle = vec2_scale(size, 0.5);
    const double rise = 0.52 * fmax(size.y, size.x / lens->aspect) / tan(lens->field_of_view / 2);
    const double height = fmax(city_index_ground(index, middle) + rise, index->bounds.high[2] + 30);
    return (Camera){vec3_at(middle, height), M_PI / 2, -M_PI / 2};
}

// From a corner by the front door, across the hall.
static Camera hall_camera(const Building *building) {
    FloorPlan plan = {0};
    building_floor_plan(building, 0, &plan);
    const Convex *hall = &plan.rooms.items[0].clear;
    Vec2 middle = {0}, corner = building->door;
    double most = -INFINITY;
    for (int32_t i = 0; i < hall->count; i++) {
        const Vec2 from_door = vec2_sub(hall->at[i], building->door);
        const double merit = vec2_length(from_door) + 5 * vec2_dot(from_door, building->door_facing);
        middle = vec2_along(middle, hall->at[i], 1.0 / hall->count);
        corner = merit > most ? hall->at[i] : corner;
        most = fmax(most, merit);
    }
    floor_plan_free(&plan);
    const Vec2 near_door = vec2_along(building->door, building->door_facing, -0.9);
    const Vec2 stand =
        vec2_along(corner, vec2_unit(vec2_sub(vec2_lerp(near_door, middle, 0.3), corner)), 0.8);
    return (Camera){vec3_at(stand, building->base + EYE_HEIGHT), vec2_angle(vec2_sub(middle, stand)),
                    radians(-2)};
}

// In a house with stairs, near where a walk starts.
static Camera interior_camera(const CityIndex *index) {
    const Buildings *buildings = &index->city->buildings;
    const Vec3 start = street_camera(index).eye;
    int32_t chosen = 0;
    double least = INFINITY;
    for (int32_t i = 0; i < buildings->list.count; i++) {
        const Building *building = &buildings->list.items[i];
        const double cost = bounds_distance(&index->building_bounds[i], start) +
                            (building->floors > 1 ? 0 : 500) -
                            fmin(polygon_area(&building->footprint), 200) / 2;
        if (cost < least) {
            least = cost;
            chosen = i;
        }
    }
    return hall_camera(&buildings->list.items[chosen]);
}

bool viewpoint_camera(const CityIndex *index, const Viewpoint *viewpoint, const Lens *lens, Camera *camera,
                      Error *error) {
    if (viewpoint->kind == VIEW_INTERIOR && !index->city->buildings.list.count)
        return fail(error, "there is no building to stand in; try --camera street");
    *camera = viewpoint->kind == VIEW_AERIAL     ? aerial_camera(index, lens)
              : viewpoint->kind == VIEW_TOP      ? top_camera(index, lens)
              : viewpoint->kind == VIEW_STREET   ? street_camera(index)
              : viewpoint->kind == VIEW_INTERIOR ? interior_camera(index)
                                                 : viewpoint->given;
    return true;
}
