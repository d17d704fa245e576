#include "extrude/terrain/site/corners.h"

#include "extrude/terrain/cross_section.h"

// Metres.
static const double LONGEST_CORNER = 110; // along the streets, from one end of a corner to the other
static const double SLACK = 0.5;          // how far past the end of a side the wheel may touch its line
static const double GRAZE = 0.04;         // how far the wheel may cut into a third side

static const double LEAST_TURN = 0.3;   // radians
static const double SMALL_WHEEL = 0.35; // tried where the full one does not fit, as on a small island
enum { SIDES_WATCHED = 10 };            // beyond each end of a corner

// A straight length of street, with the block on its left.
typedef struct {
    Vec2 from, to;     // on the street's line
    Vec2 kerb, onward; // the kerb's start and unit direction
    double length;     // of the kerb
    double half, pavement;
    Arm arm;          // in the whole graph
    double along;     // metres from the arm's junction to `from`
    double remaining; // metres from `from` to the street's other end
    bool ends_at_fork, ends_rounded;
} Side;

typedef ARRAY(Side) Face;

typedef struct {
    int32_t first, last; // the sides that it touches; `last` may run past the face's count
    Vec2 centre;
    double radius, turn;
    double on_first, on_last; // where it touches, as a share of each side
} Wheel;

static Side *side_of(const Face *face, int32_t index) {
    return &face->items[(index % face->count + face->count) % face->count];
}

static void add_sides(const Network *roadways, Arm arm, Face *face) {
    const RoadGraph *graph = &roadways->graph;
    const Street *street = &graph->streets.items[arm.street];
    const double total = path_length(&street->line);
    double along = 0;
    for (int32_t i = 1; i < roadways->spines[arm.street].count; i++) {
        const Knot a = network_knot(roadways, arm, i - 1), b = network_knot(roadways, arm, i);
        const Vec2 left = vec2_left(vec2_unit(vec2_sub(b.at, a.at)));
        const Vec2 kerb = vec2_along(a.at, left, a.half),
                   span = vec2_sub(vec2_along(b.at, left, b.half), kerb);
        array_push(face, (Side){.from = a.at,
                                .to = b.at,
                                .kerb = kerb,
                                .onward = vec2_unit(span),
                                .length = vec2_length(span),
                                .half = fmax(a.half, b.half),
                                .pavement = street_pavement_width(street),
                                .arm = {roadways->sources.items[arm.street], arm.outgoing},
                                .along = along,
                                .remaining = total - along});
        along += vec2_distance(a.at, b.at);
    }
    if (face->count)
        array_last(face).ends_at_fork =
            graph->junctions.items[arm_junction(graph, arm_opposite(arm))].degree > 2;
}

// As large as leaves most of the pavement's width between the kerb and the block's own corner.
static double corner_radius(double turn, double pavement) {
    const double openness = cos(turn / 2);
    return pavement * fmin(4, (1 - 0.65 * openness) / (1 - openness));
}

static bool touch_both(const Face *face, double scale, Wheel *wheel) {
    const Side *a = side_of(face, wheel->first), *b = side_of(face, wheel->last);
    const double sine = vec2_cross(a->onward, b->onward), cosine = vec2_dot(a->onward, b->onward);
    if (sine < (cosine > 0 ? LEAST_TURN : 0.01))
        return false;
    wheel->turn = atan2(sine, cosine);
    wheel->radius = scale * corner_radius(wheel->turn, fmin(a->pavement, b->pavement));
    const Vec2 start = vec2_along(a->kerb, vec2_left(a->onward), wheel->radius);
    const Vec2 between = vec2_sub(vec2_along(b->kerb, vec2_left(b->onward), wheel->radius), start);
    const double on_a = vec2_cross(between, b->onward) / sine, on_b = vec2_cross(between, a->onward) / sine;
    wheel->centre = vec2_along(start, a->onward, on_a);
    wheel->on_first = clamp(on_a / a->length, 0, 1);
    wheel->on_last = clamp(on_b / b->length, 0, 1);
    return on_a > -SLACK && on_a < a->length + SLACK && on_b > -SLACK && on_b < b->length + SLACK;
}

