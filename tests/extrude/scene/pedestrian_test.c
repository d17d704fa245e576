#include "tests/support/check.h"

#include "core/random.h"
#include "extrude/buildings/interior.h"
#include "extrude/scene/motion/pilot.h"
#include "extrude/scene/viewpoints.h"
#include "tests/extrude/scene/bot.h"
#include "tests/extrude/scene/town.h"

static Town flat, hilly;
static Bot *flat_bot, *hill_bot;

// To keep the trips short, it draws from the buildings within 200 m of the start.
static void visit_a_hundred(const Town *town, Bot *bot) {
    const Buildings *buildings = &town->city->buildings;
    Indices left = {0};
    for (int32_t i = 0; i < buildings->list.count; i++)
        if (bounds_distance(&town->index->building_bounds[i], bot->start.feet) < 200)
            array_push(&left, i);
    Random random = random_stream(1);
    int32_t upper_floors = 0;
    for (int32_t visited = 0; visited < 100;) {
        require(left.count > 0, "only %d buildings can be reached", visited);
        int32_t *drawn = &left.items[random_int(&random, 0, left.count - 1)];
        const int32_t id = *drawn;
        *drawn = array_pop(&left);
        const Trip trip = bot_visit(bot, id);
        if (trip == TRIP_NO_STREET_LEADS_THERE)
            continue;
        const Vec3 feet = bot->pedestrian.feet;
        const Building *building = &buildings->list.items[id];
        require(trip == TRIP_DONE, "stuck at %.2f,%.2f,%.2f on the way to building %d", feet.x, feet.y,
                feet.z, id);
        assert_true(polygon_contains(&building->footprint, plan_of(feet)));
        assert_between(feet.z - building->base, 2.3 * (building->floors - 1) - 0.01, building->height);
        upper_floors += building->floors - 1;
        visited++;
    }
    assert_true(upper_floors > 50);
    array_free(&left);
}

TEST(a_bot_reaches_the_top_floors_of_a_flat_town) {
    visit_a_hundred(&flat, flat_bot);
}

TEST(a_bot_reaches_the_top_floors_of_a_hill_town) {
    visit_a_hundred(&hilly, hill_bot);
}

static void check_place(Bot *bot, Vec3 from, double seconds) {
    const CityIndex *index = bot->barriers.index;
    const Building *buildings = index->city->buildings.list.items;
    const Vec3 feet = bot->pedestrian.feet;
    const int32_t was_in = city_index_building_at(index, plan_of(from)),
                  is_in = city_index_building_at(index, plan_of(feet));
    const Cylinder body = pedestrian_body(feet);
    barriers_gather(&bot->barriers, box_around(body.axis, 1));
    require(barriers_touch(&bot->barriers, &body).depth <= 0, "in a wall at %.2f,%.2f,%.2f", feet.x, feet.y,
            feet.z);
    const double ground = city_index_ground(index, body.axis);
    require(feet.z > (is_in < 0 ? ground : fmin(ground, buildings[is_in].base)) - 1e-3, "under the ground");
    for (int32_t side = 0; side < 2 && was_in != is_in; side++) {
        const int32_t crossed = side ? was_in : is_in;
        require(crossed < 0 ||
                    vec2_distance(buildings[crossed].door, body.axis) < 1 + RUNNING_SPEED * seconds,
                "through the wall of building %d at %.2f,%.2f,%.2f", crossed, feet.x, feet.y, feet.z);
    }
}

// Starts anywhere on the way into a house, and runs and jumps about blindly.
static void blunder(const Town *town, Bot *bot) {
    static const double frames[] = {0.001, 0.016, 0.05, 0.05, 0.2, 0.2, 0.5, 5};
    Random random = random_stream(2);
    double covered = 0;
    for (int32_t start = 0; start < 25; start++) {
        Route route = {0};
        building_route(&town->city->buildings, random_int(&random, 0, town->city->buildings.list.count - 1),
                       &route);
        const Vec3 point = route.items[start % 2 ? 0 : random_int(&random, 0, route.count - 1)];
        bot->pedestrian = pedestrian_at(&bot->barriers, (Vec3){point.x, point.y, point.z + EYE_HEIGHT});
        double heading = 0;
        for (int32_t frame = 0; frame < 40; frame++) {
            const Vec3 from = bot->pedestrian.feet;
            const double seconds = frames[random_int(&random, 0, COUNT_OF(frames) - 1)];
            heading += random_gaussian(&random);
            pedestrian_advance(&bot->pedestrian, &bot->barriers,
                               vec2_scale(vec2_from_angle(heading), RUNNING_SPEED),
                               random_chance(&random, 0.3), seconds);
            check_place(bot, from, fmin(seconds, 1));
            covered += space_distance(from, bot->pedestrian.feet);
        }
        array_free(&route);
    }
    assert_between(covered, 500, INFINITY);
}

