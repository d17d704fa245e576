#include "tests/support/check.h"

#include "core/random.h"
#include "tests/extrude/ground/ground_checks.h"

Mesh ground_mesh(const City *city, DetailMix mix) {
    Tiles tiles = tiles_new(city);
    Mesh mesh = {0};
    for (int32_t tile = 0; tile < tiles.columns * tiles.rows; tile++) {
        const bool odd = (tile % tiles.columns + tile / tiles.columns) % 2;
        const Detail detail = mix == ALL_HIGH || (mix == CHEQUERED && odd) ? DETAIL_HIGH : DETAIL_LOW;
        tile_mesh_layers(&tiles, tile, detail, NULL, (Mesh *[]){&mesh, &mesh, &mesh, NULL});
    }
    tiles_free(&tiles);
    return mesh;
}

static const Vertex *corner_of(const Mesh *mesh, int32_t first, int32_t corner) {
    return &mesh->vertices.items[mesh->indices.items[first + corner % 3]];
}

static Vec2 plan_of(const Vertex *vertex) {
    return (Vec2){vertex->position[0], vertex->position[1]};
}

void check_sound(const Mesh *mesh) {
    for (int32_t i = 0; i < mesh->vertices.count; i++) {
        const Vertex *vertex = &mesh->vertices.items[i];
        const float *p = vertex->position, *n = vertex->normal;
        require(isfinite(p[0] + p[1] + p[2] + vertex->uv[0] + vertex->uv[1]), "vertex %d is not finite", i);
        assert_near(n[0] * n[0] + n[1] * n[1] + n[2] * n[2], 1, 1e-5);
    }
    for (int32_t i = 0; i < mesh->indices.count; i += 3) {
        const Vertex *first = corner_of(mesh, i, 0);
        const float *a = first->position, *b = corner_of(mesh, i, 1)->position,
                    *c = corner_of(mesh, i, 2)->position;
        double area = 0, facing = 0;
        for (int32_t axis = 0; axis < 3; axis++) {
            const int32_t u = (axis + 1) % 3, v = (axis + 2) % 3;
            const double part = (double)(b[u] - a[u]) * (c[v] - a[v]) - (double)(b[v] - a[v]) * (c[u] - a[u]);
            area += fabs(part);
            // A smooth surface's normals need only be on the right side of it, seen from above.
            facing += first->material == MATERIAL_METAL || fabs(first->normal[2]) < 0.01 || axis == 2
                          ? part * first->normal[axis]
                          : 0;
        }
        require(area > 0 && facing > 0,
                "a %s triangle is flat or turned over: %.3f %.3f %.3f, %.3f %.3f %.3f, %.3f %.3f %.3f",
                material_info(first->material)->name, a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2]);
    }
}

static bool is_surface(Material material) {
    return material == MATERIAL_GROUND || material == MATERIAL_WATER || material == MATERIAL_ASPHALT ||
           material == MATERIAL_PAVING || material == MATERIAL_COBBLES || material == MATERIAL_PLAIN;
}

typedef struct {
    float ends[6];
} Seam;

static Seam seam_between(const Vertex *from, const Vertex *to) {
    const float *a = from->position, *b = to->position;
    return (Seam){{a[0], a[1], a[2], b[0], b[1], b[2]}};
}

static int compare_seams(const void *first, const void *second) {
    const float *a = ((const Seam *)first)->ends, *b = ((const Seam *)second)->ends;
    for (int32_t i = 0; i < 6; i++)
        if (a[i] != b[i])
            return a[i] < b[i] ? -1 : 1;
    return 0;
}

void check_no_cracks(const Mesh *mesh, Vec2 size) {
    ARRAY(Seam) seams = {0};
    for (int32_t i = 0; i < mesh->indices.count; i++)
        array_push(&seams, seam_between(corner_of(mesh, i - i % 3, i), corner_of(mesh, i - i % 3, i + 1)));
    require(seams.count > 0, "the mesh is empty");
    array_sort(&seams, compare_seams);
    const Box inside = box_grow((Box){{0, 0}, size}, -0.008); // the mesh ends on a multiple of 1/64 m
    for (int32_t i = 0; i < mesh->indices.count; i++) {
        const Vertex *from = corner_of(mesh, i - i % 3, i), *to = corner_of(mesh, i - i % 3, i + 1);
        if (!is_surface(from->material) || from->normal[2] == 0 ||
            !box_contains(inside, vec2_lerp(plan_of(from), plan_of(to), 0.5)))
            continue;
        const Seam wanted = seam_between(to, from);
        require(bsearch(&wanted, seams.items, (size_t)seams.count, sizeof wanted, compare_seams),
                "a crack in %s from %.3f, %.3f to %.3f, %.3f", material_info(from->material)->name,
                from->position[0], from->position[1], to->position[0], to->position[1]);
    }
    array_free(&seams);
}

// ---- probes

