#include "walkers/painter.h"

#include "walkers/probe.h"

// Samples along each side of the map, when looking for a district.
enum { DISTRICT_SAMPLES = 96 };

const char *const shore_names[] = {"end", "follow", NULL};

Workplace workplace_new(const PaintingDef *painting, const Section *section, Brush *brush) {
    return (Workplace){.painting = *painting,
                       .section = section,
                       .rules = section->def,
                       .brush = brush,
                       .canvas = painting->canvas,
                       .ink = brush ? &brush->ink : NULL,
                       .heights = painting->heights && painting->heights->samples ? painting->heights : NULL,
                       .key = key_named(key_named(painting->seed, section->table->section), section->name)};
}

static Vec2 district_sample(const Canvas *canvas, int32_t i) {
    const Vec2 size = canvas_size(canvas);
    const int32_t column = i % DISTRICT_SAMPLES, row = i / DISTRICT_SAMPLES;
    return (Vec2){(column + 0.5) * size.x / DISTRICT_SAMPLES, (row + 0.5) * size.y / DISTRICT_SAMPLES};
}

Box workplace_box(const Workplace *place) {
    const Region *region = &place->rules->region;
    const Vec2 size = canvas_size(place->canvas);
    Box box = EMPTY_BOX;
    for (int32_t i = 0; i < region->point_count; i++)
        box = box_add(box, region->points[i]);
    if (region->kind == REGION_CIRCLE)
        box = box_grow(box, region->radius);
    if (region->kind == REGION_GROUND) {
        for (int32_t i = 0; i < DISTRICT_SAMPLES * DISTRICT_SAMPLES; i++)
            if (workplace_is_free(place, district_sample(place->canvas, i)))
                box = box_add(box, district_sample(place->canvas, i));
        box = box_grow(box, fmax(size.x, size.y) / DISTRICT_SAMPLES);
    }
    if (box.low.x > box.high.x)
        return (Box){{0, 0}, size};
    return (Box){{clamp(box.low.x, 0, size.x), clamp(box.low.y, 0, size.y)},
                 {clamp(box.high.x, 0, size.x), clamp(box.high.y, 0, size.y)}};
}

Vec2 workplace_point(const Workplace *place, Vec2 point) {
    if (!isnan(point.x))
        return point;
    const Box box = workplace_box(place);
    return vec2_lerp(box.low, box.high, 0.5);
}

bool workplace_contains(const Workplace *place, Vec2 position) {
    const PainterRules *rules = place->rules;
    if (!probe_on_map(place->canvas, position))
        return false;
    if (rules->region.kind == REGION_UNSET && rules->outside.kind == REGION_UNSET)
        return true;
    const bool by_colour = rules->region.kind == REGION_GROUND || rules->outside.kind == REGION_GROUND;
    const Ground ground = by_colour ? pixel_ground(canvas_pixel_at(place->canvas, position)) : GROUND_LAND;
    // A street hides the district under it, so it belongs to all of them.
    const bool anywhere = rules->region.kind == REGION_UNSET ||
                          (rules->region.kind == REGION_GROUND && ground == GROUND_HIDDEN);
    return (anywhere || region_contains(&rules->region, position, ground)) &&
           !region_contains(&rules->outside, position, ground);
}

bool workplace_is_free(const Workplace *place, Vec2 position) {
    if (!workplace_contains(place, position))
        return false;
    const uint32_t pixel = canvas_pixel_at(place->canvas, position);
    return pixel_ink(pixel) == 0 && ground_is_buildable(pixel_ground(pixel));
}
