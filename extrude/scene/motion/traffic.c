#include "extrude/scene/motion/traffic.h"

#include "extrude/scene/motion/lanes.h"

static const double SPACING = 6.5, STOP_LINE = 2.5, START_CLEARING = 14;           // metres
static const double CRUISING = 9, TURNING = 5.5, SPEEDING_UP = 2.5, BRAKING = 3.5; // metres and seconds
static const double LONGEST_STEP = 0.25, JOINING_TIME = 6, PATIENCE = 15;          // seconds

typedef struct {
    int32_t lane, next;
    int32_t leader; // the car that entered the lane before it, or -1
    double along, turn_length, speed;
    double waited; // seconds at a standstill with the next lane full
    bool admitted; // to the junction ahead
    uint64_t key;
    Random random;
} Car;

// One path at a time has the way through a junction, in both directions.
typedef struct {
    int32_t lane, next;
    double since, until;
    Car *first_in_line; // for the next turn, or NULL
} Claim;

struct Traffic {
    const CityIndex *index;
    Lanes lanes;
    ARRAY(Car) cars;
    int32_t *newest; // of each lane: the car that entered it last, or -1
    Claim *claims;   // of each junction
    double now;
};

static void choose_way(const Traffic *traffic, Car *car) {
    car->next = lane_choose_next(&traffic->lanes, car->lane, &car->random);
    car->turn_length = lane_turn_length(&traffic->lanes, car->lane, car->next);
}

static void enter(Traffic *traffic, int32_t id, int32_t lane, double along) {
    Car *car = &traffic->cars.items[id];
    car->lane = lane;
    car->along = along;
    car->admitted = false;
    car->leader = traffic->newest[lane];
    traffic->newest[lane] = id;
    choose_way(traffic, car);
}

static void fill_lane(Traffic *traffic, int32_t lane, double per_metre, Vec2 clear) {
    const Lane *own = &traffic->lanes.items[lane];
    Random random = random_stream(key_with(key_named(traffic->index->city->seed, "traffic"), (uint64_t)lane));
    const int32_t places = (int32_t)((own->end - own->start) / (1.5 * SPACING));
    for (int32_t place = places - 1; place >= 0; place--) {
        const double along = own->start + 1.5 * SPACING * (place + 0.4);
        const uint64_t key = random_bits(&random);
        if (!random_chance(&random, per_metre * own->length / places) ||
            vec2_distance(lane_point(&traffic->lanes, lane, lane, along), clear) < START_CLEARING)
            continue;
        array_push(&traffic->cars, (Car){.speed = TURNING, .key = key, .random = random_stream(key)});
        enter(traffic, traffic->cars.count - 1, lane, along);
    }
}

Traffic *traffic_new(const CityIndex *index, const Look *look, Vec2 clear) {
    Traffic *traffic = NEW(Traffic, 1);
    traffic->index = index;
    traffic->lanes = lanes_new(index->city, look->drive_on == DRIVE_LEFT);
    traffic->newest = NEW(int32_t, traffic->lanes.count);
    traffic->claims = NEW(Claim, index->city->graph.junctions.count);
    for (int32_t lane = 0; lane < traffic->lanes.count; lane++) {
        traffic->newest[lane] = -1;
        if (traffic->lanes.items[lane].open)
            fill_lane(traffic, lane, look->traffic / 2000, clear);
    }
    return traffic;
}

void traffic_free(Traffic *traffic) {
    if (!traffic)
        return;
    lanes_free(&traffic->lanes);
    array_free(&traffic->cars);
    free(traffic->newest);
    free(traffic->claims);
    free(traffic);
}

static Vec2 point_ahead(const Traffic *traffic, const Car *car, double metres) {
    return lane_point(&traffic->lanes, car->lane, car->next, car->along + metres);
}

// Metres from the start of the car's next lane to the last car on it.
static double room_beyond(const Traffic *traffic, const Car *car) {
    const int32_t newest = traffic->newest[car->next];
    if (newest < 0 || traffic->cars.items[newest].lane != car->next || &traffic->cars.items[newest] == car)
        return INFINITY;
    return traffic->cars.items[newest].along - traffic->lanes.items[car->next].start;
}

// The car ahead in the same lane, or NULL.
static const Car *leader_of(const Traffic *traffic, const Car *car) {
    const Car *leader = car->leader < 0 ? NULL : &traffic->cars.items[car->leader];
    return leader && leader->lane == car->lane && leader->along > car->along ? leader : NULL;
}

// Metres that it can go before it is too close to another car.
static double room_ahead(const Traffic *traffic, const Car *car) {
    const Car *leader = leader_of(traffic, car);
    if (leader)
        return leader->along - car->along - SPACING;
    const double to_next = traffic->lanes.items[car->lane].end + car->turn_length - car->along;
    // Cars that block each other in a ring of short streets would wait for ever.
    return car->waited > PATIENCE ? INFINITY : to_next + room_beyond(traffic, car) - SPACING;
}

