#include "extrude/mesh/ground/surface.h"

#include "extrude/mesh/ground/fit.h"
#include "extrude/mesh/ground/refine.h"
#include "extrude/terrain/site/stroke.h"

// Metres.
static const double KERBSTONE_WIDTH = 0.22;
static const double LEAST_QUAY_HEIGHT = 0.3; // a lower shore comes right down to the water

enum { MOST_EDGE_SAMPLES = 128 };

static Relief relief_mix(Relief from, Relief to, double share) {
    return (Relief){lerp(from.land, to.land, share), lerp(from.water, to.water, share),
                    lerp(from.sand, to.sand, share)};
}

static Relief on_shore(Relief relief) {
    if (relief.land < relief.water + LEAST_QUAY_HEIGHT)
        relief.land = relief.water;
    return relief;
}

// ---- edges that follow the relief

typedef struct {
    const Fit *fit;
    Covers left, right;
    Spot spots[MOST_EDGE_SAMPLES + 1];
    Relief reliefs[MOST_EDGE_SAMPLES + 1];
} Profile;

static void split_profile(const Profile *profile, int32_t first, int32_t last, Edges *edges) {
    int32_t worst = -1;
    double greatest = 1;
    for (int32_t i = first + 1; i < last; i++) {
        const Relief meshed =
            relief_mix(profile->reliefs[first], profile->reliefs[last], (double)(i - first) / (last - first));
        const double error = fmax(misfit(profile->fit, profile->left, profile->reliefs[i], meshed),
                                  misfit(profile->fit, profile->right, profile->reliefs[i], meshed));
        if (error > greatest) {
            greatest = error;
            worst = i;
        }
    }
    if (worst < 0) {
        array_push(edges, (Edge){profile->spots[first], profile->spots[last], profile->left, profile->right});
        return;
    }
    split_profile(profile, first, worst, edges);
    split_profile(profile, worst, last, edges);
}

static void drape_edge(const Surface *surface, Edge edge, Edges *edges) {
    const bool on_border = runs_along_border(edge.from, edge.to, surface->sheet->size);
    const Fit *fit = on_border ? &BORDER_FIT : fit_of(surface);
    const Vec2 span = {edge.to.x - edge.from.x, edge.to.y - edge.from.y};
    const int32_t count =
        min_int((int32_t)ceil(vec2_length(span) / STEPS_PER_METRE / fit->spacing), MOST_EDGE_SAMPLES);
    if (count < 2 || site_is_level(surface->site)) {
        array_push(edges, edge);
        return;
    }
    // The same way as from the tile across the border, and with the same covers on both sides.
    if (span.x + span.y < 0)
        edge = (Edge){edge.to, edge.from, edge.right, edge.left};
    const bool shore = !on_border && covers_are_open_water(edge.left) != covers_are_open_water(edge.right);
    Profile profile;
    profile.fit = fit;
    profile.left = edge.left ? edge.left : edge.right;
    profile.right = edge.right ? edge.right : edge.left;
    for (int32_t i = 0; i <= count; i++) {
        profile.spots[i] = (Spot){edge.from.x + (edge.to.x - edge.from.x) * i / count,
                                  edge.from.y + (edge.to.y - edge.from.y) * i / count};
        const Relief relief = relief_at(surface, profile.spots[i]);
        profile.reliefs[i] = shore ? on_shore(relief) : relief;
    }
    const int32_t first = edges->count;
    split_profile(&profile, 0, count, edges);
    for (int32_t i = first; i < edges->count; i++) {
        edges->items[i].left = edge.left;
        edges->items[i].right = edge.right;
    }
}

static void drape_sheet(const Surface *surface, const Sheet *sheet, Edges *edges) {
    Edges straight = {0};
    edges_of_sheet(sheet, &straight);
    for (int32_t i = 0; i < straight.count; i++)
        drape_edge(surface, straight.items[i], edges);
    array_free(&straight);
}

