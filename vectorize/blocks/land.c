#include "vectorize/blocks.h"

#include "vectorize/blocks/simplify.h"
#include "vectorize/blocks/tidy.h"
#include "vectorize/blocks/winding.h"

enum { GROUND_BITS = 0x0F, UNDER_BRIDGE = 0x40, TRACED = 0x80, SMOOTHING_PASSES = 2 };
static const double WIDEST_BRIDGE = 48, WIDEST_BRIDGE_PX = 8; // whichever is more
static const double TOLERANCE_PX = 0.35, LEAST_AREA_PX = 6;

// A Ground for each pixel, within a border of land one cell wide.
typedef struct {
    const Canvas *canvas;
    uint8_t *cells;
    ptrdiff_t stride;
    uint32_t *row_grounds; // a bit for each ground in the row
} Cover;

static uint8_t *cover_row(const Cover *cover, int32_t row) {
    return cover->cells + (row + 1) * cover->stride + 1;
}

static bool row_is_grey(const uint32_t *pixels, int32_t count) {
    uint32_t differences = 0;
#pragma omp simd reduction(| : differences)
    for (int32_t i = 0; i < count; i++)
        differences |= pixels[i] ^ pixels[i] >> 8;
    return (differences & 0xFFFF) == 0;
}

static bool canvas_is_grey(const Canvas *canvas) {
    for (int32_t row = 0; row < canvas->height_px; row++)
        if (!row_is_grey(canvas->pixels + canvas_index(canvas, 0, row), canvas->width_px))
            return false;
    return true;
}

static Cover cover_of(const Canvas *canvas) {
    Cover cover = {.canvas = canvas, .stride = canvas->width_px + 2};
    cover.cells = NEW(uint8_t, cover.stride * (canvas->height_px + 2));
    cover.row_grounds = NEW(uint32_t, canvas->height_px);
    uint8_t greys[256];
    for (uint32_t level = 0; level < 256; level++)
        greys[level] = (uint8_t)pixel_ground(level * 0x010101);
#pragma omp parallel for schedule(dynamic, 32)
    for (int32_t row = 0; row < canvas->height_px; row++) {
        const uint32_t *pixels = canvas->pixels + canvas_index(canvas, 0, row);
        uint8_t *cells = cover_row(&cover, row), ground = GROUND_LAND;
        uint32_t last = 0, grounds = 0;
        for (int32_t column = 0; column < canvas->width_px; column++) {
            if (pixels[column] != last) {
                last = pixels[column];
                ground = (last ^ last >> 8) & 0xFFFF ? (uint8_t)pixel_ground(last) : greys[last & 255];
                grounds |= 1U << ground;
            }
            cells[column] = ground;
        }
        cover.row_grounds[row] = grounds;
    }
    return cover;
}

static void flood_across(uint8_t *water, ptrdiff_t step, int32_t most_steps) {
    int32_t steps = 1;
    while (steps <= most_steps && (water[steps * step] & GROUND_BITS) == GROUND_HIDDEN)
        steps++;
    if (water[steps * step] == GROUND_WATER)
        while (--steps)
            water[steps * step] |= UNDER_BRIDGE;
}

// Ink with water on opposite sides of it has water under it.
static void flood_under_bridges(const Cover *cover) {
    const Canvas *canvas = cover->canvas;
    const double widest_px = fmax(WIDEST_BRIDGE / canvas->scale, WIDEST_BRIDGE_PX);
    const int32_t straight = (int32_t)fmin(widest_px, MOST_SIDE_PX),
                  slanted = (int32_t)(straight * M_SQRT1_2);
    for (int32_t row = 0; row < canvas->height_px; row++) {
        if (!(cover->row_grounds[row] & 1U << GROUND_WATER))
            continue;
        for (uint8_t *cell = cover_row(cover, row), *end = cell + canvas->width_px; cell < end; cell++)
            if (*cell == GROUND_WATER) {
                flood_across(cell, 1, straight);
                flood_across(cell, cover->stride, straight);
                flood_across(cell, cover->stride - 1, slanted);
                flood_across(cell, cover->stride + 1, slanted);
            }
    }
}

static inline bool is_of(uint8_t cell, Ground ground) {
    return (cell & UNDER_BRIDGE ? GROUND_WATER : cell & GROUND_BITS) == ground;
}

