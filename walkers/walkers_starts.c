// Where the first walkers stand, and which way they face.
#include "walkers/obstacles.h"
#include "walkers/walkers.h"

// More streets than this from one point would make a blob, so with a spacing they start on a ring.
enum { MOST_FROM_A_POINT = 6, TRIES = 200 };

typedef struct {
    const WalkersDef *def;
    const Workplace *place;
    Random *random;
    Agenda *agenda;
    Box box;
    Vec2 centre;
    double any_heading; // radians
} Starts;

// `square` is the angle square to the edge or street that the walker stands on, or NAN.
static Vec2 heading_of(const Starts *starts, int32_t index, double square) {
    const WalkersDef *def = starts->def;
    const double middle = !isnan(def->heading) ? radians(def->heading)
                          : isnan(square)      ? starts->any_heading
                                               : square;
    const double spread = radians(!isnan(def->heading_spread) ? def->heading_spread
                                  : isnan(square)             ? 360
                                                              : 0);
    const double share = !def->fan            ? random_unit(starts->random) - 0.5
                         : spread >= 2 * M_PI ? (double)index / def->count
                         : def->count > 1     ? (double)index / (def->count - 1) - 0.5
                                              : 0;
    return vec2_from_angle(middle + share * spread);
}

static void add(const Starts *starts, Tip tip) {
    agenda_add(
        starts->agenda,
        (Proposal){.tip = tip, .priority = -INFINITY, .level = starts->def->level, .aim = tip.heading});
}

static double ring_radius(const WalkersDef *def) {
    const bool crowded = def->spacing > 0 && def->count > MOST_FROM_A_POINT;
    return fmax(def->ring,
                crowded ? def->count * (def->spacing + walkers_width(def, def->level)) / (2 * M_PI) : 0);
}

Vec2 walkers_centre(const WalkersDef *def, const Workplace *place) {
    if (def->start != START_POINT)
        return workplace_point(place, def->at);
    return obstacles_town_site(place, def->at, ring_radius(def) + 2 * walkers_width(def, def->level));
}

// False where a street already runs through the point or along the ring.
static bool start_at_point(const Starts *starts, Draft *draft) {
    const WalkersDef *def = starts->def;
    const Workplace *place = starts->place;
    const double width = walkers_width(def, def->level);
    double radius = ring_radius(def);
    const Vec2 centre = starts->centre;
    const bool on_street = probe_is_ring(place->ink, centre, radius);
    if (!on_street && radius > 0 && draft_ring(draft, centre, radius, width))
        draft_paint(draft);
    else if (!on_street)
        radius = 0;
    const int32_t litter = brush_new_street(place->brush);
    const Leaving leaving = on_street ? LEAVING_ANY : radius > 0 ? LEAVING_OWN : LEAVING_KIN;
    for (int32_t i = 0; i < def->count; i++) {
        const Vec2 heading = heading_of(starts, i, NAN);
        Tip tip = tip_new(place, vec2_along(centre, heading, radius), heading, leaving);
        tip.litter = litter;
        add(starts, tip);
    }
    return !on_street;
}

// Each sets out both ways, so that its street does not begin in the middle of nowhere.
static void start_scattered(const Starts *starts, int32_t index) {
    for (int32_t tried = 0; tried < TRIES; tried++) {
        const Vec2 at = random_point(starts->random, starts->box);
        if (!workplace_is_free(starts->place, at))
            continue;
        const Tip ahead = tip_new(starts->place, at, heading_of(starts, index, NAN), LEAVING_KIN);
        Tip back = tip_new(starts->place, at, vec2_scale(ahead.heading, -1), LEAVING_KIN);
        back.litter = ahead.litter;
        add(starts, ahead);
        add(starts, back);
        return;
    }
}

// Looks from a free point for a street, and starts from it back towards that point.
static bool start_on_street(const Starts *starts, int32_t index) {
    const Workplace *place = starts->place;
    const double reach = vec2_distance(starts->box.low, starts->box.high);
    for (int32_t tried = 0; tried < TRIES; tried++) {
        const Vec2 from = random_point(starts->random, starts->box),
                   ray = vec2_from_angle(random_between(starts->random, 0, 2 * M_PI));
        const double distance =
            workplace_is_free(place, from) ? probe_to_street(place->ink, from, ray, reach) : reach;
        if (distance >= reach)
            continue;
        const StreetShape street = probe_street(place->ink, vec2_along(from, ray, distance), ray);
        const Vec2 normal = street_normal(&street, vec2_scale(ray, -1));
        const Vec2 kerb = vec2_along(street.centre, normal, street.width / 2 + 2 * place->canvas->scale);
        if (!workplace_is_free(place, kerb))
            continue;
        add(starts,
            tip_new(place, street.centre, heading_of(starts, index, vec2_angle(normal)), LEAVING_ANY));
        return true;
    }
    return false;
}

// Evenly along that side of the region's box, each moved inwards to the first free ground.
static void start_on_edge(const Starts *starts, int32_t index) {
    const Start edge = starts->def->start;
    const Box box = starts->box;
    const double share = (index + 0.5) / starts->def->count, nudge = starts->place->canvas->scale / 2;
    const Vec2 inward = {(edge == START_WEST) - (edge == START_EAST),
                         (edge == START_SOUTH) - (edge == START_NORTH)};
    Vec2 at = {inward.x == 0  ? lerp(box.low.x, box.high.x, share)
               : inward.x > 0 ? box.low.x
                              : box.high.x,
               inward.y == 0  ? lerp(box.low.y, box.high.y, share)
               : inward.y > 0 ? box.low.y
                              : box.high.y};
    do
        at = vec2_along(at, inward, nudge);
    while (box_contains(box, at) && !workplace_is_free(starts->place, at));
    if (box_contains(box, at))
        add(starts, tip_new(starts->place, at, heading_of(starts, index, vec2_angle(inward)), LEAVING_KIN));
}

bool walkers_add_starts(const WalkersDef *def, Vec2 centre, Draft *draft, Random *random, Agenda *agenda) {
    const Starts starts = {.def = def,
                           .place = draft->place,
                           .random = random,
                           .agenda = agenda,
                           .box = workplace_box(draft->place),
                           .centre = centre,
                           .any_heading = random_between(random, 0, 2 * M_PI)};
    if (def->start == START_POINT)
        return !start_at_point(&starts, draft);
    for (int32_t i = 0; i < def->count; i++)
        if (def->start == START_SCATTERED)
            start_scattered(&starts, i);
        else if (def->start != START_STREETS)
            start_on_edge(&starts, i);
        else if (!start_on_street(&starts, i))
            break;
    return def->start == START_STREETS || def->start == START_SCATTERED;
}