static void add_kerbstones(const Boundary *boundary, Sheet *kerbs) {
    if (!boundary->right ||
        cover_is_sunk(covers_top(boundary->left)) == cover_is_sunk(covers_top(boundary->right)))
        return;
    Path line = {0}, ring = {0};
    for (int32_t i = 0; i < boundary->line.count; i++)
        array_push(&line, sheet_position(kerbs, boundary->line.items[i]));
    Spine spine = {0};
    spine_along(&line, 0, INFINITY, KERBSTONE_WIDTH, &spine);
    for (int32_t end = 0; end < 2 && spine.count; end++) { // so that it leaves the tile at its full width
        Knot *knot = end ? &array_last(&spine) : spine.items;
        if (spot_on_border(end ? array_last(&boundary->line) : boundary->line.items[0], kerbs->size))
            knot->at = vec2_along(knot->at, vec2_unit(vec2_sub(knot->at, knot[end ? -1 : 1].at)), 2);
    }
    stroke_spine(&spine, KERBSTONE_WIDTH / 2, &ring);
    sheet_add_inside(kerbs, &ring, COVER_KERB);
    array_free(&spine);
    array_free(&ring);
    array_free(&line);
}

static void collect_edges(const Surface *surface, const Sheet *land_use, Edges *edges) {
    const Fit *fit = fit_of(surface);
    Sheet kerbs = {.origin = surface->sheet->origin, .size = surface->sheet->size};
    Boundaries boundaries = {0};
    boundaries_find(surface->sheet, land_use, &boundaries);
    for (int32_t i = 0; i < boundaries.count; i++) {
        Boundary *boundary = &boundaries.items[i];
        boundary_simplify(boundary, kerbs.size,
                          covers_are_street(boundary->left) ? fit->street_line : fit->land_line);
        const Spot *line = boundary->line.items;
        for (int32_t j = 1; j < boundary->line.count; j++)
            drape_edge(surface, (Edge){line[j - 1], line[j], boundary->left, boundary->right}, edges);
        if (surface->detail != DETAIL_LOW)
            add_kerbstones(boundary, &kerbs);
    }
    drape_sheet(surface, &kerbs, edges);
    boundaries_free(&boundaries);
    sheet_free(&kerbs);
}

static void measure_vertices(Surface *surface) {
    const Triangulation *net = &surface->net;
    array_reserve(&surface->reliefs, net->vertices.count);
    for (int32_t i = 0; i < net->vertices.count; i++)
        array_push(&surface->reliefs,
                   i < FRAME_CORNERS ? (Relief){0} : relief_at(surface, net->vertices.items[i]));
    for (int32_t side = 0; side < net->sides.count; side++) {
        if (!covers_are_open_water(covers_left_of(net, side)))
            continue;
        for (int32_t end = 0; end < 2; end++) {
            const int32_t vertex = end ? side_end(net, side) : side_start(net, side);
            // The neighbouring tile knows only of the water along the border.
            if (!covers_right_of(net, side) ||
                !spot_on_border(net->vertices.items[vertex], surface->sheet->size))
                surface->reliefs.items[vertex] = on_shore(surface->reliefs.items[vertex]);
        }
    }
}

Surface surface_new(const Site *site, int32_t tile, const Sheet *land_use, const Sheet *paint,
                    Detail detail) {
    Surface surface = {.site = site, .sheet = &site_plan(site)->sheets[tile], .detail = detail};
    Edges edges = {0};
    collect_edges(&surface, land_use, &edges);
    drape_sheet(&surface, paint, &edges);
    surface.net = overlay_edges(&edges, surface.sheet->size);
    array_free(&edges);
    measure_vertices(&surface);
    if (!site_is_level(site))
        surface_refine(&surface);
    return surface;
}

void surface_free(Surface *surface) {
    triangulation_free(&surface->net);
    array_free(&surface->reliefs);
}
