#include "extrude/mesh/files/region.h"

// A triangle cut by four lines.
enum { MOST_CLIPPED_CORNERS = 7, NOT_KEPT = -1 };
static const double LEAST_SIDE = 1;
// A footprint on the map's border may be over it by rounding.
static const double BORDER_SLACK = 0.01;

bool model_region(const ModelDef *def, Box *region, Error *error) {
    const Vec2 size = def->city->graph.size;
    const Box asked = def->region;
    if (asked.high.x <= asked.low.x || asked.high.y <= asked.low.y) {
        *region = (Box){{0, 0}, size};
        return true;
    }
    *region = (Box){{fmax(asked.low.x, 0), fmax(asked.low.y, 0)},
                    {fmin(asked.high.x, size.x), fmin(asked.high.y, size.y)}};
    return (region->high.x - region->low.x >= LEAST_SIDE && region->high.y - region->low.y >= LEAST_SIDE) ||
           fail(error, "the region misses the map; keep it within 0,0,%g,%g and at least %g m wide", size.x,
                size.y, LEAST_SIDE);
}

bool region_has_building(Box region, const Building *building) {
    const Box box = path_box(&building->footprint.outline);
    region = box_grow(region, BORDER_SLACK);
    return box_contains(region, box.low) && box_contains(region, box.high);
}

static Vertex vertex_between(const Vertex *from, const Vertex *to, double share) {
    Vertex mixed = *from;
    double normal[3], squared = 0;
    for (int i = 0; i < 3; i++) {
        mixed.position[i] = (float)lerp(from->position[i], to->position[i], share);
        mixed.colour[i] = (uint8_t)lround(lerp(from->colour[i], to->colour[i], share));
        normal[i] = lerp(from->normal[i], to->normal[i], share);
        squared += normal[i] * normal[i];
    }
    for (int i = 0; i < 3 && squared > 1e-6; i++)
        mixed.normal[i] = (float)(normal[i] / sqrt(squared));
    for (int i = 0; i < 2; i++)
        mixed.uv[i] = (float)lerp(from->uv[i], to->uv[i], share);
    return mixed;
}

// Keeps the side of `limit` that `sign` points to, along an axis. Returns the new count.
static int32_t clip_face(Vertex *corners, int32_t count, int axis, double limit, double sign) {
    Vertex kept[MOST_CLIPPED_CORNERS + 1];
    int32_t kept_count = 0;
    for (int32_t i = 0; i < count && kept_count < MOST_CLIPPED_CORNERS; i++) {
        const Vertex *from = &corners[i], *to = &corners[(i + 1) % count];
        const double a = sign * (from->position[axis] - limit), b = sign * (to->position[axis] - limit);
        if (a >= 0)
            kept[kept_count++] = *from;
        if (a * b < 0)
            kept[kept_count++] = vertex_between(from, to, a / (a - b));
    }
    count = min_int(kept_count, MOST_CLIPPED_CORNERS);
    for (int32_t i = 0; i < count; i++)
        corners[i] = kept[i];
    return count;
}

static void add_clipped(const Mesh *mesh, const uint32_t *triangle, Box box, Mesh *clipped) {
    Vertex corners[MOST_CLIPPED_CORNERS];
    for (int i = 0; i < 3; i++)
        corners[i] = mesh->vertices.items[triangle[i]];
    int32_t count = clip_face(corners, 3, 0, box.low.x, 1);
    count = clip_face(corners, count, 0, box.high.x, -1);
    count = clip_face(corners, count, 1, box.low.y, 1);
    count = clip_face(corners, count, 1, box.high.y, -1);
    const uint32_t first = (uint32_t)clipped->vertices.count;
    for (int32_t i = 0; count >= 3 && i < count; i++) {
        array_push(&clipped->vertices, corners[i]);
        if (i >= 2)
            mesh_add_triangle(clipped, first, first + (uint32_t)i - 1, first + (uint32_t)i);
    }
}

void mesh_clip(Mesh *mesh, Box box) {
    Mesh clipped = {0};
    int32_t *kept = NEW(int32_t, mesh->vertices.count);
    for (int32_t i = 0; i < mesh->vertices.count; i++) {
        const Vertex *vertex = &mesh->vertices.items[i];
        kept[i] = NOT_KEPT;
        if (box_contains(box, (Vec2){vertex->position[0], vertex->position[1]})) {
            kept[i] = clipped.vertices.count;
            array_push(&clipped.vertices, *vertex);
        }
    }
    for (int32_t i = 0; i < mesh->indices.count; i += 3) {
        const uint32_t *triangle = &mesh->indices.items[i];
        const int32_t a = kept[triangle[0]], b = kept[triangle[1]], c = kept[triangle[2]];
        if (a == NOT_KEPT || b == NOT_KEPT || c == NOT_KEPT)
            add_clipped(mesh, triangle, box, &clipped);
        else
            mesh_add_triangle(&clipped, (uint32_t)a, (uint32_t)b, (uint32_t)c);
    }
    free(kept);
    mesh_free(mesh);
    *mesh = clipped;
}

bool model_may_go_on(const ModelDef *def, Error *error) {
    return !def->cancelled || !*def->cancelled || fail(error, "the export was cancelled");
}

void model_report_meshed(const ModelDef *def) {
    if (def->on_meshed)
        def->on_meshed(def->context);
}