static bool is_clear(const Face *face, const Wheel *wheel) {
    for (int32_t i = wheel->first - SIDES_WATCHED; i <= wheel->last + SIDES_WATCHED; i++) {
        const Side *side = side_of(face, i);
        const Vec2 end = vec2_along(side->kerb, side->onward, side->length);
        if (segment_distance(side->kerb, end, wheel->centre) < wheel->radius - GRAZE)
            return false;
    }
    return true;
}

// A wheel also sticks in the neck of a block, but what lies beyond that is no corner.
static bool is_in_corner(const Face *face, const Wheel *wheel) {
    const Vec2 inward =
        vec2_unit(vec2_sub(side_of(face, wheel->first)->onward, side_of(face, wheel->last)->onward));
    for (int32_t i = wheel->first; i < wheel->last; i++) {
        const Side *side = side_of(face, i);
        const Vec2 offset = vec2_sub(side->to, wheel->centre);
        if (vec2_dot(inward, offset) < 0 || fabs(vec2_cross(inward, offset)) > wheel->radius + 2 * side->half)
            return false;
    }
    return true;
}

static void outline_corner(const Face *face, const Wheel *wheel, Path *ring) {
    const Side *a = side_of(face, wheel->first), *b = side_of(face, wheel->last);
    ring->count = 0;
    path_add_arc(ring, wheel->centre, vec2_scale(vec2_left(b->onward), -1), -wheel->turn, wheel->radius,
                 wheel->radius);
    array_push(ring, vec2_lerp(a->from, a->to, wheel->on_first));
    for (int32_t i = wheel->first; i < wheel->last; i++)
        array_push(ring, side_of(face, i)->to);
    array_push(ring, vec2_lerp(b->from, b->to, wheel->on_last));
}

static void raise_setback(double *setbacks, Arm arm, double metres) {
    setbacks[arm_slot(arm)] = fmax(setbacks[arm_slot(arm)], metres);
}

static void note_corner(const Face *face, const Wheel *wheel, double *setbacks) {
    const Side *a = side_of(face, wheel->first), *b = side_of(face, wheel->last);
    for (int32_t i = wheel->first; i < wheel->last; i++) {
        Side *before = side_of(face, i);
        const Side *after = side_of(face, i + 1);
        before->ends_rounded = true;
        if (!before->ends_at_fork)
            continue;
        const bool from_first = before->arm.street == a->arm.street,
                   to_last = after->arm.street == b->arm.street;
        raise_setback(setbacks, arm_opposite(before->arm),
                      from_first ? a->remaining - wheel->on_first * a->length
                                 : before->along + before->remaining);
        raise_setback(setbacks, after->arm,
                      to_last ? b->along + wheel->on_last * b->length : after->remaining);
    }
}

static void roll_wheel(const Face *face, double scale, SitePlan *plan, double *setbacks) {
    Path ring = {0};
    for (int32_t first = 0; first < face->count; first++) {
        double between = 0;
        for (int32_t last = first + 1; last < first + face->count && between < LONGEST_CORNER; last++) {
            if (side_of(face, last - 1)->ends_rounded && scale < 1)
                break;
            Wheel wheel = {.first = first, .last = last};
            if (touch_both(face, scale, &wheel) && is_clear(face, &wheel) && is_in_corner(face, &wheel)) {
                outline_corner(face, &wheel, &ring);
                site_plan_add(plan, &ring, COVER_ROADWAY);
                note_corner(face, &wheel, setbacks);
                break;
            }
            between += side_of(face, last)->length;
        }
    }
    array_free(&ring);
}

void corners_round(const Network *roadways, SitePlan *plan, double *setbacks) {
    const int32_t slots = 2 * roadways->graph.streets.count;
    bool *walked = NEW(bool, slots);
    Face face = {0};
    for (int32_t slot = 0; slot < slots; slot++) {
        face.count = 0;
        for (Arm arm = {slot / 2, slot % 2 == 0}; !walked[arm_slot(arm)];
             arm = arm_next_in_face(&roadways->graph, arm)) {
            walked[arm_slot(arm)] = true;
            add_sides(roadways, arm, &face);
        }
        roll_wheel(&face, 1, plan, setbacks);
        roll_wheel(&face, SMALL_WHEEL, plan, setbacks);
    }
    array_free(&face);
    free(walked);
}