static void probe_triangle(const Mesh *mesh, int32_t first, Probe *probe) {
    double total = 0, height = 0;
    for (int32_t i = 0; i < 3; i++) {
        const Vec2 from = plan_of(corner_of(mesh, first, i)), to = plan_of(corner_of(mesh, first, i + 1));
        // Nudged, so that a point on a round number is on one side of an edge there.
        const double weight =
            vec2_cross(vec2_sub(to, from), vec2_sub(vec2_add(probe->at, (Vec2){1e-7, 3.1e-7}), from));
        if (weight <= 0)
            return;
        total += weight;
        height += weight * corner_of(mesh, first, i + 2)->position[2];
    }
    const Vertex *vertex = corner_of(mesh, first, 0);
    probe->water |= vertex->material == MATERIAL_WATER;
    probe->surfaces += vertex->material != MATERIAL_WATER;
    if (height / total > probe->height) {
        probe->height = height / total;
        probe->material = vertex->material;
        probe->colour =
            (uint32_t)vertex->colour[0] << 16 | (uint32_t)vertex->colour[1] << 8 | vertex->colour[2];
    }
}

static int compare_eastings(const void *first, const void *second) {
    const double a = (*(Probe *const *)first)->at.x, b = (*(Probe *const *)second)->at.x;
    return (a > b) - (a < b);
}

void probe_mesh(const Mesh *mesh, Probe *probes, int32_t count) {
    ARRAY(Probe *) sorted = {0};
    for (int32_t i = 0; i < count; i++) {
        probes[i] = (Probe){.at = probes[i].at, .height = -INFINITY};
        array_push(&sorted, &probes[i]);
    }
    array_sort(&sorted, compare_eastings);
    for (int32_t first = 0; first < mesh->indices.count; first += 3) {
        if (!is_surface(corner_of(mesh, first, 0)->material))
            continue;
        Box box = EMPTY_BOX;
        for (int32_t i = 0; i < 3; i++)
            box = box_add(box, plan_of(corner_of(mesh, first, i)));
        int32_t low = 0;
        for (int32_t high = sorted.count; low < high;)
            if (sorted.items[(low + high) / 2]->at.x < box.low.x)
                low = (low + high) / 2 + 1;
            else
                high = (low + high) / 2;
        for (; low < sorted.count && sorted.items[low]->at.x <= box.high.x; low++)
            if (sorted.items[low]->at.y >= box.low.y && sorted.items[low]->at.y <= box.high.y)
                probe_triangle(mesh, first, sorted.items[low]);
    }
    array_free(&sorted);
}

Probe probe_at(const Mesh *mesh, Vec2 at) {
    Probe probe = {.at = at};
    probe_mesh(mesh, &probe, 1);
    return probe;
}

typedef ARRAY(Probe) Probes;

// A coarse mesh moves kerbs and shores a little, so the height may be that of a point close by.
static void check_height(const Site *site, Probe probe, double tolerance) {
    require(probe.surfaces == 1 || (probe.surfaces == 0 && probe.water), "%d surfaces at %.3f, %.3f",
            probe.surfaces, probe.at.x, probe.at.y);
    const double wanted = site_height(site, probe.at);
    double error = fabs(probe.height - wanted);
    for (int32_t i = 0; i < 24 && error > tolerance; i++)
        error =
            fabs(probe.height - site_height(site, vec2_along(probe.at, vec2_from_angle(i), 0.02 * (i + 1))));
    require(error <= tolerance, "%s at %.3f, %.3f is %.3f m off the site's height",
            material_info(probe.material)->name, probe.at.x, probe.at.y, probe.height - wanted);
}

void check_streets_are_paved(const City *city, const Mesh *mesh, double tolerance) {
    const Box map = box_grow((Box){{0, 0}, city->graph.size}, -0.1);
    Probes probes = {0};
    for (int32_t i = 0; i < city->graph.streets.count; i++) {
        const Street *street = &city->graph.streets.items[i];
        const int32_t count = (int32_t)(path_length(&street->line) / 1.5);
        for (int32_t j = 0; j < count; j++) {
            Vec2 onward;
            const Vec2 middle = path_point_at(&street->line, 1.5 * (j + 0.5), &onward);
            const Vec2 at =
                vec2_along(middle, vec2_left(onward), (j % 5 - 2) / 2.0 * (street->width / 2 - 0.45));
            if (box_contains(map, at))
                array_push(&probes, (Probe){.at = at});
        }
    }
    probe_mesh(mesh, probes.items, probes.count);
    for (int32_t i = 0; i < probes.count; i++) {
        const Probe probe = probes.items[i];
        require(probe.material != MATERIAL_GROUND && probe.material != MATERIAL_WATER,
                "%s shows in the street at %.3f, %.3f", material_info(probe.material)->name, probe.at.x,
                probe.at.y);
        check_height(city->site, probe, tolerance);
    }
    array_free(&probes);
}

void check_mesh_follows_site(const City *city, const Mesh *mesh, double tolerance) {
    Probe probes[3000];
    Random random = random_stream(1);
    for (int32_t i = 0; i < COUNT_OF(probes); i++) {
        probes[i].at.x = random_between(&random, 0.1, city->graph.size.x - 0.1);
        probes[i].at.y = random_between(&random, 0.1, city->graph.size.y - 0.1);
    }
    probe_mesh(mesh, probes, COUNT_OF(probes));
    for (int32_t i = 0; i < COUNT_OF(probes); i++)
        check_height(city->site, probes[i], tolerance);
}

void check_ground(const City *city, DetailMix mix) {
    Mesh mesh = ground_mesh(city, mix);
    check_sound(&mesh);
    check_no_cracks(&mesh, city->graph.size);
    check_streets_are_paved(city, &mesh, mix == ALL_HIGH ? KERB_HEIGHT : 0.4);
    check_mesh_follows_site(city, &mesh, mix == ALL_HIGH ? 0.3 : FOOTING_DEPTH);
    mesh_free(&mesh);
}
