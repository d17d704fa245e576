#include "tests/support/check.h"

#include "extrude/scene/motion/tour.h"
#include "extrude/scene/motion/traffic.h"
#include "extrude/scene/viewpoints.h"
#include "tests/extrude/scene/town.h"

static const Vec2 FAR_AWAY = {-1000, -1000};

static void take_poses(const Traffic *traffic, CarPoses *poses) {
    poses->count = 0;
    traffic_poses(traffic, (Vec3){0}, 1e5, poses);
}

// Metres to the left of its street's line, or NAN near a junction or on a street of one lane.
static double side_of(const RoadGraph *graph, const CarPose *car) {
    const StreetPlace place = nearest_street_place(graph, plan_of(car->position));
    const Street *street = &graph->streets.items[place.street];
    const Vec2 off = vec2_sub(plan_of(car->position), place.position);
    if (place.along < 16 || place.along > path_length(&street->line) - 16 || street_lanes(street) < 2)
        return NAN;
    require(vec2_length(off) + 0.8 < street_roadway_width(street) / 2, "a car is on the pavement");
    return vec2_cross(car->heading, off);
}

static void check_side(const Town *town, DrivingSide side) {
    Look look = look_of(NULL);
    look.drive_on = side;
    Traffic *traffic = traffic_new(town->index, &look, FAR_AWAY);
    CarPoses poses = {0};
    int32_t checked = 0;
    for (int32_t step = 0; step < 200; step++) {
        traffic_advance(traffic, 0.2, NULL);
        take_poses(traffic, &poses);
        for (int32_t i = 0; i < poses.count; i++) {
            const double left = side_of(&town->city->graph, &poses.items[i]);
            require(!((side == DRIVE_LEFT ? left : -left) < 1), "a car is %.1f m to the left", left);
            checked += !isnan(left);
        }
    }
    assert_true(checked > 500);
    array_free(&poses);
    traffic_free(traffic);
}

TEST(cars_keep_to_their_own_side) {
    Town town = town_from_recipe(GRID_RECIPE);
    check_side(&town, DRIVE_RIGHT);
    check_side(&town, DRIVE_LEFT);
    town_free(&town);
}

TEST(cars_turn_smoothly_keep_apart_and_never_jam) {
    Town town = town_from_recipe(GRID_RECIPE);
    const Look look = look_of(NULL);
    Traffic *traffic = traffic_new(town.index, &look, FAR_AWAY);
    CarPoses before = {0}, now = {0};
    take_poses(traffic, &now);
    assert_between(now.count, 10, 100);
    double driven[100] = {0}, turned[100] = {0};
    for (int32_t step = 0; step < 3000; step++) {
        take_poses(traffic, &before);
        traffic_advance(traffic, 0.1, NULL);
        take_poses(traffic, &now);
        for (int32_t i = 0; i < now.count; i++) {
            const double moved = space_distance(before.items[i].position, now.items[i].position);
            assert_between(moved, 0, 1.3);
            driven[i] += step >= 2000 ? moved : 0;
            turned[i] += fabs(vec2_cross(before.items[i].heading, now.items[i].heading));
            for (int32_t other = 0; other < i; other++)
                require(space_distance(now.items[i].position, now.items[other].position) > 1.8,
                        "cars collide at %.1f,%.1f at step %d", now.items[i].position.x,
                        now.items[i].position.y, step);
        }
    }
    for (int32_t i = 0; i < now.count; i++) {
        assert_between(driven[i], 200, 1000);
        assert_between(turned[i], M_PI, INFINITY);
    }
    array_free(&before);
    array_free(&now);
    traffic_free(traffic);
    town_free(&town);
}

TEST(cars_stop_for_someone_in_their_lane) {
    Town town = town_from_recipe(GRID_RECIPE);
    const Look look = look_of(NULL);
    Traffic *traffic = traffic_new(town.index, &look, FAR_AWAY);
    CarPoses poses = {0};
    take_poses(traffic, &poses);
    int32_t car = 0;
    while (isnan(side_of(&town.city->graph, &poses.items[car])))
        require(++car < poses.count, "no car is between junctions");
    const Vec3 feet = space_along(poses.items[car].position, vec3_at(poses.items[car].heading, 0), 9);
    for (int32_t step = 0; step < 200; step++)
        traffic_advance(traffic, 0.1, &feet);
    take_poses(traffic, &poses);
    assert_between(space_distance(poses.items[car].position, feet), CAR_LENGTH / 2 + 0.5, 6);
    array_free(&poses);
    traffic_free(traffic);
    town_free(&town);
}

TEST(the_tour_keeps_to_the_streets_and_sees_most_of_them) {
    Town town = TOWN("old-town", "map.size=300");
    Camera last = street_camera(town.index);
    Tour tour = tour_new(town.index, &last);
    last = tour_camera(&tour);
    for (int32_t frame = 0; frame < 6000; frame++) {
        tour_advance(&tour, 0.1);
        const Camera camera = tour_camera(&tour);
        assert_int_equal(city_index_building_at(town.index, plan_of(camera.eye)), -1);
        assert_between(space_distance(last.eye, camera.eye), 0, 0.81);
        last = camera;
    }
    int32_t seen = 0;
    for (int32_t i = 0; i < town.city->graph.streets.count; i++)
        seen += tour.visits[i] > 0;
    assert_between(seen, 0.4 * town.city->graph.streets.count, INFINITY);
    tour_free(&tour);
    town_free(&town);
}

TEST_MAIN(RUN(cars_keep_to_their_own_side), RUN(cars_turn_smoothly_keep_apart_and_never_jam),
          RUN(cars_stop_for_someone_in_their_lane), RUN(the_tour_keeps_to_the_streets_and_sees_most_of_them))
