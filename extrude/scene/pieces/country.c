#include "extrude/scene/pieces/country.h"

#include "core/canvas.h"
#include "core/noise.h"
#include "core/random.h"

enum { WOOD = 0x4C7040, LEAST_FIELD_RED = 0x70 };
static const uint32_t crops[] = {0x86A45C, 0x779C52, 0x7FA058, 0x92AA60, 0xA3A866,
                                 0xC0B26C, 0x86A45C, 0xB0AC6A, 0x74984F, 0xA89A6C};

typedef struct {
    Vec2 corners[4]; // pixels
    uint64_t key;
} Field;

static void paint_field(cairo_t *pen, const Field *field, uint64_t seed) {
    Random random = random_stream(key_with(field->key, 2));
    const bool wood =
        noise_at(seed, vec2_scale(field->corners[0], 1.0 / 170)) + 0.5 * random_unit(&random) > 0.55;
    for (int32_t i = 0; i < 4; i++)
        cairo_line_to(pen, field->corners[i].x, field->corners[i].y);
    pen_set_colour(pen, wood ? WOOD : crops[random_int(&random, 0, COUNT_OF(crops) - 1)]);
    cairo_fill(pen);
    pen_set_colour(pen, WOOD);
    for (int32_t i = 0; i < 4; i++)
        if (random_chance(&random, 0.4)) {
            cairo_move_to(pen, field->corners[i].x, field->corners[i].y);
            cairo_line_to(pen, field->corners[(i + 1) % 4].x, field->corners[(i + 1) % 4].y);
        }
    cairo_stroke(pen);
}

// Halves it across its length, askew, until it is the size of a field.
static void divide(cairo_t *pen, const Field *field, uint64_t seed) {
    Random random = random_stream(field->key);
    const Vec2 *corner = field->corners;
    const double wide = vec2_distance(corner[0], corner[1]) + vec2_distance(corner[2], corner[3]);
    const double tall = vec2_distance(corner[1], corner[2]) + vec2_distance(corner[3], corner[0]);
    if (wide + tall < random_between(&random, 120, 300)) {
        paint_field(pen, field, seed);
        return;
    }
    const int32_t first = wide < tall;
    const Vec2 a = corner[first], b = corner[first + 1], c = corner[first + 2], d = corner[(first + 3) % 4];
    const double share = random_between(&random, 0.35, 0.65), skew = random_between(&random, -0.09, 0.09);
    const Vec2 near = vec2_lerp(a, b, share + skew), far = vec2_lerp(d, c, share - skew);
    divide(pen, &(Field){{a, near, far, d}, key_with(field->key, 0)}, seed);
    divide(pen, &(Field){{near, b, c, far}, key_with(field->key, 1)}, seed);
}

uint32_t *country_paint(uint64_t seed) {
    enum { SIDE = COUNTRY_SIDE_PX };
    Canvas canvas = canvas_new(SIDE, SIDE, 1);
    cairo_t *pen = canvas_pen(&canvas);
    pen_set_colour(pen, crops[0]);
    cairo_paint(pen);
    cairo_set_line_width(pen, 1.6);
    divide(pen, &(Field){{{0, 0}, {SIDE, 0}, {SIDE, SIDE}, {0, SIDE}}, key_named(seed, "country")}, seed);
    cairo_destroy(pen);
    return canvas.pixels;
}

double country_woodedness(const uint32_t *pixels, Vec2 position) {
    const int64_t column = (int64_t)floor(vec2_dot(position, COUNTRY_AXIS) * COUNTRY_SIDE_PX);
    const int64_t row = (int64_t)floor(vec2_dot(position, vec2_left(COUNTRY_AXIS)) * COUNTRY_SIDE_PX);
    const uint32_t pixel =
        pixels[(column & (COUNTRY_SIDE_PX - 1)) + (row & (COUNTRY_SIDE_PX - 1)) * COUNTRY_SIDE_PX];
    return smoothstep(LEAST_FIELD_RED, (WOOD >> 16) + 16, pixel >> 16 & 255);
}
