#include "extrude/mesh/ground/furniture.h"

#include "extrude/mesh/ground/finishes.h"

// Metres.
static const double LONGEST_ARCH = 22;
static const double OVERHANG = 0.35;    // of the deck, past the arches
static const double PIER_HALF = 0.9;    // along the bridge
static const double CUTWATER = 1.3;     // how far a pier's point stands out
static const double FOUNDATION = 0.5;   // below the water
static const double CROWN_DEPTH = 0.15; // of the arch, below the deck
static const double SPRINGING = 0.15;   // above the water

enum { LOW_ARCH_SLICES = 4, HIGH_ARCH_SLICES = 12 };

// A section across the bridge.
typedef struct {
    Vec2 middle, onward;
    Vec2 left, right;
    double water;
    double top; // within the deck, however coarsely that is meshed
} Cut;

static Cut cut_at(const Site *site, const Street *bridge, double along) {
    const double reach = bridge->width / 2, half = fmax(reach - OVERHANG, reach / 2);
    Cut cut = {.middle = path_point_at(&bridge->line, along, NULL)};
    // From some way to each side, so that cuts fan round a bend and do not cross.
    cut.onward = vec2_unit(vec2_sub(path_point_at(&bridge->line, along + reach, NULL),
                                    path_point_at(&bridge->line, along - reach, NULL)));
    cut.left = vec2_along(cut.middle, vec2_left(cut.onward), half);
    cut.right = vec2_along(cut.middle, vec2_left(cut.onward), -half);
    cut.water = site_water_level(site, cut.middle);
    cut.top =
        fmin(site_relief(site, cut.left).land, site_relief(site, cut.right).land) - 0.7 * DECK_THICKNESS;
    return cut;
}

// `share` of the way from one pier to the next.
static double soffit_height(Cut cut, double share) {
    const double crown = cut.top - 0.3 * DECK_THICKNESS - CROWN_DEPTH;
    return lerp(fmin(cut.water + SPRINGING, crown), crown, sqrt(fmax(0, 4 * share * (1 - share))));
}

static void add_slice(Cut a, Cut b, double under_a, double under_b, Mesh *mesh) {
    const Vec3 left[] = {vec3_at(b.left, under_b), vec3_at(a.left, under_a), vec3_at(a.left, a.top),
                         vec3_at(b.left, b.top)};
    const Vec3 right[] = {vec3_at(a.right, under_a), vec3_at(b.right, under_b), vec3_at(b.right, b.top),
                          vec3_at(a.right, a.top)};
    mesh_add_face(mesh, left, NULL, 4, MASONRY);
    mesh_add_face(mesh, right, NULL, 4, MASONRY);
    // Twisted where the bridge bends, so not one face.
    mesh_add_face(mesh, (Vec3[]){left[1], left[0], right[1]}, NULL, 3, SOFFIT);
    mesh_add_face(mesh, (Vec3[]){left[1], right[1], right[0]}, NULL, 3, SOFFIT);
}

static void add_arch(const Site *site, const Street *bridge, double from, double to, int32_t slices,
                     Mesh *mesh) {
    Cut before = cut_at(site, bridge, from);
    double under_before = soffit_height(before, 0);
    for (int32_t i = 1; i <= slices; i++) {
        const double share = (1 - cos(M_PI * i / slices)) / 2;
        const Cut after = cut_at(site, bridge, lerp(from, to, share));
        const double under_after = soffit_height(after, share);
        add_slice(before, after, under_before, under_after, mesh);
        before = after;
        under_before = under_after;
    }
}

// Where the bridge ends, a pier is only the plain foot of its last arch.
static void add_pier(Cut cut, bool pointed, Mesh *mesh) {
    const Vec2 along = vec2_scale(cut.onward, PIER_HALF);
    const Vec2 point = vec2_scale(vec2_left(cut.onward), pointed ? CUTWATER : 0);
    const Vec2 plan[] = {vec2_sub(cut.right, along), vec2_sub(cut.right, point), vec2_add(cut.right, along),
                         vec2_add(cut.left, along),  vec2_add(cut.left, point),  vec2_sub(cut.left, along)};
    Vec3 top[COUNT_OF(plan)];
    for (int32_t i = 0; i < COUNT_OF(plan); i++) {
        mesh_add_wall(mesh, plan[i], plan[(i + 1) % COUNT_OF(plan)], cut.water - FOUNDATION, cut.top,
                      MASONRY);
        top[i] = vec3_at(plan[i], cut.top);
    }
    if (pointed)
        mesh_add_face(mesh, top, NULL, COUNT_OF(top), MASONRY);
}

static bool is_over_water(const Site *site, Vec2 position) {
    return covers_have(site_plan_covers_at(site_plan(site), position), COVER_WATER);
}

void arches_mesh(const Site *site, const Street *bridge, int32_t tile, Detail detail, Mesh *mesh) {
    const double length = path_length(&bridge->line);
    if (length < 4 * PIER_HALF)
        return;
    const int32_t count = (int32_t)ceil(length / LONGEST_ARCH);
    for (int32_t i = 0; i < count; i++) {
        const double from = length * i / count, to = length * (i + 1) / count;
        const Vec2 middle = path_point_at(&bridge->line, (from + to) / 2, NULL);
        if (site_plan_tile_at(site_plan(site), middle) != tile)
            continue;
        add_arch(site, bridge, from + PIER_HALF, to - PIER_HALF,
                 detail == DETAIL_LOW ? LOW_ARCH_SLICES : HIGH_ARCH_SLICES, mesh);
        const Cut first = cut_at(site, bridge, from), last = cut_at(site, bridge, to);
        add_pier(first, i > 0 && is_over_water(site, first.middle), mesh);
        if (i == count - 1)
            add_pier(last, false, mesh);
    }
}