TEST(long_frames_never_end_in_a_wall_or_under_the_ground) {
    blunder(&flat, flat_bot);
    blunder(&hilly, hill_bot);
}

TEST(a_jump_rises_and_lands) {
    Pedestrian pedestrian = flat_bot->start;
    double top = -INFINITY;
    for (int32_t frame = 0; frame < 60; frame++) {
        pedestrian_advance(&pedestrian, &flat_bot->barriers, (Vec2){0}, frame == 0, 1.0 / 60);
        top = fmax(top, pedestrian.feet.z);
    }
    assert_between(top - flat_bot->start.feet.z, 0.7, 1);
    assert_true(pedestrian.standing);
    assert_near(pedestrian.feet.z, flat_bot->start.feet.z, 1e-6);
}

TEST(a_bridge_is_crossed_and_the_river_is_not) {
    Town town = TOWN("village", "buildings.density=0");
    const RoadGraph *graph = &town.city->graph;
    int32_t street = 0;
    while (!graph->streets.items[street].bridge)
        require(++street < graph->streets.count, "there is no bridge");
    const Path *line = &graph->streets.items[street].line;
    Bot *bot = bot_new(town.index);
    bot->pedestrian = pedestrian_at(&bot->barriers, vec3_at(line->items[0], 1000));
    for (int32_t i = 1; i < line->count; i++)
        assert_true(bot_run_to(bot, line->items[i], RUNNING_SPEED));
    Vec2 way;
    const Vec2 middle = path_point_at(line, path_length(line) / 2, &way),
               midstream = vec2_along(middle, vec2_left(way), 7);
    assert_true(bot_run_to(bot, middle, RUNNING_SPEED));
    assert_true(site_is_water(town.city->site, midstream));
    assert_false(bot_run_to(bot, midstream, RUNNING_SPEED));
    bot_free(bot);
    town_free(&town);
}

TEST(an_orbit_turns_pans_and_zooms_about_its_pivot) {
    Pilot pilot = {.barriers = {.index = flat.index}};
    pilot_put(&pilot, GAIT_ORBIT, street_camera(flat.index));
    const Vec3 pivot = pilot.pivot, eye = pilot.camera.eye;
    pilot_advance(&pilot, &(Steering){.turn = {M_PI, 0}}, 0.1);
    assert_near(vec2_distance(vec2_lerp(plan_of(eye), plan_of(pilot.camera.eye), 0.5), plan_of(pivot)), 0,
                0.01);
    pilot_advance(&pilot, &(Steering){.zoom = 5}, 0.1);
    assert_between(space_distance(pilot.camera.eye, pivot) / space_distance(eye, pivot), 0.3, 0.6);
    pilot_advance(&pilot, &(Steering){.drag = {0.2, 0}}, 0.1);
    assert_between(space_dot(space_between(pivot, pilot.pivot), camera_right(&pilot.camera)), -20, -5);
    pilot_free(&pilot);
}

TEST(flight_stops_at_the_ground_and_a_landing_finds_room) {
    Pilot pilot = {.barriers = {.index = hilly.index}};
    const Vec2 over_a_roof = ring_centroid(&hilly.city->buildings.list.items[0].footprint.outline);
    pilot_put(&pilot, GAIT_FLY, (Camera){.eye = vec3_at(over_a_roof, 300)});
    pilot_advance(&pilot, &(Steering){.up = -1}, 100);
    assert_between(pilot.camera.eye.z - city_index_ground(hilly.index, over_a_roof), 0.1, 1);
    pilot_put(&pilot, GAIT_WALK, (Camera){.eye = vec3_at(over_a_roof, 300)});
    assert_int_equal(city_index_building_at(hilly.index, plan_of(pilot.camera.eye)), -1);
    assert_near(pilot.camera.eye.z - city_index_ground(hilly.index, plan_of(pilot.camera.eye)), EYE_HEIGHT,
                0.01);
    pilot_free(&pilot);
}

static int set_up(void **state) {
    (void)state;
    flat = TOWN("old-town", "map.size=400");
    hilly = town_open("hill-town", NULL);
    flat_bot = bot_new(flat.index);
    hill_bot = bot_new(hilly.index);
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    bot_free(flat_bot);
    bot_free(hill_bot);
    town_free(&flat);
    town_free(&hilly);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {RUN(a_bot_reaches_the_top_floors_of_a_flat_town),
                                       RUN(a_bot_reaches_the_top_floors_of_a_hill_town),
                                       RUN(long_frames_never_end_in_a_wall_or_under_the_ground),
                                       RUN(a_jump_rises_and_lands),
                                       RUN(a_bridge_is_crossed_and_the_river_is_not),
                                       RUN(an_orbit_turns_pans_and_zooms_about_its_pivot),
                                       RUN(flight_stops_at_the_ground_and_a_landing_finds_room)};
    return cmocka_run_group_tests(tests, set_up, tear_down) != 0;
}
