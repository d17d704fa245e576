// Footprints, with their shadows and roofs.
#include "core/random.h"
#include "sketch/poster/easel.h"

enum { TONES = 4, HEIGHTS = 4 };
// Metres to a point, past which a house is too small to show a roof or the soft edge of a shadow.
static const double COARSEST_FOR_DETAIL = 2.5;

// Adds the ground that the ring's sides sweep as it moves by `cast`, one shape for each run of sides.
static void add_sweep(const Path *ring, Vec2 cast, Path *scratch, Layer *layer) {
    for (int32_t first = 0; first < ring->count;) {
        int32_t end = first;
        while (end < ring->count && vec2_cross(cast, vec2_sub(ring_next(ring, end), ring->items[end])) > 0)
            end++;
        scratch->count = 0;
        for (int32_t i = first; end > first && i <= end; i++)
            array_push(scratch, vec2_add(ring->items[i % ring->count], cast));
        for (int32_t i = end; end > first && i >= first; i--)
            array_push(scratch, ring->items[i % ring->count]);
        layer_add(layer, MARK_RING, scratch->items, scratch->count);
        first = end + 1;
    }
}

// Several faint suns a little apart make the edge soft, with nothing that SVG or PDF would have to rasterise.
static void draw_shadows(Easel *easel) {
    static const struct { double turn, reach; } suns[] = {{0, 0.75}, {0.3, 1}, {-0.3, 1.2}, {0.08, 1.5}};
    const BuildingsLook *look = &easel->style->buildings;
    const int count = easel->point < COARSEST_FOR_DETAIL ? COUNT_OF(suns) : 1;
    Path scratch = {0};
    for (int sun = 0; sun < count; sun++) {
        Layer *layer =
            drawing_fill(easel->drawing, look->shadow, 1 - pow(1 - look->shadow_strength, 1.0 / count));
        const Vec2 way =
            vec2_scale(vec2_rotate(SHADOW_DIRECTION, suns[sun].turn), count > 1 ? suns[sun].reach : 1.2);
        for (int32_t i = 0; layer_shows(layer) && i < easel->city->buildings.list.count; i++) {
            const Building *building = &easel->city->buildings.list.items[i];
            const Polygon *footprint = &building->footprint;
            // Shorter than life, and the more so the taller, or towers would black out their streets.
            const Vec2 cast = vec2_scale(way, 0.22 * pow(building->height, 0.75));
            add_sweep(&footprint->outline, cast, &scratch, layer);
            for (int32_t hole = 0; hole < footprint->holes.count; hole++)
                add_sweep(&footprint->holes.items[hole], cast, &scratch, layer);
        }
    }
    array_free(&scratch);
}

// From 0 for houses to HEIGHTS - 1 for towers.
static int height_step(const Building *building) {
    return (building->floors >= 6) + (building->floors >= 10) + (building->floors >= 18);
}

void draw_buildings(Easel *easel) {
    const BuildingsLook *look = &easel->style->buildings;
    draw_shadows(easel);
    Layer *tones[HEIGHTS * TONES];
    const double line = look->outline_width * easel->fine_point;
    for (int i = 0; i < COUNT_OF(tones); i++) {
        const int step = i / TONES;
        const uint32_t low = tone_between(look->colour, look->other, i % TONES / (TONES - 1.0));
        const uint32_t colour = tone_between(low, look->tall, step / (HEIGHTS - 1.0));
        tones[i] = drawing_layer(easel->drawing, colour, look->outline, line);
        tones[i]->sharp = true;
    }
    for (int32_t i = 0; i < easel->city->buildings.list.count; i++) {
        const Building *building = &easel->city->buildings.list.items[i];
        const int tone = (int)(key_named(building->key, "tone") % TONES);
        layer_add_polygon(tones[height_step(building) * TONES + tone], &building->footprint);
        crowd_add_box(&easel->crowd, path_box(&building->footprint.outline), CROWD_BUILT);
    }
    if (easel->point < COARSEST_FOR_DETAIL)
        draw_roofs(easel);
}
