#include "extrude/scene/motion/pedestrian.h"

#include "extrude/scene/viewpoints.h"

static const double LONGEST_TICK = 1.0 / 90, LONGEST_FRAME = 1;        // seconds
static const double GRAVITY = 16, JUMP_SPEED = 5.4, FASTEST_FALL = 30; // metres and seconds
static const double GRIP = 14, AIR_GRIP = 3, RECOVERY = 14;            // for each second
static const double FOOT_RADIUS = 0.16, CLEAR_GAP = 0.002, LONGEST_DROP = 4, BORDER = 0.3; // metres

Cylinder pedestrian_body(Vec3 feet) {
    return (Cylinder){plan_of(feet), BODY_RADIUS, feet.z + STEP_HEIGHT, feet.z + BODY_HEIGHT};
}

Vec3 pedestrian_eye(const Pedestrian *pedestrian) {
    return vec3_at(plan_of(pedestrian->feet), pedestrian->feet.z + EYE_HEIGHT - pedestrian->crouch);
}

static double floor_under(const Barriers *barriers, Vec3 feet, double drop) {
    return barriers_floor(barriers,
                          &(Cylinder){plan_of(feet), FOOT_RADIUS, feet.z - drop, feet.z + STEP_HEIGHT});
}

// Pushes the body out of what it overlaps, sideways, and never so far that its axis could cross a wall.
static bool squeeze(const Barriers *barriers, Vec3 from, Vec3 *feet) {
    for (int32_t tries = 0; tries < 6; tries++) {
        const Cylinder body = pedestrian_body(*feet);
        const Contact contact = barriers_touch(barriers, &body);
        if (contact.depth <= 0)
            return vec2_distance(plan_of(from), body.axis) < 0.8 * BODY_RADIUS;
        *feet = space_along(*feet, vec3_at(contact.way_out, 0), contact.depth + CLEAR_GAP);
    }
    return false;
}

static bool is_open_ground(const Barriers *barriers, Vec2 position) {
    const City *city = barriers->index->city;
    return box_contains(box_grow((Box){{0, 0}, city->graph.size}, -BORDER), position) &&
           (!site_is_water(city->site, position) || barriers_indoors(barriers, position));
}

// Goes as near to `target` as there is room, up on to any step there.
static bool move_to(Pedestrian *pedestrian, const Barriers *barriers, Vec3 target) {
    const Vec3 from = pedestrian->feet;
    for (int32_t tries = 0; tries < 3 && squeeze(barriers, from, &target); tries++) {
        const double floor = floor_under(barriers, (Vec3){target.x, target.y, fmax(from.z, target.z)}, 1);
        if (floor > from.z + STEP_HEIGHT + CLEAR_GAP ||
            (!is_open_ground(barriers, plan_of(target)) && is_open_ground(barriers, plan_of(from))))
            return false;
        if (floor <= target.z + 1e-6) {
            pedestrian->feet = target;
            return true;
        }
        target.z = floor;
    }
    return false;
}

// Shores and cliffs have no triangles to slide along, so a way past them is felt for.
static void stride(Pedestrian *pedestrian, const Barriers *barriers, Vec2 step) {
    static const double swerves[] = {0, 35, -35, 70, -70};
    for (int32_t i = 0; i < COUNT_OF(swerves); i++) {
        const double swerve = radians(swerves[i]);
        const Vec3 way = vec3_at(vec2_rotate(step, swerve), 0);
        if (move_to(pedestrian, barriers, space_along(pedestrian->feet, way, cos(swerve))))
            return;
    }
}