static bool shares_path(const Claim *claim, const Car *car) {
    return (car->lane == claim->lane && car->next == claim->next) ||
           (car->lane == (claim->next ^ 1) && car->next == (claim->lane ^ 1));
}

// First come, first served, among those with room to get clear of the junction. For a while, others may join
// a car that is going their way.
static bool ask_way(const Traffic *traffic, Claim *claim, Car *car) {
    const bool ready = room_beyond(traffic, car) > CAR_LENGTH || car->waited > PATIENCE;
    if (ready && !claim->first_in_line)
        claim->first_in_line = car;
    const bool first = claim->first_in_line == car, taken = claim->until > traffic->now;
    const bool joins = shares_path(claim, car) && (first || traffic->now - claim->since < JOINING_TIME);
    const bool admitted = ready && (taken ? joins : first);
    if (admitted && !taken)
        *claim = (Claim){car->lane, car->next, .since = traffic->now};
    if (first && (admitted || !ready))
        claim->first_in_line = NULL;
    return admitted;
}

// Asks for the junction when it is near, and keeps it while crossing. Gives the metres that it may go.
static double room_at_junction(Traffic *traffic, Car *car) {
    const int32_t junction = lane_junction(&traffic->lanes, car->lane);
    const double to_line = traffic->lanes.items[car->lane].end - STOP_LINE - car->along;
    Claim *claim = &traffic->claims[junction];
    if (traffic->lanes.graph->junctions.items[junction].degree <= 2)
        return INFINITY;
    const Car *leader = leader_of(traffic, car);
    if (!car->admitted && to_line < STOP_LINE + SPACING / 2 && (!leader || leader->admitted))
        car->admitted = ask_way(traffic, claim, car);
    if (!car->admitted)
        return to_line;

    claim->until = traffic->now + 1.5 * LONGEST_STEP;
    return INFINITY;
}

static double room_before_feet(const Traffic *traffic, const Car *car, Vec3 feet) {
    if (!box_contains(traffic->lanes.items[car->lane].box, plan_of(feet)))
        return INFINITY;
    for (int32_t metres = 2; metres < 18; metres++)
        if (vec2_distance(point_ahead(traffic, car, metres), plan_of(feet)) < 1.1)
            return metres - CAR_LENGTH;
    return INFINITY;
}

static void drive(Traffic *traffic, int32_t id, double seconds, const Vec3 *feet) {
    Car *car = &traffic->cars.items[id];
    const double end = traffic->lanes.items[car->lane].end;
    double room = fmin(room_ahead(traffic, car), room_at_junction(traffic, car));
    room = fmax(0, feet ? fmin(room, room_before_feet(traffic, car, *feet)) : room);
    const double for_turn = sqrt(TURNING * TURNING + 2 * BRAKING * fmax(0, end - car->along));
    car->speed =
        fmin(fmin(car->speed + SPEEDING_UP * seconds, CRUISING), fmin(for_turn, sqrt(2 * BRAKING * room)));
    car->along += fmin(car->speed * seconds, room);
    car->waited += car->speed < 0.1 && room_beyond(traffic, car) < SPACING ? seconds : 0;
    const double beyond = car->along - end - car->turn_length;
    if (beyond < 0)
        return;
    car->waited = 0;
    enter(traffic, id, car->next, traffic->lanes.items[car->next].start + beyond);
}

void traffic_advance(Traffic *traffic, double seconds, const Vec3 *feet) {
    const double step = fmin(seconds, LONGEST_STEP);
    traffic->now += step;
    for (int32_t id = 0; id < traffic->cars.count; id++)
        drive(traffic, id, step, feet);
}

void traffic_poses(const Traffic *traffic, Vec3 centre, double reach, CarPoses *poses) {
    const Box near = box_around(plan_of(centre), reach);
    for (int32_t id = 0; id < traffic->cars.count; id++) {
        const Car *car = &traffic->cars.items[id];
        if (!box_overlaps(near, traffic->lanes.items[car->lane].box))
            continue;
        const Vec2 middle = point_ahead(traffic, car, 0);
        if (vec2_distance(middle, plan_of(centre)) > reach)
            continue;
        const Vec2 heading = vec2_unit(vec2_sub(point_ahead(traffic, car, 0.3), middle));
        const double axle = 0.3 * CAR_LENGTH;
        const double front = city_index_ground(traffic->index, vec2_along(middle, heading, axle));
        const double back = city_index_ground(traffic->index, vec2_along(middle, heading, -axle));
        const Vec3 position = vec3_at(middle, (front + back) / 2);
        if (space_distance(position, centre) <= reach && vec2_length(heading) > 0)
            array_push(poses, (CarPose){position, heading, (front - back) / (2 * axle), car->key});
    }
}
