#include "walkers/ink_map.h"

// Rays are stepped in fixed point.
enum { FRACTION_BITS = 16, ONE = 1 << FRACTION_BITS, TILE = 8 * ONE };

// Every channel has one of its top two bits.
static inline uint32_t is_street(uint32_t pixel) {
    _Static_assert(STREET_INK == 64, "the bits that are tested");
    return ((pixel | pixel << 1) & 0x808080) == 0x808080;
}

static inline uint32_t is_coloured(uint32_t pixel) {
    return ((pixel ^ pixel >> 8) & 0xFFFF) != 0;
}

InkMap ink_map_new(const Canvas *canvas) {
    InkMap ink = {.canvas = canvas, .scale = canvas->scale, .tile_columns = (canvas->width_px + 7) / 8};
    ink.tiles = NEW(uint64_t, ink.tile_columns * ((canvas->height_px + 7) / 8));
    for (int32_t row = 0; row < canvas->height_px; row++) {
        const uint32_t *pixels = &canvas->pixels[canvas_index(canvas, 0, row)];
        uint32_t any = 0;
#pragma omp simd reduction(| : any)
        for (int32_t column = 0; column < canvas->width_px; column++)
            any |= is_street(pixels[column]) | is_coloured(pixels[column]) << 1;
        ink.has_colour |= any >> 1;
        for (int32_t column = 0; any & 1 && column < canvas->width_px; column++)
            if (is_street(pixels[column]))
                ink_add(&ink, column, row);
    }
    return ink;
}

void ink_map_free(InkMap *ink) {
    free(ink->tiles);
}

typedef struct {
    int32_t x, y, dx, dy;
    uint32_t width, height;
} Ray;

static inline Ray ray_new(const Canvas *canvas, Vec2 from_px, Vec2 direction) {
    const bool inside =
        from_px.x >= 0 && from_px.y >= 0 && from_px.x < canvas->width_px && from_px.y < canvas->height_px;
    return (Ray){.x = inside ? (int32_t)(from_px.x * ONE) : -1,
                 .y = inside ? (int32_t)(from_px.y * ONE) : -1,
                 .dx = (int32_t)(direction.x * ONE),
                 .dy = (int32_t)(direction.y * ONE),
                 .width = (uint32_t)canvas->width_px * ONE,
                 .height = (uint32_t)canvas->height_px * ONE};
}

static inline bool ray_is_inside(const Ray *ray) {
    return (uint32_t)ray->x < ray->width && (uint32_t)ray->y < ray->height;
}

// No more steps than it takes to leave the tile along one axis. `slowness` is 1 / |speed|, rounded down.
static inline int32_t steps_in_tile(int32_t position, int32_t speed, float slowness) {
    const int32_t within = position & (TILE - 1);
    return (int32_t)((float)(speed < 0 ? within : TILE - 1 - within) * slowness);
}

int32_t ink_first_street(const InkMap *ink, Vec2 from_px, Vec2 direction, int32_t steps) {
    Ray ray = ray_new(ink->canvas, from_px, direction);
    const float slowness_x = 0.9999F / (float)(abs(ray.dx) + 1),
                slowness_y = 0.9999F / (float)(abs(ray.dy) + 1);
    for (int32_t i = 0; i <= steps && ray_is_inside(&ray);) {
        const int32_t column = ray.x >> FRACTION_BITS, row = ray.y >> FRACTION_BITS;
        int32_t stride = 1;
        if (!*ink_tile(ink, column, row))
            stride += min_int(8, min_int(steps_in_tile(ray.x, ray.dx, slowness_x),
                                         steps_in_tile(ray.y, ray.dy, slowness_y)));
        else if (ink_has(ink, column, row))
            return i;
        i += stride;
        ray.x += stride * ray.dx;
        ray.y += stride * ray.dy;
    }
    return -1;
}

int32_t ink_first_ground(const InkMap *ink, Vec2 from_px, Vec2 direction, int32_t steps) {
    Ray ray = ray_new(ink->canvas, from_px, direction);
    for (int32_t i = 0; i <= steps && ray_is_inside(&ray); i++, ray.x += ray.dx, ray.y += ray.dy)
        if (!ink_has(ink, ray.x >> FRACTION_BITS, ray.y >> FRACTION_BITS))
            return i;
    return -1;
}
