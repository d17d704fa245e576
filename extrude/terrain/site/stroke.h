// Outlines of thick lines, for a SitePlan. They may cross themselves: what counts is where they wind
// anticlockwise, which makes them far cheaper than the clean outlines of shape_buffer().
#pragma once

#include "core/geometry.h"

typedef struct {
    Vec2 at;
    double half; // metres to each side
} Knot;

// No two knots in a row are at one place.
typedef ARRAY(Knot) Spine;

// Replaces `spine` with the line from `from` to `to` metres along it. It is empty where that has no length.
void spine_along(const Path *line, double from, double to, double half, Spine *spine);

// Replaces `ring`. The ends are flat, but for a tip in the middle that stands out by `tip` metres.
void stroke_spine(const Spine *spine, double tip, Path *ring);

// Appends an arc with both its ends. It starts in the unit `direction` from the centre, turns anticlockwise
// by `turn` radians, and goes from one radius to the other.
void path_add_arc(Path *path, Vec2 centre, Vec2 direction, double turn, double from_radius, double to_radius);

// Replaces `moved` with the ring moved outwards by `margin` metres, with sharp corners cut short.
void ring_grow(const Path *ring, double margin, Path *moved);

// From a corner to where two lines meet that lie 1 m from its edges, along their unit normals. Sharp corners
// are cut short.
Vec2 corner_mitre(Vec2 normal_before, Vec2 normal_after);
