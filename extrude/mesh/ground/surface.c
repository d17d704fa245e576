#include "extrude/mesh/ground/surface.h"

#include "extrude/terrain/site/stroke.h"

// How far the mesh may stray from the site, in metres but for the sand.
typedef struct {
    double street_line, land_line; // in plan
    double street, land, water;    // in height
    double sand;
    double spacing; // of the points at which the fit is tried
} Fit;

static const Fit LOW_FIT = {0.25, 0.4, 0.12, 0.4, 0.15, 0.6, 4};
static const Fit HIGH_FIT = {0.02, 0.05, 0.025, 0.1, 0.08, 0.25, 2};
static const Fit BORDER_FIT = {0, 0, 0.025, 0.1, 0.08, 0.25, 2};

// Metres.
static const double KERBSTONE_WIDTH = 0.22;
static const double LEAST_QUAY_HEIGHT = 0.3; // a lower shore comes right down to the water
static const double FENCE_CLEARANCE = 0.3;   // a point nearer an edge would only make slivers

enum { MOST_EDGE_SAMPLES = 128, MOST_REFINING_ROUNDS = 40 };

static const Fit *fit_of(const Surface *surface) {
    return surface->detail == DETAIL_LOW ? &LOW_FIT : &HIGH_FIT;
}

static bool is_street(Covers covers) {
    return covers >= cover_bit(COVER_ALLEY);
}

// More than 1 where `meshed` is too far from the truth for these covers.
static double misfit(const Fit *fit, Covers covers, Relief truth, Relief meshed) {
    const double water = covers_have(covers, COVER_WATER) ? fabs(truth.water - meshed.water) / fit->water : 0;
    const double land = fabs(truth.land - meshed.land);
    if (is_street(covers))
        return fmax(water, land / fit->street);
    return covers_have(covers, COVER_WATER)
               ? water
               : fmax(land / fit->land, fabs(truth.sand - meshed.sand) / fit->sand);
}

static Relief relief_mix(Relief from, Relief to, double share) {
    return (Relief){lerp(from.land, to.land, share), lerp(from.water, to.water, share),
                    lerp(from.sand, to.sand, share)};
}

static Relief relief_at(const Surface *surface, Spot spot) {
    return site_relief(surface->site, sheet_position(surface->sheet, spot));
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
                          is_street(boundary->left) ? fit->street_line : fit->land_line);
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

// ---- points within, where the triangles stray

typedef struct {
    Spot spot;
    Relief relief;
    int32_t triangle;   // where it was last found
    int32_t corners[3]; // of that triangle, when `misfit` was measured
    double misfit;
} Sample;
typedef ARRAY(Sample) Samples;

static bool hugs_fence(const Triangulation *net, int32_t side, int64_t turn) {
    const Spot a = side_spot(net, side), b = side_spot(net, side_next(side));
    return net->sides.items[side].fence &&
           (double)turn < FENCE_CLEARANCE * STEPS_PER_METRE * vec2_length((Vec2){b.x - a.x, b.y - a.y});
}

static bool is_current(const Triangulation *net, const Sample *sample) {
    const int32_t first = 3 * sample->triangle;
    return side_start(net, first) == sample->corners[0] && side_start(net, first + 1) == sample->corners[1] &&
           side_start(net, first + 2) == sample->corners[2];
}

static void measure(const Surface *surface, Sample *sample) {
    const Triangulation *net = &surface->net;
    if (is_current(net, sample))
        return;
    sample->triangle = triangulation_find(net, sample->spot, sample->triangle);
    const int32_t first = 3 * sample->triangle;
    int64_t turns[3];
    for (int32_t i = 0; i < 3; i++) {
        turns[i] = spot_turn(side_spot(net, first + i), side_spot(net, side_next(first + i)), sample->spot);
        sample->corners[i] = side_start(net, first + i);
    }
    const double per_turn = 1 / (double)(turns[0] + turns[1] + turns[2]);
    Relief meshed = {0};
    for (int32_t i = 0; i < 3; i++) {
        const Relief corner = surface->reliefs.items[side_start(net, side_previous(first + i))];
        const double share = (double)turns[i] * per_turn;
        meshed = (Relief){meshed.land + share * corner.land, meshed.water + share * corner.water,
                          meshed.sand + share * corner.sand};
    }
    sample->misfit = misfit(fit_of(surface), covers_left_of(net, first), sample->relief, meshed);
    for (int32_t i = 0; i < 3 && sample->misfit > 1; i++)
        if (hugs_fence(net, first + i, turns[i]))
            sample->misfit = 0;
}

static Samples take_samples(const Surface *surface) {
    const int32_t step = (int32_t)(fit_of(surface)->spacing * STEPS_PER_METRE);
    const Spot size = surface->sheet->size;
    Samples samples = {0};
    int32_t row_start = 0;
    for (int32_t y = step / 2; y < size.y; y += step)
        for (int32_t x = step / 2, near = row_start; x < size.x; x += step) {
            near = triangulation_find(&surface->net, (Spot){x, y}, near);
            row_start = x < step ? near : row_start;
            array_push(
                &samples,
                (Sample){.spot = {x, y}, .relief = relief_at(surface, (Spot){x, y}), .triangle = near});
        }
    return samples;
}

// Adds the worst sample of each triangle. False when all fit.
static bool refine_once(Surface *surface, const Samples *samples) {
    Triangulation *net = &surface->net;
    const int32_t triangles = net->covers.count;
    Sample **worst = NEW(Sample *, triangles);
    for (int32_t i = 0; i < samples->count; i++) {
        Sample *sample = &samples->items[i];
        measure(surface, sample);
        if (sample->misfit > (worst[sample->triangle] ? worst[sample->triangle]->misfit : 1))
            worst[sample->triangle] = sample;
    }
    for (int32_t i = 0; i < triangles; i++) {
        if (!worst[i])
            continue;
        measure(surface, worst[i]); // a neighbour's new point may have cured it
        if (worst[i]->misfit > 1 &&
            triangulation_insert(net, worst[i]->spot, worst[i]->triangle) == surface->reliefs.count)
            array_push(&surface->reliefs, worst[i]->relief);
    }
    free(worst);
    return net->covers.count > triangles;
}

static void measure_vertices(Surface *surface) {
    const Triangulation *net = &surface->net;
    array_reserve(&surface->reliefs, net->vertices.count);
    for (int32_t i = 0; i < net->vertices.count; i++)
        array_push(&surface->reliefs,
                   i < FRAME_CORNERS ? (Relief){0} : relief_at(surface, net->vertices.items[i]));
    for (int32_t side = 0; side < net->sides.count; side++)
        if (covers_are_open_water(covers_left_of(net, side)))
            surface->reliefs.items[side_start(net, side)] =
                on_shore(surface->reliefs.items[side_start(net, side)]);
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
    Samples samples = site_is_level(site) ? (Samples){0} : take_samples(&surface);
    for (int32_t round = 0; round < MOST_REFINING_ROUNDS && refine_once(&surface, &samples);)
        round++;
    array_free(&samples);
    return surface;
}

void surface_free(Surface *surface) {
    triangulation_free(&surface->net);
    array_free(&surface->reliefs);
}
