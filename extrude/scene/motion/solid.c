#include "extrude/scene/motion/solid.h"

#include <string.h>

// The cosine of the steepest slope that can be stood on.
static const double LEAST_FLOOR_UPNESS = 0.55;
static const double FINEST_CELL = 1.5;

typedef struct {
    Bounds bounds;
    float corners[3][3];
    bool floor;
} Facet;

// The facets that reach into each cell of a grid are members[starts[cell]] to members[starts[cell + 1]].
struct Solid {
    ARRAY(Facet) facets;
    Bounds bounds;
    double cell;
    int32_t cells[3];
    int32_t *starts, *members;
};

// A block of cells, both ends included.
typedef struct {
    int32_t low[3], high[3];
} Span;

static Vec3 corner_of(const Facet *facet, int32_t corner) {
    return (Vec3){facet->corners[corner][0], facet->corners[corner][1], facet->corners[corner][2]};
}

static Vec3 normal_of(const Facet *facet) {
    const Vec3 first = corner_of(facet, 0);
    return space_cross(space_between(first, corner_of(facet, 1)), space_between(first, corner_of(facet, 2)));
}

static Span span_of(const Solid *solid, const Bounds *bounds) {
    Span span;
    for (int axis = 0; axis < 3; axis++) {
        const double origin = solid->bounds.low[axis], last = solid->cells[axis] - 1;
        span.low[axis] = (int32_t)clamp((bounds->low[axis] - origin) / solid->cell, 0, last);
        span.high[axis] = (int32_t)clamp((bounds->high[axis] - origin) / solid->cell, 0, last);
    }
    return span;
}

static int32_t cell_at(const Solid *solid, int32_t x, int32_t y, int32_t z) {
    return x + solid->cells[0] * (y + solid->cells[1] * z);
}

// Counts each cell's facets into `starts`; once there are `members`, files them from each cell's end.
static void file_facets(Solid *solid) {
    for (int32_t i = 0; i < solid->facets.count; i++) {
        const Span span = span_of(solid, &solid->facets.items[i].bounds);
        for (int32_t z = span.low[2]; z <= span.high[2]; z++)
            for (int32_t y = span.low[1]; y <= span.high[1]; y++)
                for (int32_t x = span.low[0]; x <= span.high[0]; x++) {
                    int32_t *start = &solid->starts[cell_at(solid, x, y, z)];
                    if (solid->members)
                        solid->members[--*start] = i;
                    else
                        ++*start;
                }
    }
}

static void lay_grid(Solid *solid) {
    double volume = 1;
    for (int axis = 0; axis < 3; axis++)
        volume *= solid->bounds.high[axis] - solid->bounds.low[axis] + FINEST_CELL;
    solid->cell = fmax(FINEST_CELL, cbrt(volume / solid->facets.count));
    for (int axis = 0; axis < 3; axis++)
        solid->cells[axis] =
            1 + (int32_t)((solid->bounds.high[axis] - solid->bounds.low[axis]) / solid->cell);
    const int32_t count = solid->cells[0] * solid->cells[1] * solid->cells[2];
    solid->starts = NEW(int32_t, count + 1);
    file_facets(solid);
    for (int32_t cell = 1; cell <= count; cell++)
        solid->starts[cell] += solid->starts[cell - 1];
    solid->members = NEW(int32_t, solid->starts[count]);
    file_facets(solid);
}

Solid *solid_new(const Mesh *mesh, bool walls_only) {
    Solid *solid = NEW(Solid, 1);
    solid->bounds = EMPTY_BOUNDS;
    for (int32_t i = 0; i + 2 < mesh->indices.count; i += 3) {
        Facet facet = {.bounds = EMPTY_BOUNDS};
        for (int32_t corner = 0; corner < 3; corner++) {
            memcpy(facet.corners[corner], mesh->vertices.items[mesh->indices.items[i + corner]].position,
                   sizeof *facet.corners);
            bounds_add(&facet.bounds, facet.corners[corner]);
        }
        const Vec3 normal = normal_of(&facet);
        facet.floor = fabs(normal.z) > LEAST_FLOOR_UPNESS * sqrt(space_dot(normal, normal));
        if (walls_only && facet.floor)
            continue;
        bounds_join(&solid->bounds, &facet.bounds);
        array_push(&solid->facets, facet);
    }
    if (solid->facets.count)
        lay_grid(solid);
    return solid;
}

void solid_free(Solid *solid) {
    if (!solid)
        return;
    array_free(&solid->facets);
    free(solid->starts);
    free(solid->members);
    free(solid);
}

// A convex piece of a facet.
typedef struct {
    Vec3 corners[5];
    int32_t count;
} Slice;

