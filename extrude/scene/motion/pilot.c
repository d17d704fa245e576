#include "extrude/scene/motion/pilot.h"

#include "extrude/scene/viewpoints.h"

const char *const gait_names[GAIT_COUNT] = {"Walking", "Flying", "Orbiting", "Touring"};

// Metres.
static const double LEAST_ALTITUDE = 0.6, LEAST_ORBIT = 8, FIRST_ORBIT = 140, LEASH = 1500;
static const double FLYING_SPEED = 14, HURRY = 4; // metres a second near the ground; a factor
static const double STEEPEST = 1.55;              // radians

static double ground_at(const Pilot *pilot, Vec2 position) {
    return city_index_ground(pilot->barriers.index, position);
}

static double altitude_of(const Pilot *pilot) {
    return pilot->camera.eye.z - ground_at(pilot, plan_of(pilot->camera.eye));
}

static double furthest(const Pilot *pilot) {
    return LEASH + 1.5 * vec2_length(pilot->barriers.index->city->graph.size);
}

static Vec2 held_near_map(const Pilot *pilot, Vec2 position, double margin) {
    const Vec2 size = pilot->barriers.index->city->graph.size;
    return (Vec2){clamp(position.x, -margin, size.x + margin), clamp(position.y, -margin, size.y + margin)};
}

static void hang_from_pivot(Pilot *pilot, double distance) {
    Camera *camera = &pilot->camera;
    camera->pitch = clamp(camera->pitch, -STEEPEST, radians(-4));
    camera->eye =
        space_along(pilot->pivot, camera_forward(camera), -clamp(distance, LEAST_ORBIT, furthest(pilot)));
    if (altitude_of(pilot) < LEAST_ALTITUDE)
        *camera = camera_towards(
            space_along(camera->eye, (Vec3){0, 0, 1}, LEAST_ALTITUDE - altitude_of(pilot)), pilot->pivot);
}

// From the air it circles what is in the middle of the view; from the street, where one stood.
static void begin_orbit(Pilot *pilot) {
    Camera *camera = &pilot->camera;
    const bool aloft = altitude_of(pilot) > 20 && camera->pitch < radians(-10);
    const double distance = aloft ? altitude_of(pilot) / sin(-camera->pitch) : FIRST_ORBIT;
    const Vec2 aim = held_near_map(
        pilot, plan_of(space_along(camera->eye, camera_forward(camera), aloft ? distance : 0)), 0);
    pilot->pivot = vec3_at(aim, ground_at(pilot, aim));
    camera->pitch = aloft ? camera->pitch : radians(-35);
    hang_from_pivot(pilot, distance);
}

void pilot_put(Pilot *pilot, Gait gait, Camera camera) {
    const CityIndex *index = pilot->barriers.index;
    tour_free(&pilot->tour);
    pilot->gait = gait == GAIT_TOUR && !index->city->graph.streets.count ? GAIT_FLY : gait;
    pilot->camera = camera;
    if (pilot->gait == GAIT_WALK) {
        pilot->pedestrian = pedestrian_at(&pilot->barriers, camera.eye);
        pilot->camera.eye = pedestrian_eye(&pilot->pedestrian);
        pilot->camera.pitch = camera.eye.z - pilot->camera.eye.z > 5 ? 0 : camera.pitch;
    } else if (pilot->gait == GAIT_ORBIT) {
        begin_orbit(pilot);
    } else if (pilot->gait == GAIT_TOUR) {
        pilot->tour = tour_new(index, &camera);
        pilot->camera = tour_camera(&pilot->tour);
    }
}

void pilot_reset(Pilot *pilot, const Lens *lens) {
    const CityIndex *index = pilot->barriers.index;
    const bool aloft = pilot->gait == GAIT_FLY || pilot->gait == GAIT_ORBIT;
    pilot_put(pilot, pilot->gait, aloft ? aerial_camera(index, lens) : street_camera(index));
}

