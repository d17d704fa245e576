#include "walkers/probe.h"

// Directions 15 degrees apart.
enum { CHORDS = 12 };
static const Vec2 chords[CHORDS] = {
    {1, 0},           {0.965926, 0.258819},    {0.866025, 0.5},  {M_SQRT1_2, M_SQRT1_2},
    {0.5, 0.866025},  {0.258819, 0.965926},    {0, 1},           {-0.258819, 0.965926},
    {-0.5, 0.866025}, {-M_SQRT1_2, M_SQRT1_2}, {-0.866025, 0.5}, {-0.965926, 0.258819}};

// Metres. Enough to tell the length of the widest street from its width.
static const double chord_reach = 24;

// Metres beyond the kerb at which side streets are looked for, so that a bend is not taken for one.
static const double side_street_setback = 5;

bool probe_is_street(const InkMap *ink, Vec2 position) {
    return ink_first_street(ink, canvas_to_px(ink->canvas, position), (Vec2){1, 0}, 0) == 0;
}

static int32_t steps_within(const InkMap *ink, double reach) {
    return (int32_t)clamp(reach / ink->scale, 0, 2 * MOST_SIDE_PX);
}

double probe_to_street(const InkMap *ink, Vec2 from, Vec2 direction, double reach) {
    const int32_t step = ink_first_street(ink, canvas_to_px(ink->canvas, from),
                                          (Vec2){direction.x, -direction.y}, steps_within(ink, reach));
    return step < 0 ? reach : step * ink->scale;
}

double probe_to_ground(const InkMap *ink, Vec2 from, Vec2 direction, double reach) {
    const int32_t step = ink_first_ground(ink, canvas_to_px(ink->canvas, from),
                                          (Vec2){direction.x, -direction.y}, steps_within(ink, reach));
    return step < 0 ? reach : step * ink->scale;
}

// The middle of the run of ink through `inside`.
static Vec2 chord_middle(const InkMap *ink, Vec2 inside, Vec2 direction, double reach, double *length) {
    const double ahead = probe_to_ground(ink, inside, direction, reach);
    const double behind = probe_to_ground(ink, inside, vec2_scale(direction, -1), reach);
    *length = fmax(ahead + behind - ink->scale, ink->scale);
    return vec2_along(inside, direction, (ahead - behind) / 2);
}

// The middle of the ray's way across the street, unless that leads on into a side street opposite.
static Vec2 across_street(const InkMap *ink, Vec2 entry, Vec2 direction, double reach) {
    double length, at_entry, at_middle;
    const Vec2 middle = chord_middle(ink, entry, direction, reach, &length);
    const double depth = vec2_distance(entry, middle);
    if (depth <= 2 * ink->scale)
        return middle;
    const Vec2 shallow = vec2_lerp(entry, middle, 1.5 * ink->scale / depth);
    chord_middle(ink, shallow, vec2_left(direction), reach, &at_entry);
    chord_middle(ink, middle, vec2_left(direction), reach, &at_middle);
    return at_middle < 0.8 * at_entry ? shallow : middle;
}

// A ray that only grazes a street runs along its kerb, where chords say nothing of it.
static Vec2 well_inside(const InkMap *ink, Vec2 entry, Vec2 direction, double reach) {
    double length;
    const Vec2 inside = across_street(ink, entry, direction, reach), left = vec2_left(direction);
    const Vec2 sideways = vec2_scale(left, 2 * ink->scale);
    const bool on_left = probe_is_street(ink, vec2_add(inside, sideways));
    if (on_left == probe_is_street(ink, vec2_sub(inside, sideways)))
        return inside;
    return chord_middle(ink, vec2_along(inside, sideways, on_left ? 1 : -1), left, reach, &length);
}

// A street runs the way of its longest chords, and is as wide as its shortest.
StreetShape probe_street(const InkMap *ink, Vec2 entry, Vec2 direction) {
    const double reach = fmax(chord_reach, 6 * ink->scale);

    double length;
    const Vec2 inside = well_inside(ink, entry, direction, reach / 2);
    StreetShape street = {.centre = inside, .width = INFINITY};
    Vec2 doubled = {0, 0};
    for (int32_t i = 0; i < CHORDS; i++) {
        const Vec2 chord = chords[i];
        const Vec2 middle = chord_middle(ink, inside, chord, reach, &length);
        if (length < street.width) {
            street.width = length;
            street.centre = middle;
        }
        doubled = vec2_along(doubled, (Vec2){chord.x * chord.x - chord.y * chord.y, 2 * chord.x * chord.y},
                             length * length);
    }
    street.direction = vec2_from_angle(vec2_angle(doubled) / 2);
    return street;
}

