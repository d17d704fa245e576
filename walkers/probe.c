#include "walkers/probe.h"

enum { CHORDS = 12 };

// Metres. Enough to tell the length of the widest street from its width.
static const double chord_reach = 24;

// Metres beyond the kerb at which side streets are looked for, so that a bend is not taken for one.
static const double side_street_setback = 5;

bool probe_is_street(const Canvas *canvas, Vec2 position) {
    return probe_on_map(canvas, position) && pixel_ink(canvas_pixel_at(canvas, position)) >= STREET_INK;
}

// Beyond the map there is neither street nor ground.
static inline double distance_to(const Canvas *canvas, Vec2 from, Vec2 direction, double reach, bool street) {
    Vec2 at = canvas_to_px(canvas, from);
    const int32_t steps = (int32_t)fmin(reach / canvas->scale, 2 * MOST_SIDE_PX);
    for (int32_t i = 0; i <= steps; i++, at.x += direction.x, at.y -= direction.y) {
        if (at.x < 0 || at.y < 0 || at.x >= canvas->width_px || at.y >= canvas->height_px)
            break;
        const uint32_t pixel = canvas->pixels[canvas_index(canvas, (int32_t)at.x, (int32_t)at.y)];
        if ((pixel_ink(pixel) >= STREET_INK) == street)
            return i * canvas->scale;
    }
    return reach;
}

double probe_to_street(const Canvas *canvas, Vec2 from, Vec2 direction, double reach) {
    return distance_to(canvas, from, direction, reach, true);
}

double probe_to_ground(const Canvas *canvas, Vec2 from, Vec2 direction, double reach) {
    return distance_to(canvas, from, direction, reach, false);
}

// The middle of the run of ink through `inside`.
static Vec2 chord_middle(const Canvas *canvas, Vec2 inside, Vec2 direction, double reach, double *length) {
    const double ahead = probe_to_ground(canvas, inside, direction, reach);
    const double behind = probe_to_ground(canvas, inside, vec2_scale(direction, -1), reach);
    *length = fmax(ahead + behind - canvas->scale, canvas->scale);
    return vec2_along(inside, direction, (ahead - behind) / 2);
}

// A ray that only grazes a street runs along its kerb, where chords say nothing of it.
static Vec2 well_inside(const Canvas *canvas, Vec2 entry, Vec2 direction, double reach) {
    double length;
    const Vec2 inside = chord_middle(canvas, entry, direction, reach, &length), left = vec2_left(direction);
    const Vec2 sideways = vec2_scale(left, 2 * canvas->scale);
    const bool on_left = probe_is_street(canvas, vec2_add(inside, sideways));
    if (on_left == probe_is_street(canvas, vec2_sub(inside, sideways)))
        return inside;
    return chord_middle(canvas, vec2_along(inside, sideways, on_left ? 1 : -1), left, reach, &length);
}

// A street runs the way of its longest chords, and is as wide as its shortest.
StreetShape probe_street(const Canvas *canvas, Vec2 entry, Vec2 direction) {
    const double reach = fmax(chord_reach, 6 * canvas->scale);
    const Vec2 turn = vec2_from_angle(M_PI / CHORDS);
    double length;
    const Vec2 inside = well_inside(canvas, entry, direction, reach / 2);
    StreetShape street = {.centre = inside, .width = INFINITY};
    Vec2 doubled = {0, 0}, chord = {1, 0};
    for (int32_t i = 0; i < CHORDS; i++) {
        const Vec2 middle = chord_middle(canvas, inside, chord, reach, &length);
        if (length < street.width) {
            street.width = length;
            street.centre = middle;
        }
        doubled = vec2_along(doubled, (Vec2){chord.x * chord.x - chord.y * chord.y, 2 * chord.x * chord.y},
                             length * length);
        chord = vec2_along(vec2_scale(chord, turn.x), vec2_left(chord), turn.y);
    }
    street.direction = vec2_from_angle(vec2_angle(doubled) / 2);
    return street;
}

