#include "extrude/scene/pieces/light_map.h"

// The margin serves the buildings that reach past their tile.
enum { MARGIN = 32, SIDE = TILE_SIDE + 2 * MARGIN, AREA = SIDE * SIDE };

static const double LAMP_REACH = 17;

// The square root of 0 to 1 is stored, which spends a byte's steps where the light fades out.
static double lamp_falloff(double distance) {
    const double slant = LAMP_HEIGHT / hypot(LAMP_HEIGHT, distance);
    return 0.8 * slant * slant * slant * smoothstep(LAMP_REACH, LAMP_REACH / 2, distance);
}

double lamplight_at(const CityIndex *index, Vec2 position) {
    Indices near = {0};
    city_index_lamps(index, box_around(position, LAMP_REACH), &near);
    double light = 0;
    for (int32_t i = 0; i < near.count; i++)
        light +=
            lamp_falloff(vec2_distance(site_lamps(index->city->site)->items[near.items[i]].light, position));
    array_free(&near);
    return sqrt(fmin(light, 1));
}

static void pour_lamplight(const CityIndex *index, Box box, float *light) {
    Indices near = {0};
    city_index_lamps(index, box_grow(box, LAMP_REACH), &near);
    enum { STEPS = 64 };
    float by_square[STEPS + 2] = {0}; // of the distance
    for (int32_t i = 0; i <= STEPS; i++)
        by_square[i] = (float)lamp_falloff(LAMP_REACH * sqrt(i / (double)STEPS));
    for (int32_t i = 0; i < near.count; i++) {
        const Vec2 at = vec2_sub(site_lamps(index->city->site)->items[near.items[i]].light, box.low);
        for (int32_t y = max_int(0, (int32_t)(at.y - LAMP_REACH)); y < SIDE && y < at.y + LAMP_REACH; y++)
            for (int32_t x = max_int(0, (int32_t)(at.x - LAMP_REACH)); x < SIDE && x < at.x + LAMP_REACH;
                 x++) {
                const Vec2 gap = {x + 0.5 - at.x, y + 0.5 - at.y};
                const double step = clamp(vec2_dot(gap, gap) * (STEPS / (LAMP_REACH * LAMP_REACH)), 0, STEPS);
                const int32_t whole = (int32_t)step;
                light[x + y * SIDE] += (float)lerp(by_square[whole], by_square[whole + 1], step - whole);
            }
    }
    array_free(&near);
}

// Buildings cover fully, and the crowns of trees partly.
static void draw_cover(const CityIndex *index, Box box, uint8_t *cover) {
    cairo_surface_t *surface = cairo_image_surface_create_for_data(cover, CAIRO_FORMAT_A8, SIDE, SIDE, SIDE);
    cairo_t *pen = cairo_create(surface);
    cairo_set_antialias(pen, CAIRO_ANTIALIAS_FAST);
    cairo_translate(pen, -box.low.x, -box.low.y);
    Indices found = {0};
    city_index_buildings(index, box, &found);
    for (int32_t i = 0; i < found.count; i++)
        pen_add_polygon(pen, &index->city->buildings.list.items[found.items[i]].footprint);
    cairo_fill(pen);
    city_index_trees(index, box, &found);
    for (int32_t i = 0; i < found.count; i++) {
        const Tree *tree = &index->city->trees.items[found.items[i]];
        const double reach = tree->height * 0.17;
        cairo_rectangle(pen, tree->position.x - reach, tree->position.y - reach, 2 * reach, 2 * reach);
    }
    cairo_set_source_rgba(pen, 0, 0, 0, 0.35);
    cairo_fill(pen);
    array_free(&found);
    cairo_destroy(pen);
    cairo_surface_destroy(surface);
}

// Averages along the rows and writes them as columns, so that two calls blur both ways.
static void blur_and_turn(const uint8_t *from, uint8_t *to, int32_t radius) {
    const int32_t share = 65536 / (2 * radius + 1);
    for (int32_t y = 0; y < SIDE; y++) {
        const uint8_t *row = from + (ptrdiff_t)y * SIDE;
        int32_t sum = 0;
        for (int32_t x = -radius; x < SIDE; x++) {
            sum += x + radius < SIDE ? row[x + radius] : 0;
            sum -= x - radius > 0 ? row[x - radius - 1] : 0;
            if (x >= 0)
                to[y + x * SIDE] = (uint8_t)((sum * share) >> 16);
        }
    }
}

static void blur(const uint8_t *from, uint8_t *to, int32_t radius) {
    uint8_t *turned = NEW(uint8_t, AREA);
    blur_and_turn(from, turned, radius);
    blur_and_turn(turned, to, radius);
    free(turned);
}

LightMap light_map_paint(const CityIndex *index, int32_t tile) {
    const Vec2 corner = tile_box(&index->tiles, tile).low;
    const Box box = box_grow((Box){corner, vec2_add(corner, (Vec2){TILE_SIDE, TILE_SIDE})}, MARGIN);
    uint8_t *close = NEW(uint8_t, AREA), *wide = NEW(uint8_t, AREA), *map = NEW(uint8_t, 2 * AREA);
    float *light = NEW(float, AREA);
    draw_cover(index, box, close);
    blur(close, close, 1);
    blur(close, wide, 4);
    pour_lamplight(index, box, light);
    for (size_t i = 0; i < AREA; i++) {
        map[2 * i] = (uint8_t)max_int(60, 255 - (close[i] * 150 + wide[i] * 95) / 255);
        map[2 * i + 1] = (uint8_t)(255 * sqrtf(light[i] < 1 ? light[i] : 1));
    }
    free(close);
    free(wide);
    free(light);
    return (LightMap){box.low, SIDE, SIDE, 1, map};
}
