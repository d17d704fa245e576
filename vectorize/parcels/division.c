#include "vectorize/parcels/division.h"

#include "vectorize/blocks/tidy.h"

// Twice the area over the perimeter, which is the width of a long strip.
static const double LEAST_THICKNESS = 2.5;
static const double LEAST_PARCEL_AREA = 0.5, KEY_CELL = 1;

Plot division_plot_of(Division *division, const Polygon *shape) {
    const int32_t count = polygon_ring_count(shape);
    const Plot plot = {ARENA_NEW(&division->arena, Rim, count), count, polygon_area(shape)};
    for (int32_t r = 0; r < count; r++) {
        const Path *ring = polygon_ring(shape, r);
        plot.rims[r] = (Rim){*ring, ARENA_NEW(&division->arena, bool, ring->count)};
        for (int32_t i = 0; i < ring->count; i++)
            plot.rims[r].fronts[i] = kerbs_street_along(division->kerbs, ring->items[i], ring_next(ring, i),
                                                        &division->found) >= 0;
    }
    return plot;
}

bool division_allows(const Division *division, const Plot *plot) {
    return plot->area >= division->def->least_area && plot_frontage(plot) >= division->def->least_frontage;
}

// How far it reaches behind whichever of its fronts has most behind it.
static double depth_of(const Parcel *parcel) {
    const Path *ring = &parcel->shape.outline;
    double depth = 0;
    for (int32_t i = 0; i < ring->count; i++) {
        const Vec2 along = vec2_unit(vec2_sub(ring_next(ring, i), ring->items[i]));
        for (int32_t j = 0; parcel->frontage.items[i] != NO_STREET && j < ring->count; j++)
            depth = fmax(depth, vec2_cross(along, vec2_sub(ring->items[j], ring->items[i])));
    }
    return depth;
}

// Takes the shape. `fronts` may be NULL; otherwise only the edges that it marks can face a street.
static void add_parcel(Division *division, Polygon shape, const bool *fronts, ParcelUse use) {
    const double area = polygon_area(&shape);
    if (area < LEAST_PARCEL_AREA) {
        polygon_free(&shape);
        return;
    }
    if (area < division->def->least_area || 2 * area < LEAST_THICKNESS * polygon_perimeter(&shape) ||
        (use == PARCEL_LOT && shape.holes.count))
        use = PARCEL_GREEN;
    const Path *ring = &shape.outline;
    Parcel parcel = {.shape = shape, .block = division->block, .use = use, .inner = true};
    parcel.key = key_at(division->key, ring_centroid(ring), KEY_CELL);
    parcel.frontage =
        (Indices){memory_resize(NULL, (size_t)ring->count, sizeof(int32_t)), ring->count, ring->count};
    for (int32_t i = 0; i < ring->count; i++) {
        parcel.frontage.items[i] =
            fronts && !fronts[i]
                ? NO_STREET
                : kerbs_street_along(division->kerbs, ring->items[i], ring_next(ring, i), &division->found);
        parcel.inner = parcel.inner && parcel.frontage.items[i] == NO_STREET;
    }
    if (use == PARCEL_LOT && !parcel.inner && depth_of(&parcel) < division->def->least_depth)
        parcel.use = PARCEL_GREEN;
    array_push(division->parcels, parcel);
}

void division_keep(Division *division, const Plot *plot, ParcelUse use) {
    Polygon shape = {.outline = path_copy(&plot->rims[0].ring)};
    for (int32_t r = 1; r < plot->rim_count; r++)
        array_push(&shape.holes, path_copy(&plot->rims[r].ring));
    if (polygon_is_plain(&shape)) {
        add_parcel(division, shape, plot->rims[0].fronts, use);
        return;
    }
    Polygons pieces = {0};
    polygon_tidy(division->geos, shape, 0, &pieces);
    for (int32_t i = 0; i < pieces.count; i++)
        add_parcel(division, pieces.items[i], NULL, use);
    array_free(&pieces);
}