double probe_side_street(const InkMap *ink, const StreetShape *street, Vec2 side, double reach) {
    const double setback = street->width / 2 + fmax(side_street_setback, 2 * ink->scale);
    const Vec2 beside = vec2_along(street->centre, street_normal(street, side), setback);
    const double ahead = probe_to_street(ink, beside, street->direction, reach);
    const double behind = probe_to_street(ink, beside, vec2_scale(street->direction, -1), reach);
    if (ahead >= reach && behind >= reach)
        return NAN;
    const Vec2 kerb = vec2_along(beside, street->direction, ahead < behind ? ahead : -behind);
    double width;
    const Vec2 middle = chord_middle(ink, kerb, street->direction, chord_reach, &width);
    return vec2_dot(vec2_sub(middle, beside), street->direction);
}

bool probe_dead_end(const InkMap *ink, const StreetShape *street, Vec2 direction, double reach, Vec2 *end) {
    const double rest = probe_to_ground(ink, street->centre, direction, reach);
    if (rest >= reach)
        return false;
    *end = vec2_along(street->centre, direction, rest - street->width / 2);
    const double radius = street->width + 3 * ink->scale;
    for (int32_t i = -6; i <= 6; i++) {
        const Vec2 round = vec2_along(*end, vec2_rotate(direction, radians(18 * i)), radius);
        if (!probe_on_map(ink->canvas, round) || probe_is_street(ink, round))
            return false;
    }
    return true;
}

bool probe_is_end(const InkMap *ink, const StreetShape *street) {
    const double reach = street->width + 2 * ink->scale;
    Vec2 end;
    return probe_dead_end(ink, street, street->direction, reach, &end) ||
           probe_dead_end(ink, street, vec2_scale(street->direction, -1), reach, &end);
}

// Takes the streets that the line crosses more or less squarely; lines the other way take the rest.
static void survey_line(const InkMap *ink, Vec2 from, Vec2 direction, double length, StreetShapes *found) {
    double along = 0;
    while ((along += probe_to_street(ink, vec2_along(from, direction, along), direction, length)) < length) {
        const Vec2 entry = vec2_along(from, direction, along);
        const StreetShape street = probe_street(ink, entry, direction);
        if (street_sine(&street, direction) > 0.65)
            array_push(found, street);
        along += probe_to_ground(ink, entry, direction, length) + ink->scale;
    }
}

void probe_survey(const InkMap *ink, Box box, double stride, StreetShapes *found) {
    const Vec2 size = vec2_sub(box.high, box.low), low = vec2_along(box.low, (Vec2){1, 1}, ink->scale / 2);
    stride = fmax(stride, 4 * ink->scale);
    for (int32_t i = 0; (i + 0.5) * stride < size.y; i++)
        survey_line(ink, (Vec2){low.x, low.y + (i + 0.5) * stride}, (Vec2){1, 0}, size.x, found);
    for (int32_t i = 0; (i + 0.5) * stride < size.x; i++)
        survey_line(ink, (Vec2){low.x + (i + 0.5) * stride, low.y}, (Vec2){0, 1}, size.y, found);
}

bool probe_is_ring(const InkMap *ink, Vec2 centre, double radius) {
    enum { SAMPLES = 12 };
    int32_t hits = 0;
    for (int32_t i = 0; i < SAMPLES; i++)
        hits += probe_is_street(ink, vec2_along(centre, vec2_from_angle(2 * M_PI * i / SAMPLES), radius));
    return 2 * hits > SAMPLES;
}

bool probe_is_open(const InkMap *ink, Vec2 position, double radius) {
    // Every fifth ray in turn: when one is clear, its neighbours are likely to be.
    for (int32_t i = 0; i < 2 * CHORDS; i += 2) {
        const int32_t ray = 5 * i % (2 * CHORDS);
        if (probe_to_street(ink, position, vec2_scale(chords[ray % CHORDS], ray < CHORDS ? 1 : -1), radius) <
            radius)
            return false;
    }
    return true;
}
