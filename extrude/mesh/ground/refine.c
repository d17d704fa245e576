#include "extrude/mesh/ground/refine.h"

#include "extrude/mesh/ground/fit.h"

// Metres.
static const double FENCE_CLEARANCE = 0.3; // a point nearer an edge would only make slivers
static const double SHARP_BEND = 0.7;      // between the rises to a sample and from it

enum { MOST_ROUNDS = 40 };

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

static void add_sample(const Surface *surface, Spot spot, int32_t near, Samples *samples) {
    const Spot size = surface->sheet->size;
    if (spot.x < size.x && spot.y < size.y)
        array_push(samples, (Sample){.spot = spot,
                                     .relief = relief_at(surface, spot),
                                     .triangle = triangulation_find(&surface->net, spot, near)});
}

// Of the land, from the grid's sample at `index` and those `stride` to each side where there are any.
static double bend_at(const Samples *grid, int32_t index, int32_t stride, bool before, bool after) {
    const Sample *middle = &grid->items[index];
    return fabs(middle[before ? -stride : 0].relief.land + middle[after ? stride : 0].relief.land -
                2 * middle->relief.land);
}

// A grid, with more between where the land bends sharply, as on a bank.
static Samples take_samples(const Surface *surface) {
    const Fit *fit = fit_of(surface);
    const int32_t step = (int32_t)(fit->spacing * STEPS_PER_METRE);
    const int32_t columns = (surface->sheet->size.x + step / 2 - 1) / step;
    const int32_t count = columns * ((surface->sheet->size.y + step / 2 - 1) / step);
    Samples samples = {0};
    array_reserve(&samples, count);
    for (int32_t i = 0; i < count; i++)
        add_sample(surface, (Spot){i % columns * step + step / 2, i / columns * step + step / 2},
                   i ? samples.items[i % columns ? i - 1 : i - columns].triangle : 0, &samples);
    for (int32_t i = 0; i < count; i++) {
        if (bend_at(&samples, i, 1, i % columns > 0, (i + 1) % columns > 0) < SHARP_BEND &&
            bend_at(&samples, i, columns, i >= columns, i + columns < count) < SHARP_BEND)
            continue;
        const Sample middle = samples.items[i];
        for (int32_t j = 0; j < 9; j++)
            if (j != 4)
                add_sample(
                    surface,
                    (Spot){middle.spot.x + (j % 3 - 1) * step / 3, middle.spot.y + (j / 3 - 1) * step / 3},
                    middle.triangle, &samples);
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

void surface_refine(Surface *surface) {
    Samples samples = take_samples(surface);
    for (int32_t round = 0; round < MOST_ROUNDS && refine_once(surface, &samples);)
        round++;
    array_free(&samples);
}
