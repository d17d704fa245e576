// The ground: plots, fields, parks and land that is kept out of.
#include "core/random.h"
#include "sketch/poster/easel.h"

enum { FIELD_TONES = 4 };
// Metres to a point, past which the lines between plots would only muddy the map.
static const double COARSEST_FOR_PLOTS = 2.5;

// The direction of the ring's longest side.
static Vec2 ring_grain(const Path *ring) {
    Vec2 longest = {1e-9, 0};
    for (int32_t i = 0; i < ring->count; i++) {
        const Vec2 side = vec2_sub(ring_next(ring, i), ring->items[i]);
        if (vec2_dot(side, side) > vec2_dot(longest, longest))
            longest = side;
    }
    return vec2_unit(longest);
}

static void draw_fields(Easel *easel) {
    const LandLook *look = &easel->style->land;
    Layer *tones[FIELD_TONES];
    for (int i = 0; i < FIELD_TONES; i++)
        tones[i] = drawing_fill(easel->drawing,
                                tone_between(look->field, look->other_field, i / (FIELD_TONES - 1.0)), 1);
    Layer *furrows = drawing_stroke(easel->drawing, look->furrow, 1, 0.22 * easel->point);
    for (int32_t i = 0; i < easel->city->parcels.count; i++) {
        const Parcel *parcel = &easel->city->parcels.items[i];
        if (parcel->use != PARCEL_FIELD)
            continue;
        Random random = random_stream(key_named(parcel->key, "field"));
        layer_add_polygon(tones[random_int(&random, 0, FIELD_TONES - 1)], &parcel->shape);
        const Vec2 grain = ring_grain(&parcel->shape.outline);
        const Vec2 direction = random_chance(&random, 0.35) ? vec2_left(grain) : grain;
        if (random_chance(&random, 0.6))
            layer_add_hatching(furrows, &parcel->shape, direction,
                               random_between(&random, 2, 3.4) * easel->point);
    }
}

static void draw_plots(Easel *easel) {
    const LandLook *look = &easel->style->land;
    const City *city = easel->city;
    Layer *built[GROUND_COUNT];
    for (Ground ground = 0; ground < GROUND_COUNT; ground++) {
        const double tint = ground_is_district(ground) ? look->district_tint : 0;
        const uint32_t base = look->built == UNSET_COLOUR && tint > 0 ? look->colour : look->built;
        built[ground] = drawing_fill(
            easel->drawing, tone_between(base, tone_between(ground_colours[ground], base, 0.3), tint), 1);
    }
    Layer *greens = drawing_fill(easel->drawing, look->green, 1);
    Layer *lines = drawing_stroke(easel->drawing, look->plot_line, 1, 0.25 * easel->point);
    for (int32_t i = 0; i < city->parcels.count; i++) {
        const Parcel *parcel = &city->parcels.items[i];
        if (parcel->use == PARCEL_LOT)
            layer_add_polygon(built[city->blocks.items[parcel->block].district], &parcel->shape);
        else if (parcel->use != PARCEL_FIELD)
            layer_add_polygon(greens, &parcel->shape);
        if (parcel->use == PARCEL_FIELD || easel->point < COARSEST_FOR_PLOTS)
            layer_add_polygon(lines, &parcel->shape);
    }
}

// Tufts of grass, strewn along the lines that hatch the park.
static void strew(const Easel *easel, const Polygon *park, Random *random, Layer *tufts) {
    const double spacing = 4.5 * easel->point;
    Path ends = polygon_hatch(park, vec2_from_angle(0.2), spacing);
    for (int32_t i = 0; i + 1 < ends.count; i += 2) {
        const double length = vec2_distance(ends.items[i], ends.items[i + 1]);
        double along = random_between(random, 0.3, 1.3) * spacing;
        while (along < length - 0.3 * spacing) {
            const Vec2 foot = vec2_lerp(ends.items[i], ends.items[i + 1], along / length);
            along += random_between(random, 0.7, 2) * spacing;
            for (int blade = -1; blade <= 1; blade++)
                layer_add_segment(tufts, vec2_along(foot, (Vec2){0.35 * blade, 0}, easel->point),
                                  vec2_along(foot, (Vec2){0.75 * blade, blade ? 0.7 : 1.1}, easel->point));
        }
    }
    array_free(&ends);
}

static void draw_parks(Easel *easel) {
    const LandLook *look = &easel->style->land;
    const Land *land = &easel->city->land;
    Layer *parks = drawing_layer(easel->drawing, look->park, look->park_line, 0.4 * easel->point);
    Layer *tufts = drawing_stroke(easel->drawing, look->stipple, 1, 0.2 * easel->point);
    Random random = random_stream(key_named(easel->city->seed, "tufts"));
    for (int32_t i = 0; i < land->parks.count; i++) {
        layer_add_polygon(parks, &land->parks.items[i]);
        crowd_add_polygon(&easel->crowd, &land->parks.items[i], CROWD_PARK);
        strew(easel, &land->parks.items[i], &random, tufts);
    }
    Layer *closed = drawing_stroke(easel->drawing, look->keep_out, 1, 0.3 * easel->point);
    for (int32_t i = 0; i < land->keep_out.count; i++) {
        layer_add_polygon(closed, &land->keep_out.items[i]);
        layer_add_hatching(closed, &land->keep_out.items[i], vec2_left(SHADOW_DIRECTION), 3 * easel->point);
    }
}

void draw_land(Easel *easel) {
    layer_add_box(drawing_fill(easel->drawing, easel->style->land.colour, 1),
                  box_grow(easel->drawing->map, 20 * easel->point));
    draw_fields(easel);
    draw_plots(easel);
    draw_parks(easel);
}