// Keeps what lies above `height` when `side` is 1, and below it when -1.
static Slice cut_at(const Slice *whole, double height, double side) {
    Slice kept = {.count = 0};
    for (int32_t i = 0; i < whole->count; i++) {
        const Vec3 from = whole->corners[i], to = whole->corners[(i + 1) % whole->count];
        const double from_in = (from.z - height) * side, to_in = (to.z - height) * side;
        if (from_in > 0 && kept.count < COUNT_OF(kept.corners))
            kept.corners[kept.count++] = from;
        if ((from_in > 0) != (to_in > 0) && kept.count < COUNT_OF(kept.corners))
            kept.corners[kept.count++] =
                space_along(from, space_along(to, from, -1), from_in / (from_in - to_in));
    }
    return kept;
}

// The facet's point between the cylinder's ends that is nearest to the axis. False when it has none there.
static bool nearest_to_axis(const Facet *facet, const Cylinder *cylinder, Vec3 *nearest) {
    const Slice whole = {{corner_of(facet, 0), corner_of(facet, 1), corner_of(facet, 2)}, 3};
    const Slice upper = cut_at(&whole, cylinder->bottom, 1), slice = cut_at(&upper, cylinder->top, -1);
    double least = INFINITY;
    int32_t lefts = 0, rights = 0;
    for (int32_t i = 0; i < slice.count; i++) {
        const Vec3 from = slice.corners[i], to = slice.corners[(i + 1) % slice.count];
        const double along = segment_nearest(plan_of(from), plan_of(to), cylinder->axis);
        const Vec3 edge = space_along(to, from, -1), point = space_along(from, edge, along);
        const Vec2 gap = vec2_sub(plan_of(point), cylinder->axis);
        const double turn = vec2_cross(plan_of(edge), vec2_sub(cylinder->axis, plan_of(from)));
        lefts += turn > 0;
        rights += turn < 0;
        if (vec2_dot(gap, gap) < least) {
            least = vec2_dot(gap, gap);
            *nearest = point;
        }
    }
    const Vec3 normal = normal_of(facet), first = corner_of(facet, 0);
    if ((lefts >= 3 && !rights) || (rights >= 3 && !lefts))
        if (fabs(normal.z) > 1e-7) {
            const double rise = vec2_dot(plan_of(normal), vec2_sub(plan_of(first), cylinder->axis));
            *nearest = vec3_at(cylinder->axis, first.z + rise / normal.z);
        }
    return least < INFINITY;
}

static bool overlap(const Bounds *a, const Bounds *b) {
    for (int axis = 0; axis < 3; axis++)
        if (a->low[axis] > b->high[axis] || a->high[axis] < b->low[axis])
            return false;
    return true;
}

typedef struct {
    Contact contact;
    double floor;
} Finding;

static bool plane_misses(const Facet *facet, const Cylinder *cylinder) {
    const Vec3 normal = normal_of(facet),
               middle = vec3_at(cylinder->axis, (cylinder->bottom + cylinder->top) / 2);
    const double reach =
        cylinder->radius * vec2_length(plan_of(normal)) + (cylinder->top - middle.z) * fabs(normal.z);
    return fabs(space_dot(normal, space_between(corner_of(facet, 0), middle))) > reach;
}

static void examine(const Facet *facet, const Cylinder *cylinder, Finding *finding) {
    Vec3 nearest = {0};
    if (plane_misses(facet, cylinder) || !nearest_to_axis(facet, cylinder, &nearest))
        return;
    const Vec2 away = vec2_sub(cylinder->axis, plan_of(nearest));
    const double depth = cylinder->radius - vec2_length(away);
    if (depth > finding->contact.depth)
        finding->contact = (Contact){depth, vec2_unit(away)};
    if (depth > 0 && facet->floor)
        finding->floor = fmax(finding->floor, nearest.z);
}

static Finding search(const Solid *solid, const Cylinder *cylinder, bool floors_only) {
    const double slack = 0.01; // for the rounding to floats
    const Bounds reach =
        bounds_of_box(box_grow((Box){cylinder->axis, cylinder->axis}, cylinder->radius + slack),
                      cylinder->bottom - slack, cylinder->top + slack);
    Finding finding = {.floor = -INFINITY};
    if (!overlap(&reach, &solid->bounds))
        return finding;
    const Span span = span_of(solid, &reach);
    for (int32_t z = span.low[2]; z <= span.high[2]; z++)
        for (int32_t y = span.low[1]; y <= span.high[1]; y++) {
            const int32_t end = solid->starts[cell_at(solid, span.high[0], y, z) + 1];
            for (int32_t i = solid->starts[cell_at(solid, span.low[0], y, z)]; i < end; i++) {
                const Facet *facet = &solid->facets.items[solid->members[i]];
                if ((facet->floor || !floors_only) && overlap(&facet->bounds, &reach))
                    examine(facet, cylinder, &finding);
            }
        }
    return finding;
}

void solid_touch(const Solid *solid, const Cylinder *cylinder, Contact *contact) {
    const Contact found = search(solid, cylinder, false).contact;
    if (found.depth > contact->depth)
        *contact = found;
}

double solid_floor(const Solid *solid, const Cylinder *cylinder) {
    return search(solid, cylinder, true).floor;
}
