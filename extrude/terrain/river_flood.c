// Grown rivers, drawn into the canvas and onto the grid.
#include "core/noise.h"
#include "core/random.h"
#include "extrude/terrain/water.h"

// A bank strays from its line by up to this share of the river's half width.
static const double bank_wander = 0.25;

static void trace_bank(cairo_t *pen, const River *river, double side, uint64_t key) {
    const RiverPoint *points = river->points.items;
    const int32_t last = river->points.count - 1;
    for (int32_t step = 0; step <= last; step++) {
        const int32_t i = side > 0 ? step : last - step;
        const Vec2 heading =
            vec2_unit(vec2_sub(points[min_int(i + 1, last)].position, points[max_int(i - 1, 0)].position));
        const double wander =
            bank_wander * noise_fractal(key, points[i].position, 3 * points[0].width + 20, 2);
        const Vec2 bank =
            vec2_along(points[i].position, vec2_left(heading), side * points[i].width / 2 * (1 + wander));
        cairo_line_to(pen, bank.x, bank.y);
    }
}

static void draw_river(cairo_t *pen, const River *river, uint64_t key) {
    trace_bank(pen, river, 1, key_with(key, 0));
    trace_bank(pen, river, -1, key_with(key, 1));
    cairo_fill(pen);
    const RiverPoint ends[] = {river->points.items[0], array_last(&river->points)};
    for (int32_t i = 0; i < COUNT_OF(ends); i++) {
        cairo_arc(pen, ends[i].position.x, ends[i].position.y, ends[i].width / 2, 0, 2 * M_PI);
        cairo_fill(pen);
    }
}

static void flood(Waters *waters, int32_t first, uint64_t key, Canvas *canvas) {
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_A8, canvas->width_px, canvas->height_px);
    if (cairo_surface_status(surface) != CAIRO_STATUS_SUCCESS)
        memory_exhausted();
    cairo_t *pen = cairo_create(surface);
    cairo_translate(pen, 0, canvas->height_px);
    cairo_scale(pen, 1 / canvas->scale, -1 / canvas->scale);
    cairo_set_antialias(pen, CAIRO_ANTIALIAS_NONE); // a blend of two grounds could pass for a third
    for (int32_t i = first; i < waters->terrain->rivers.count; i++)
        draw_river(pen, &waters->terrain->rivers.items[i], key);
    cairo_destroy(pen);
    cairo_surface_flush(surface);
    waters_flood(waters, cairo_image_surface_get_data(surface),
                 (size_t)cairo_image_surface_get_stride(surface), canvas);
    cairo_surface_destroy(surface);
}

// Which river gives a sample its level.
typedef struct {
    float distance; // from that river's centre line
    int16_t river;  // counted from 1
    bool is_within; // its banks, where no later river takes over
} Claim;

static void level_reach(Waters *waters, const RiverPoint *reach, int16_t river, Claim *claims) {
    HeightGrid *level = &waters->terrain->water_level;
    const Box box = box_grow(box_add(box_add(EMPTY_BOX, reach[0].position), reach[1].position),
                             reach->width / 2 * (1 + bank_wander) + 2 * relief_cell(level));
    const int32_t low = relief_sample_at(level, box.low), high = relief_sample_at(level, box.high);
    for (int32_t row = low / level->columns; row <= high / level->columns; row++)
        for (int32_t column = low % level->columns; column <= high % level->columns; column++) {
            const int32_t i = row * level->columns + column;
            Claim *claim = &claims[i];
            if (waters->wetness[i] != FRESH || (claim->is_within && claim->river != river))
                continue;
            const Vec2 at = {column * level->cell.x, row * level->cell.y};
            const double along = segment_nearest(reach[0].position, reach[1].position, at);
            const double distance = vec2_distance(at, vec2_lerp(reach[0].position, reach[1].position, along));
            if (claim->river && claim->distance <= distance)
                continue;
            *claim = (Claim){(float)distance, river, distance < reach->width / 2};
            level->samples[i] = (float)lerp(reach[0].level, reach[1].level, along);
        }
}

void waters_flood_rivers(Waters *waters, int32_t first, uint64_t key, Canvas *canvas) {
    const Rivers *rivers = &waters->terrain->rivers;
    flood(waters, first, key, canvas);
    Claim *claims = NEW(Claim, relief_count(&waters->terrain->ground));
    for (int32_t i = first; i < rivers->count; i++)
        for (int32_t at = 0; at + 1 < rivers->items[i].points.count; at++)
            level_reach(waters, &rivers->items[i].points.items[at], (int16_t)(i - first + 1), claims);
    free(claims);
}
