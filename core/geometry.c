#include "core/geometry.h"

Box box_add(Box box, Vec2 point) {
    return (Box){{point.x < box.low.x ? point.x : box.low.x, point.y < box.low.y ? point.y : box.low.y},
                 {point.x > box.high.x ? point.x : box.high.x, point.y > box.high.y ? point.y : box.high.y}};
}

Box box_grow(Box box, double margin) {
    return (Box){{box.low.x - margin, box.low.y - margin}, {box.high.x + margin, box.high.y + margin}};
}

bool box_contains(Box box, Vec2 point) {
    return box_overlaps(box, (Box){point, point});
}

bool box_overlaps(Box a, Box b) {
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

double segment_nearest(Vec2 from, Vec2 to, Vec2 point) {
    const Vec2 span = vec2_sub(to, from);
    const double squared = vec2_dot(span, span);
    return squared > 0 ? clamp(vec2_dot(vec2_sub(point, from), span) / squared, 0, 1) : 0;
}

double segment_distance(Vec2 from, Vec2 to, Vec2 point) {
    return vec2_distance(point, vec2_lerp(from, to, segment_nearest(from, to, point)));
}

bool lines_meet(Vec2 a_from, Vec2 a_to, Vec2 b_from, Vec2 b_to, double *along_a, double *along_b) {
    const Vec2 a = vec2_sub(a_to, a_from), b = vec2_sub(b_to, b_from), between = vec2_sub(b_from, a_from);
    const double turn = vec2_cross(a, b);
    if (turn * turn <= 1e-24 * vec2_dot(a, a) * vec2_dot(b, b))
        return false;
    *along_a = vec2_cross(between, b) / turn;
    *along_b = vec2_cross(between, a) / turn;
    return true;
}

Path path_copy(const Path *path) {
    return (Path){memory_copy(path->items, (size_t)path->count, sizeof(Vec2)), path->count, path->count};
}

void path_reverse(Path *path) {
    for (int32_t i = 0, j = path->count - 1; i < j; i++, j--) {
        const Vec2 swapped = path->items[i];
        path->items[i] = path->items[j];
        path->items[j] = swapped;
    }
}

double path_length(const Path *path) {
    double length = 0;
    for (int32_t i = 1; i < path->count; i++)
        length += vec2_distance(path->items[i - 1], path->items[i]);
    return length;
}

Box path_box(const Path *path) {
    Box box = EMPTY_BOX;
    for (int32_t i = 0; i < path->count; i++)
        box = box_add(box, path->items[i]);
    return box;
}

Vec2 path_point_at(const Path *path, double distance, Vec2 *direction) {
    Vec2 from = path->items[0], to = from;
    double length = 0;
    for (int32_t i = 1; i < path->count && (i == 1 || distance > length); i++) {
        distance -= length;
        from = to;
        to = path->items[i];
        length = vec2_distance(from, to);
    }
    if (direction)
        *direction = vec2_unit(vec2_sub(to, from));
    return length > 0 ? vec2_lerp(from, to, clamp(distance / length, 0, 1)) : to;
}

void paths_free(Paths *paths) {
    for (int32_t i = 0; i < paths->count; i++)
        array_free(&paths->items[i]);
    array_free(paths);
}

// Twice the area of the triangle from the ring's first point to edge `index`. Measuring from a point of
// the ring keeps small shapes exact far from the origin.
static double fan_area(const Path *ring, int32_t index) {
    return vec2_cross(vec2_sub(ring->items[index], ring->items[0]),
                      vec2_sub(ring->items[index + 1], ring->items[0]));
}

double ring_area(const Path *ring) {
    double twice = 0;
    for (int32_t i = 1; i + 1 < ring->count; i++)
        twice += fan_area(ring, i);
    return twice / 2;
}

Vec2 ring_centroid(const Path *ring) {
    Vec2 sum = {0};
    double total = 0;
    for (int32_t i = 1; i + 1 < ring->count; i++) {
        const double weight = fan_area(ring, i);
        sum = vec2_along(sum, vec2_add(ring->items[0], vec2_add(ring->items[i], ring->items[i + 1])),
                         weight / 3);
        total += weight;
    }
    if (total != 0)
        return vec2_scale(sum, 1 / total);
    return ring->count ? ring->items[0] : sum;
}

bool ring_contains(const Path *ring, Vec2 point) {
    bool inside = false;
    for (int32_t i = 0; i < ring->count; i++) {
        const Vec2 a = ring->items[i], b = ring_next(ring, i);
        if ((a.y > point.y) != (b.y > point.y) && point.x < lerp(a.x, b.x, (point.y - a.y) / (b.y - a.y)))
            inside = !inside;
    }
    return inside;
}

Polygon polygon_from_box(Box box) {
    Vec2 corners[] = {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
    return (Polygon){.outline = path_copy(&(Path){corners, 4, 4})};
}

Polygon polygon_copy(const Polygon *polygon) {
    Polygon copy = {.outline = path_copy(&polygon->outline)};
    for (int32_t i = 0; i < polygon->holes.count; i++)
        array_push(&copy.holes, path_copy(&polygon->holes.items[i]));
    return copy;
}

double polygon_area(const Polygon *polygon) {
    double area = ring_area(&polygon->outline);
    for (int32_t i = 0; i < polygon->holes.count; i++)
        area += ring_area(&polygon->holes.items[i]);
    return area;
}

bool polygon_contains(const Polygon *polygon, Vec2 point) {
    bool inside = ring_contains(&polygon->outline, point);
    for (int32_t i = 0; inside && i < polygon->holes.count; i++)
        inside = !ring_contains(&polygon->holes.items[i], point);
    return inside;
}

void polygon_free(Polygon *polygon) {
    array_free(&polygon->outline);
    paths_free(&polygon->holes);
}

void polygons_free(Polygons *polygons) {
    for (int32_t i = 0; i < polygons->count; i++)
        polygon_free(&polygons->items[i]);
    array_free(polygons);
}