void pilot_go_to(Pilot *pilot, Vec2 position) {
    const RoadGraph *graph = &pilot->barriers.index->city->graph;
    Camera camera = pilot->camera;
    if (pilot->gait == GAIT_ORBIT) {
        const double distance = space_distance(pilot->pivot, camera.eye);
        pilot->pivot = vec3_at(position, ground_at(pilot, position));
        hang_from_pivot(pilot, distance);
        return;
    }
    if (pilot->gait == GAIT_WALK && graph->streets.count) {
        // A click is too coarse to mean somebody's kitchen.
        const StreetPlace place = nearest_street_place(graph, position);
        const bool onward = vec2_dot(place.direction, vec2_from_angle(camera.yaw)) >= 0;
        if (vec2_distance(place.position, position) < 60 ||
            city_index_building_at(pilot->barriers.index, position) >= 0) {
            position = place.position;
            camera.yaw = vec2_angle(place.direction) + (onward ? 0 : M_PI);
        }
    }
    camera.eye = vec3_at(position, ground_at(pilot, position) +
                                       (pilot->gait == GAIT_FLY ? altitude_of(pilot) : EYE_HEIGHT));
    pilot_put(pilot, pilot->gait, camera);
}

void pilot_set_city(Pilot *pilot, const CityIndex *index) {
    barriers_free(&pilot->barriers);
    pilot->barriers.index = index;
    if (pilot->gait != GAIT_ORBIT)
        pilot_put(pilot, pilot->gait, pilot->camera);
}

// Level, and no longer than 1.
static Vec2 way_of(const Camera *camera, const Steering *steering) {
    return vec2_rotate(vec2_unit((Vec2){steering->forward, -steering->right}), camera->yaw);
}

static void fly(Pilot *pilot, const Steering *steering, double seconds) {
    Camera *camera = &pilot->camera;
    const double reach = seconds * (FLYING_SPEED + 0.3 * altitude_of(pilot)) * (steering->fast ? HURRY : 1);
    Vec3 way = space_along((Vec3){0, 0, steering->up}, camera_forward(camera), steering->forward);
    way = space_unit(space_along(way, camera_right(camera), steering->right));
    const Vec3 eye = space_along(space_along(camera->eye, way, reach), camera_forward(camera),
                                 steering->zoom * (2 + 0.15 * altitude_of(pilot)));
    const Vec2 plan = held_near_map(pilot, plan_of(eye), furthest(pilot));
    const double ground = ground_at(pilot, plan);
    camera->eye = vec3_at(plan, clamp(eye.z, ground + LEAST_ALTITUDE, ground + furthest(pilot)));
}

static void orbit(Pilot *pilot, const Steering *steering, double seconds) {
    const Camera *camera = &pilot->camera;
    const double distance = space_distance(pilot->pivot, camera->eye);
    const Vec2 dragged = {-steering->drag.y / fmax(0.4, sin(-camera->pitch)), steering->drag.x};
    const Vec2 shift = vec2_along(vec2_rotate(dragged, camera->yaw), way_of(camera, steering),
                                  seconds * (steering->fast ? 1.6 : 0.5));
    const Vec2 aim = held_near_map(pilot, vec2_along(plan_of(pilot->pivot), shift, distance), 0);
    pilot->pivot =
        vec3_at(aim, lerp(pilot->pivot.z, ground_at(pilot, aim), fmin(1, 10 * vec2_length(shift))));
    hang_from_pivot(pilot, distance * exp(steering->up * seconds - 0.15 * steering->zoom));
}

void pilot_advance(Pilot *pilot, const Steering *steering, double seconds) {
    Camera *camera = &pilot->camera;
    if (pilot->gait == GAIT_TOUR && (steering->forward != 0 || steering->right != 0))
        pilot_put(pilot, GAIT_WALK, *camera);
    camera->yaw += steering->turn.x;
    if (steering->turn.y != 0)
        camera->pitch = clamp(camera->pitch + steering->turn.y, -STEEPEST, STEEPEST);
    if (pilot->gait == GAIT_WALK) {
        const Vec2 wish =
            vec2_scale(way_of(camera, steering), steering->fast ? RUNNING_SPEED : WALKING_SPEED);
        pedestrian_advance(&pilot->pedestrian, &pilot->barriers, wish, steering->jump, seconds);
        camera->eye = pedestrian_eye(&pilot->pedestrian);
    } else if (pilot->gait == GAIT_FLY) {
        fly(pilot, steering, seconds);
    } else if (pilot->gait == GAIT_ORBIT) {
        orbit(pilot, steering, seconds);
    } else {
        tour_advance(&pilot->tour, seconds * (steering->fast ? HURRY : 1));
        *camera = tour_camera(&pilot->tour);
    }
}

void pilot_free(Pilot *pilot) {
    tour_free(&pilot->tour);
    barriers_free(&pilot->barriers);
}
