#include "extrude/buildings/style/part.h"

#include <string.h>

enum { CYLINDER, CONE, DOME, PEDIMENT, ARCH, AWNING };
enum { ROUND_SIDES = 8 };

const char *const part_names[BUILT_IN_PARTS + 1] = {"cylinder", "cone",   "dome", "pediment",
                                                    "arch",     "awning", NULL};

static void add_triangle(Part *part, Vec3 a, Vec3 b, Vec3 c) {
    array_push(part, a);
    array_push(part, b);
    array_push(part, c);
}

static Vec3 on_ring(Vec2 radius_and_height, int32_t side) {
    const Vec2 way = vec2_from_angle(2 * M_PI * (side % ROUND_SIDES) / ROUND_SIDES);
    return (Vec3){0.5 + radius_and_height.x * way.x, radius_and_height.y, 0.5 - radius_and_height.x * way.y};
}

// `profile` is radius and height, from the foot of the axis to its head.
static Part turned(const Vec2 *profile, int32_t count) {
    Part part = {0};
    for (int32_t i = 1; i < count; i++)
        for (int32_t side = 0; side < ROUND_SIDES; side++) {
            const Vec2 low = profile[i - 1], high = profile[i];
            if (low.x > 0)
                add_triangle(&part, on_ring(low, side), on_ring(low, side + 1), on_ring(high, side + 1));
            if (high.x > 0)
                add_triangle(&part, on_ring(low, side), on_ring(high, side + 1), on_ring(high, side));
        }
    return part;
}

// `profile` is convex and anticlockwise, as seen from the front, or from the left when `sideways`.
static Part drawn_out(const Vec2 *profile, int32_t count, bool sideways) {
    Vec3 near[ROUND_SIDES], far[ROUND_SIDES];
    for (int32_t i = 0; i < count; i++) {
        const Vec2 at = profile[i];
        near[i] = sideways ? (Vec3){0, at.y, at.x} : (Vec3){at.x, at.y, 1};
        far[i] = sideways ? (Vec3){1, at.y, at.x} : (Vec3){at.x, at.y, 0};
    }
    Part part = {0};
    for (int32_t i = 0; i < count; i++) {
        const int32_t next = (i + 1) % count;
        add_triangle(&part, near[i], far[i], far[next]);
        add_triangle(&part, near[i], far[next], near[next]);
        if (i >= 2) {
            add_triangle(&part, near[0], near[i - 1], near[i]);
            add_triangle(&part, far[0], far[i], far[i - 1]);
        }
    }
    return part;
}

Part part_built_in(int32_t index) {
    switch (index) {
    case CYLINDER:
        return turned((Vec2[]){{0, 0}, {0.5, 0}, {0.5, 1}, {0, 1}}, 4);
    case CONE:
        return turned((Vec2[]){{0, 0}, {0.5, 0}, {0, 1}}, 3);
    case DOME:
        return turned((Vec2[]){{0, 0}, {0.5, 0}, {0.44, 0.48}, {0.26, 0.86}, {0, 1}}, 5);
    case PEDIMENT:
        return drawn_out((Vec2[]){{0, 0}, {1, 0}, {0.5, 1}}, 3, false);
    case ARCH:
        return drawn_out((Vec2[]){{0, 0}, {1, 0}, {0.9, 0.59}, {0.65, 1}, {0.35, 1}, {0.1, 0.59}}, 6, false);
    default:
        return drawn_out((Vec2[]){{0, 0.8}, {1, 0}, {1, 0.22}, {0, 1}}, 4, true);
    }
}

// ---- OBJ

static const char *skip_blanks(const char *at) {
    return at + strspn(at, " \t\r");
}

static bool ends_line(const char *at) {
    return *at == '\0' || *at == '\n' || *at == '#';
}

static bool read_vertex(const char *at, Part *vertices, Error *error) {
    double xyz[3];
    for (int32_t i = 0; i < 3; i++) {
        at = skip_blanks(at);
        char *end;
        xyz[i] = strtod(at, &end);
        if (ends_line(at) || end == at || !(fabs(xyz[i]) < 1e9))
            return fail(error, "a vertex needs three numbers");
        at = end;
    }
    array_push(vertices, (Vec3){xyz[0], xyz[1], xyz[2]});
    return true;
}

static bool read_face(const char *at, const Part *vertices, Part *part, Error *error) {
    Vec3 first = {0}, previous = {0};
    int32_t count = 0;
    for (at = skip_blanks(at); !ends_line(at); at = skip_blanks(at + strcspn(at, " \t\r\n")), count++) {
        const long number = strtol(at, NULL, 10);
        if (number == 0 || number > vertices->count || number < -vertices->count)
            return fail(error, "a face names a vertex that is not among the %d before it", vertices->count);
        const Vec3 corner = vertices->items[number > 0 ? number - 1 : vertices->count + number];
        if (part->count >= 3 * MOST_PART_TRIANGLES && count >= 2)
            return fail(error, "a part may have %d triangles at most; simplify it", MOST_PART_TRIANGLES);
        if (count >= 2)
            add_triangle(part, first, previous, corner);
        first = count ? first : corner;
        previous = corner;
    }
    return count >= 3 || fail(error, "a face needs three vertices");
}

static double share_of(double value, double low, double high) {
    return high - low > 1e-12 ? (value - low) / (high - low) : 0.5;
}

static void fill_cube(Part *part) {
    Vec3 low = part->items[0], high = low;
    for (int32_t i = 1; i < part->count; i++) {
        const Vec3 at = part->items[i];
        low = (Vec3){fmin(low.x, at.x), fmin(low.y, at.y), fmin(low.z, at.z)};
        high = (Vec3){fmax(high.x, at.x), fmax(high.y, at.y), fmax(high.z, at.z)};
    }
    for (int32_t i = 0; i < part->count; i++) {
        Vec3 *at = &part->items[i];
        *at = (Vec3){share_of(at->x, low.x, high.x), share_of(at->y, low.y, high.y),
                     share_of(at->z, low.z, high.z)};
    }
}

bool part_read_obj(const char *path, const char *text, Part *part, Error *error) {
    Part vertices = {0};
    bool ok = true;
    int32_t line = 0;
    for (const char *at = text; ok && *at; at += *at == '\n') {
        line++;
        at = skip_blanks(at);
        if (at[0] == 'v' && skip_blanks(at + 1) > at + 1)
            ok = read_vertex(at + 1, &vertices, error);
        else if (at[0] == 'f' && skip_blanks(at + 1) > at + 1)
            ok = read_face(at + 1, &vertices, part, error);
        at += strcspn(at, "\n");
    }
    array_free(&vertices);
    if (!ok)
        return fail(error, "%s:%d: %s", path, line, error->message);
    if (!part->count)
        return fail(error, "%s has no faces; export it as a Wavefront OBJ mesh", path);
    fill_cube(part);
    return true;
}
