#include "extrude/terrain/site/earthworks.h"

// Metres.
static const double UNCARVED_WATER_LEVEL = -0.75; // for water on a terrain that knows of none
static const double BANK_WIDTH = 3, LEAST_BANK_HEIGHT = 0.3;
static const double VERGE = 0.75;              // of level ground beside a street
static const double QUAY = 1.5, NO_QUAY = 4.5; // a street this near the water stands on a wall
static const double BLEND_LENGTH = 2.5;        // over which one stretch of street hands over to the next

static bool on_map_edge(Vec2 a, Vec2 b, Vec2 size) {
    const Box box = box_add((Box){a, a}, b), inside = box_grow((Box){{0, 0}, size}, -0.02);
    return !box_overlaps(box, inside);
}

static void add_shore(const Path *ring, Vec2 map_size, Stretches *shores) {
    for (int32_t i = 0; i < ring->count; i++)
        if (!on_map_edge(ring->items[i], ring_next(ring, i), map_size))
            stretches_add(shores, ring->items[i], ring_next(ring, i), 0, 0, 0);
}

Earthworks earthworks_new(const Terrain *terrain, const Polygons *water, Vec2 map_size) {
    Earthworks earthworks = {.terrain = terrain};
    for (int32_t i = 0; i < water->count; i++) {
        add_shore(&water->items[i].outline, map_size, &earthworks.shores);
        for (int32_t hole = 0; hole < water->items[i].holes.count; hole++)
            add_shore(&water->items[i].holes.items[hole], map_size, &earthworks.shores);
    }
    stretches_file(&earthworks.shores, map_size);
    return earthworks;
}

void earthworks_free(Earthworks *earthworks) {
    stretches_free(&earthworks->shores);
    stretches_free(&earthworks->streets);
}

double earthworks_water_level(const Earthworks *earthworks, Vec2 position) {
    const HeightGrid *levels = &earthworks->terrain->water_level;
    return levels->samples ? heights_at(levels, position) : UNCARVED_WATER_LEVEL;
}

static double squared(double value) {
    return value * value;
}

typedef struct {
    double height;
    double distance; // from the nearest street's side, held to 0..STRETCH_REACH
} StreetLevel;

// Each stretch is a plane that is level across. Their weights fall so steeply past a stretch's sides that a
// street has its own height alone, yet smoothly, so that junctions and bends have no steps.
static StreetLevel street_level(const Stretches *streets, Vec2 position) {
    const int32_t *found = NULL;
    const int32_t count = stretches_near(streets, position, &found);
    double sum = 0, weights = 0, nearest = STRETCH_REACH;
    for (int32_t i = 0; i < count; i++) {
        const Stretch *stretch = &streets->list.items[found[i]];
        const Vec2 offset = vec2_sub(position, stretch->from);
        const double along = vec2_dot(offset, stretch->onward),
                     across = fabs(vec2_cross(offset, stretch->onward));
        const double past = along - clamp(along, 0, stretch->length), beside = across - stretch->half;
        const double distance = clamp(sqrt(past * past + across * across) - stretch->half, 0, STRETCH_REACH);
        const double fall =
            squared(1 + squared(past / BLEND_LENGTH)) * (beside > 0 ? squared(squared(1 + beside)) : 1);
        const double weight =
            stretch->length * squared(STRETCH_REACH - distance) * (beside > 0 ? 1 : 1 - 4 * beside) / fall;
        sum += weight * (stretch->height + stretch->grade * along);
        weights += weight;
        nearest = distance < nearest ? distance : nearest;
    }
    return (StreetLevel){weights > 0 ? sum / weights : 0, nearest};
}

// Comes down to the water exactly at the shoreline, which the terrain's grid is too coarse to do.
static double shape_bank(double land, double water, double shore) {
    const double dry =
        lerp(fmax(land, water + LEAST_BANK_HEIGHT), land, smoothstep(BANK_WIDTH, STRETCH_REACH, shore));
    return lerp(dry, water, squared(1 - fmin(1, shore / BANK_WIDTH)));
}

Relief earthworks_at(const Earthworks *earthworks, Vec2 position) {
    Relief relief = {.land = heights_at(&earthworks->terrain->ground, position),
                     .water = earthworks_water_level(earthworks, position)};
    const double shore = stretches_distance(&earthworks->shores, position);
    const StreetLevel street = street_level(&earthworks->streets, position);
    double built = 1 - smoothstep(VERGE, STRETCH_REACH, street.distance);
    if (shore < STRETCH_REACH) {
        relief.land = shape_bank(relief.land, relief.water, shore);
        if (street.distance > QUAY) {
            const double bank = lerp(shore / (shore + street.distance), 1, squared(shore / STRETCH_REACH));
            built *= lerp(1, bank, smoothstep(QUAY, NO_QUAY, street.distance));
        }
    }
    relief.land = lerp(relief.land, street.height, built);
    if (shore < STRETCH_REACH)
        relief.sand = (1 - smoothstep(2, STRETCH_REACH, shore)) *
                      (1 - smoothstep(0.2, 1.2, relief.land - relief.water));
    return relief;
}
