// What a painter can learn about streets from pixels alone, whoever painted them. All in metres; directions
// are unit vectors.
#pragma once

#include "walkers/brush.h"

// A street as it looks at one place.
typedef struct {
    Vec2 centre, direction;
    double width;
} StreetShape;

static inline bool probe_on_map(const Canvas *canvas, Vec2 position) {
    const Vec2 size = canvas_size(canvas);
    return position.x >= 0 && position.y > 0 && position.x < size.x && position.y <= size.y;
}

bool probe_is_street(const InkMap *ink, Vec2 position);

// The distance to the first street pixel, or to the first that is not one; `reach` if there is none so near.
// Beyond the map there is neither.
double probe_to_street(const InkMap *ink, Vec2 from, Vec2 direction, double reach);
double probe_to_ground(const InkMap *ink, Vec2 from, Vec2 direction, double reach);

// The street that a ray has just entered at `entry`.
StreetShape probe_street(const InkMap *ink, Vec2 entry, Vec2 direction);

// How far along `street` the nearest side street opens on the side that `side` points to. The distance is
// negative against the street's direction, and NAN if there is none within `reach`.
double probe_side_street(const InkMap *ink, const StreetShape *street, Vec2 side, double reach);

// Whether `street` ends within `reach` that way, and the middle of its cap if so.
bool probe_dead_end(const InkMap *ink, const StreetShape *street, Vec2 direction, double reach, Vec2 *end);

// Whether this is the very end of the street.
bool probe_is_end(const InkMap *ink, const StreetShape *street);

typedef ARRAY(StreetShape) StreetShapes;

// Adds samples of all streets in the box, about `stride` apart.
void probe_survey(const InkMap *ink, Box box, double stride, StreetShapes *found);

// Whether most of that circle, which may be a point, lies on streets.
bool probe_is_ring(const InkMap *ink, Vec2 centre, double radius);

// Whether no street lies within `radius`.
bool probe_is_open(const InkMap *ink, Vec2 position, double radius);

// The street's normal on the side that `side` points to.
static inline Vec2 street_normal(const StreetShape *street, Vec2 side) {
    const Vec2 normal = vec2_left(street->direction);
    return vec2_dot(normal, side) < 0 ? vec2_scale(normal, -1) : normal;
}

// The sine of the angle between a heading and the street.
static inline double street_sine(const StreetShape *street, Vec2 heading) {
    return fabs(vec2_cross(street->direction, heading));
}