// Walks the pixels' edges with the ground on the left, from the west edge of a pixel. Gives the middle of
// each edge, and the corners on the map's border. Pixels that touch at a corner are joined.
static void trace_outline(const Cover *cover, Ground ground, int32_t column, int32_t row, Path *outline_px) {
    enum { SOUTH, EAST, NORTH, WEST };
    static const int32_t across[] = {0, 1, 0, -1}, down[] = {1, 0, -1, 0};
    const ptrdiff_t ahead_left[] = {0, -cover->stride, -cover->stride - 1, -1};
    const int32_t width = cover->canvas->width_px, height = cover->canvas->height_px;
    int32_t x = column, y = row, heading = SOUTH;
    outline_px->count = 0;
    do {
        if (heading == SOUTH)
            cover_row(cover, y)[x] |= TRACED;
        array_push(outline_px, (Vec2){x + across[heading] / 2.0, y + down[heading] / 2.0});
        x += across[heading];
        y += down[heading];
        const uint8_t *corner = cover_row(cover, y) + x;
        const int32_t right = (heading + 3) % 4, before = heading;
        if (is_of(corner[ahead_left[right]], ground))
            heading = right;
        else if (!is_of(corner[ahead_left[heading]], ground))
            heading = (heading + 1) % 4;
        if (heading != before && (x == 0 || y == 0 || x == width || y == height))
            array_push(outline_px, (Vec2){x, y});
    } while (x != column || y != row || heading != SOUTH);
}

// Takes the stairs out. What is on the border stays there.
static void smooth_outline(const Canvas *canvas, Path *outline_px) {
    const Vec2 first = outline_px->items[0];
    Vec2 before = array_last(outline_px);
    for (int32_t i = 0; i < outline_px->count; i++) {
        const Vec2 point = outline_px->items[i];
        const Vec2 after = i + 1 < outline_px->count ? outline_px->items[i + 1] : first;
        if (point.x > 0 && point.y > 0 && point.x < canvas->width_px && point.y < canvas->height_px)
            outline_px->items[i] = vec2_lerp(point, vec2_lerp(before, after, 0.5), 0.5);
        before = point;
    }
}

static Path finished_outline(const Canvas *canvas, Path *outline_px) {
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++)
        smooth_outline(canvas, outline_px);
    const int32_t first = ring_furthest(outline_px, outline_px->items[0]);
    Indices kept = {0};
    ring_simplify_stretch(outline_px, first, first + outline_px->count, TOLERANCE_PX, &kept);
    Path outline = {0};
    for (int32_t i = 0; i < kept.count; i++)
        array_push(&outline, canvas_to_metres(canvas, ring_at(outline_px, kept.items[i])));
    array_free(&kept);
    return outline;
}

static void outline_ground(const Cover *cover, Ground ground, Geos *geos, Polygons *polygons) {
    const Canvas *canvas = cover->canvas;
    Paths outlines = {0};
    Path outline_px = {0};
    for (int32_t row = 0; row < canvas->height_px; row++) {
        // An outline's top row may be all under a bridge, but it is met again further down.
        if (!(cover->row_grounds[row] & 1U << ground))
            continue;
        const uint8_t *cells = cover_row(cover, row);
        for (int32_t column = 0; column < canvas->width_px; column++) {
            if (cells[column] == cells[column - 1] || cells[column] & TRACED ||
                !is_of(cells[column], ground) || is_of(cells[column - 1], ground))
                continue;
            trace_outline(cover, ground, column, row, &outline_px);
            if (fabs(ring_area(&outline_px)) >= LEAST_AREA_PX)
                array_push(&outlines, finished_outline(canvas, &outline_px));
        }
    }
    Polygons rough = {0};
    winding_region(&outlines, &rough);
    for (int32_t i = 0; i < rough.count; i++)
        polygon_tidy(geos, rough.items[i], 0, polygons);
    array_free(&rough);
    array_free(&outline_px);
    paths_free(&outlines);
}

void land_outline(const Canvas *canvas, Land *land) {
    *land = (Land){0};
    if (canvas_is_grey(canvas))
        return;
    const Cover cover = cover_of(canvas);
    flood_under_bridges(&cover);
    Geos *geos = geos_new();
    outline_ground(&cover, GROUND_WATER, geos, &land->water);
    outline_ground(&cover, GROUND_PARK, geos, &land->parks);
    outline_ground(&cover, GROUND_KEEP_OUT, geos, &land->keep_out);
    geos_free(geos);
    free(cover.cells);
    free(cover.row_grounds);
}

void land_free(Land *land) {
    polygons_free(&land->water);
    polygons_free(&land->parks);
    polygons_free(&land->keep_out);
}
