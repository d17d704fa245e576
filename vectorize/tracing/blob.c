#include "vectorize/tracing/blob.h"

#include "core/geos.h"

static const double outline_tolerance = 0.7;

// Its pixels count from the window's corner.
typedef struct {
    const Ink *ink;
    int32_t left, top;
    Bits shut, inside, outlined;
} Window;

static void shut_mouth(Window *window, const Mouth *mouth) {
    const int32_t steps = (int32_t)mouth->width + 4;
    for (int32_t i = -steps; i <= steps; i++) {
        const Vec2 at = vec2_along(mouth->middle, mouth->across, i / 2.0);
        const int32_t x = (int32_t)floor(at.x) - window->left, y = (int32_t)floor(at.y) - window->top;
        if (bits_has(&window->shut, x, y))
            bits_put(&window->shut, x, y, true);
    }
}

static inline bool is_open(const Window *window, int32_t x, int32_t y) {
    return bits_has(&window->shut, x, y) && bits_get(&window->ink->mask, window->left + x, window->top + y) &&
           !bits_get(&window->shut, x, y) && !bits_get(&window->inside, x, y);
}

// Run by run, and never across a corner.
static void flood(Window *window, Pixel seed) {
    Pixels starts = {0};
    array_push(&starts, seed);
    while (starts.count > 0) {
        const Pixel start = array_pop(&starts);
        int32_t x = start.x;
        while (is_open(window, x, start.y) && is_open(window, x - 1, start.y))
            x--;
        for (bool was_open[2] = {false, false}; is_open(window, x, start.y); x++) {
            bits_put(&window->inside, x, start.y, true);
            for (int side = 0; side < 2; side++) {
                const bool open = is_open(window, x, start.y + 2 * side - 1);
                if (open && !was_open[side])
                    array_push(&starts, (Pixel){(int16_t)x, (int16_t)(start.y + 2 * side - 1)});
                was_open[side] = open;
            }
        }
    }
    array_free(&starts);
}

// The kerb between a pixel inside and its neighbour, placed by their antialiasing.
static Vec2 kerb_point(const Window *window, Pixel in, int direction) {
    in = (Pixel){(int16_t)(in.x + window->left), (int16_t)(in.y + window->top)};
    const Pixel out = pixel_step(in, direction);
    const double cover =
        (*ink_level(window->ink, in.x, in.y) + *ink_level(window->ink, out.x, out.y)) / 255.0;
    return vec2_lerp(pixel_centre(in), pixel_centre(out), clamp(cover - 0.5, 0.1, 0.9));
}

// Follows the edge from the west side of `start`, with the inside on the left.
static Path follow_edge(Window *window, const Canvas *canvas, Pixel start) {
    enum { WEST = 6 };
    Path ring = {0};
    Pixel at = start;
    int outward = WEST;
    do {
        if (outward == WEST)
            bits_put(&window->outlined, at.x, at.y, true);
        array_push(&ring, canvas_to_metres(canvas, kerb_point(window, at, outward)));
        const Pixel ahead = pixel_step(at, (outward + 6) % 8), round_corner = pixel_step(ahead, outward);
        if (!bits_get(&window->inside, ahead.x, ahead.y)) {
            outward = (outward + 6) % 8;
        } else if (bits_get(&window->inside, round_corner.x, round_corner.y)) {
            at = round_corner;
            outward = (outward + 2) % 8;
        } else {
            at = ahead;
        }
    } while (at.x != start.x || at.y != start.y || outward != WEST);
    return ring;
}

static Polygon follow_edges(Window *window, const Canvas *canvas) {
    Polygon polygon = {0};
    for (int32_t y = 0; y < window->inside.height; y++)
        for (int32_t x = 0; x < window->inside.width; x += 64) {
            const uint64_t *word = &bits_row(&window->inside, y)[x >> 6];
            for (uint64_t edges = *word & ~word_west(word); edges; edges &= edges - 1) {
                const Pixel start = {(int16_t)(x + __builtin_ctzll(edges)), (int16_t)y};
                if (polygon.outline.count == 0)
                    polygon.outline = follow_edge(window, canvas, start);
                else if (!bits_get(&window->outlined, start.x, start.y))
                    array_push(&polygon.holes, follow_edge(window, canvas, start));
            }
        }
    return polygon;
}

void blob_outline(const Ink *ink, const Canvas *canvas, Pixel seed, const Mouths *mouths, Box bounds,
                  Polygons *polygons) {
    Window window = {
        .ink = ink, .left = max_int((int32_t)bounds.low.x, 0), .top = max_int((int32_t)bounds.low.y, 0)};
    window.shut = bits_new(min_int((int32_t)bounds.high.x + 1, ink->width) - window.left,
                           min_int((int32_t)bounds.high.y + 1, ink->height) - window.top);
    window.inside = bits_copy(&window.shut);
    window.outlined = bits_copy(&window.shut);
    for (int32_t i = 0; i < mouths->count; i++)
        shut_mouth(&window, &mouths->items[i]);
    flood(&window, (Pixel){(int16_t)(seed.x - window.left), (int16_t)(seed.y - window.top)});
    Polygon stepped = follow_edges(&window, canvas);
    if (stepped.outline.count > 0) {
        Geos *geos = geos_new();
        const Shape *shape =
            shape_simplify(geos, shape_of_polygon(geos, &stepped), outline_tolerance * canvas->scale);
        shape_to_polygons(geos, shape_make_valid(geos, shape), polygons);
        geos_free(geos);
    }
    polygon_free(&stepped);
    free(window.shut.words);
    free(window.inside.words);
    free(window.outlined.words);
}