double probe_side_street(const Canvas *canvas, const StreetShape *street, Vec2 side, double reach) {
    const double setback = street->width / 2 + fmax(side_street_setback, 2 * canvas->scale);
    const Vec2 beside = vec2_along(street->centre, street_normal(street, side), setback);
    const double ahead = probe_to_street(canvas, beside, street->direction, reach);
    const double behind = probe_to_street(canvas, beside, vec2_scale(street->direction, -1), reach);
    if (ahead >= reach && behind >= reach)
        return NAN;
    const Vec2 kerb = vec2_along(beside, street->direction, ahead < behind ? ahead : -behind);
    double width;
    const Vec2 middle = chord_middle(canvas, kerb, street->direction, chord_reach, &width);
    return vec2_dot(vec2_sub(middle, beside), street->direction);
}

bool probe_dead_end(const Canvas *canvas, const StreetShape *street, Vec2 direction, double reach,
                    Vec2 *end) {
    const double rest = probe_to_ground(canvas, street->centre, direction, reach);
    if (rest >= reach)
        return false;
    *end = vec2_along(street->centre, direction, rest - street->width / 2);
    const double radius = street->width + 3 * canvas->scale;
    for (int32_t i = -6; i <= 6; i++) {
        const Vec2 round = vec2_along(*end, vec2_rotate(direction, radians(18 * i)), radius);
        if (!probe_on_map(canvas, round) || probe_is_street(canvas, round))
            return false;
    }
    return true;
}

bool probe_is_end(const Canvas *canvas, const StreetShape *street) {
    const double reach = street->width + 2 * canvas->scale;
    Vec2 end;
    return probe_dead_end(canvas, street, street->direction, reach, &end) ||
           probe_dead_end(canvas, street, vec2_scale(street->direction, -1), reach, &end);
}

// Takes the streets that the line crosses more or less squarely; lines the other way take the rest.
static void survey_line(const Canvas *canvas, Vec2 from, Vec2 direction, double length, StreetShapes *found) {
    double along = 0;
    while ((along += probe_to_street(canvas, vec2_along(from, direction, along), direction, length)) <
           length) {
        const Vec2 entry = vec2_along(from, direction, along);
        const StreetShape street = probe_street(canvas, entry, direction);
        if (street_sine(&street, direction) > 0.65)
            array_push(found, street);
        along += probe_to_ground(canvas, entry, direction, length) + canvas->scale;
    }
}

void probe_survey(const Canvas *canvas, Box box, double stride, StreetShapes *found) {
    const Vec2 size = vec2_sub(box.high, box.low), low = vec2_along(box.low, (Vec2){1, 1}, canvas->scale / 2);
    stride = fmax(stride, 4 * canvas->scale);
    for (int32_t i = 0; (i + 0.5) * stride < size.y; i++)
        survey_line(canvas, (Vec2){low.x, low.y + (i + 0.5) * stride}, (Vec2){1, 0}, size.x, found);
    for (int32_t i = 0; (i + 0.5) * stride < size.x; i++)
        survey_line(canvas, (Vec2){low.x + (i + 0.5) * stride, low.y}, (Vec2){0, 1}, size.y, found);
}

bool probe_is_ring(const Canvas *canvas, Vec2 centre, double radius) {
    enum { SAMPLES = 12 };
    int32_t hits = 0;
    for (int32_t i = 0; i < SAMPLES; i++)
        hits += probe_is_street(canvas, vec2_along(centre, vec2_from_angle(2 * M_PI * i / SAMPLES), radius));
    return 2 * hits > SAMPLES;
}

bool probe_is_open(const Canvas *canvas, Vec2 position, double radius) {
    for (int32_t i = 0; i < CHORDS; i++)
        if (probe_to_street(canvas, position, vec2_from_angle(2 * M_PI * i / CHORDS), radius) < radius)
            return false;
    return true;
}