static void rise_or_fall(Pedestrian *pedestrian, const Barriers *barriers, double seconds) {
    pedestrian->climb = fmax(pedestrian->climb - GRAVITY * seconds, -FASTEST_FALL);
    Vec3 target = pedestrian->feet;
    const double floor = floor_under(barriers, target, 1);
    // Feet keep to stairs and slopes on the way down.
    const double reach = pedestrian->standing ? STEP_HEIGHT : -pedestrian->climb * seconds;
    pedestrian->standing = pedestrian->climb <= 0 && target.z - reach <= floor;
    target.z = pedestrian->standing ? floor : target.z + pedestrian->climb * seconds;
    if (fabs(target.z - pedestrian->feet.z) > 1e-6 && !move_to(pedestrian, barriers, target)) {
        pedestrian->standing = pedestrian->climb <= 0; // wedged, or else the head hit the ceiling
        pedestrian->climb = 0;
    }
    if (pedestrian->standing)
        pedestrian->climb = 0;
}

static void tick(Pedestrian *pedestrian, const Barriers *barriers, Vec2 wish, double seconds) {
    const bool was_standing = pedestrian->standing;
    const double was_at = pedestrian->feet.z;
    pedestrian->velocity =
        vec2_lerp(pedestrian->velocity, wish, 1 - exp(-seconds * (was_standing ? GRIP : AIR_GRIP)));
    if (vec2_length(pedestrian->velocity) > 0.01)
        stride(pedestrian, barriers, vec2_scale(pedestrian->velocity, seconds));
    rise_or_fall(pedestrian, barriers, seconds);
    if (was_standing && pedestrian->standing)
        pedestrian->crouch += pedestrian->feet.z - was_at;
    pedestrian->crouch = clamp(pedestrian->crouch * exp(-seconds * RECOVERY), -0.08, STEP_HEIGHT);
}

void pedestrian_advance(Pedestrian *pedestrian, Barriers *barriers, Vec2 wish, bool jump, double seconds) {
    const double span = fmin(seconds, LONGEST_FRAME);
    const int32_t ticks = (int32_t)ceil(span / LONGEST_TICK);
    if (jump && pedestrian->standing) {
        pedestrian->climb = JUMP_SPEED;
        pedestrian->standing = false;
    }
    const Vec2 within_reason = vec2_scale(vec2_unit(wish), fmin(vec2_length(wish), RUNNING_SPEED));
    Box gathered = EMPTY_BOX;
    for (int32_t i = 0; i < ticks; i++) {
        if (!box_contains(gathered, plan_of(pedestrian->feet))) {
            gathered = box_around(plan_of(pedestrian->feet), 0.5);
            barriers_gather(barriers, box_grow(gathered, 3 * BODY_RADIUS));
        }
        tick(pedestrian, barriers, within_reason, span / ticks);
    }
}

static bool stand_under(Barriers *barriers, Vec3 eye, Vec3 *feet) {
    barriers_gather(barriers, box_around(plan_of(eye), 3 * BODY_RADIUS));
    const Vec3 from = vec3_at(plan_of(eye), eye.z - EYE_HEIGHT);
    *feet = vec3_at(plan_of(eye), floor_under(barriers, from, LONGEST_DROP));
    const bool over_a_roof = barriers_indoors(barriers, plan_of(eye)) && feet->z < from.z - LONGEST_DROP;
    const Cylinder body = pedestrian_body(*feet);
    return !over_a_roof && is_open_ground(barriers, body.axis) && barriers_touch(barriers, &body).depth <= 0;
}

Pedestrian pedestrian_at(Barriers *barriers, Vec3 eye) {
    const RoadGraph *graph = &barriers->index->city->graph;
    Pedestrian pedestrian = {.standing = true};
    if (stand_under(barriers, eye, &pedestrian.feet) || !graph->streets.count)
        return pedestrian;
    const StreetPlace place = nearest_street_place(graph, plan_of(eye));
    for (int32_t tries = 0; tries < 20; tries++) {
        const double shift = tries % 2 ? tries : -tries;
        const Vec2 point =
            path_point_at(&graph->streets.items[place.street].line, place.along + shift / 2, NULL);
        if (stand_under(barriers, vec3_at(point, city_index_ground(barriers->index, point) + EYE_HEIGHT),
                        &pedestrian.feet))
            break;
    }
    return pedestrian;
}
