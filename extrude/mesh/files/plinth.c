// The top is a right-triangulated irregular network (Evans, Kirkpatrick and Townsend): triangles are halved
// along their long side while they stray from a grid of heights, and neighbours always halve together.
#include "extrude/mesh/files/plinth.h"

enum { LEAST_CELLS = 64, MOST_CELLS = 2048 };
// Millimetres.
static const double FINEST_CELL = 0.2, TOLERANCE = 0.06, STREET_DEPTH = 0.3, WATER_DEPTH = 0.6;

typedef struct {
    int32_t x, y;
} Node;

typedef struct {
    int32_t cells; // each way; a power of two
    Vec2 size;     // millimetres
    float *heights;
    float *errors; // the worst that comes of leaving each node out
    Facets *facets;
} Relief;

void facets_add(Facets *facets, Vec3 a, Vec3 b, Vec3 c) {
    array_push(facets, a);
    array_push(facets, b);
    array_push(facets, c);
}

void facets_add_skirt(Facets *facets, Vec3 from, Vec3 to, Vec3 middle) {
    const Vec3 under_from = {from.x, from.y, middle.z}, under_to = {to.x, to.y, middle.z};
    facets_add(facets, to, from, under_from);
    facets_add(facets, to, under_from, under_to);
    facets_add(facets, under_to, under_from, middle);
}

static size_t node_index(const Relief *relief, Node node) {
    return (size_t)node.y * (size_t)(relief->cells + 1) + (size_t)node.x;
}

static void set_depth(cairo_t *pen, double depth) {
    cairo_set_source_rgba(pen, 0, 0, 0, depth / WATER_DEPTH);
}

// A pixel for each node, whose alpha is its depth as a share of the water's.
static cairo_surface_t *draw_engraving(const City *city, Box region, int32_t cells) {
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, cells + 1, cells + 1);
    if (cairo_surface_status(surface))
        memory_exhausted();
    cairo_t *pen = cairo_create(surface);
    cairo_translate(pen, 0.5, 0.5);
    cairo_scale(pen, cells / (region.high.x - region.low.x), cells / (region.high.y - region.low.y));
    cairo_translate(pen, -region.low.x, -region.low.y);
    cairo_set_operator(pen, CAIRO_OPERATOR_SOURCE);
    cairo_set_line_cap(pen, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(pen, CAIRO_LINE_JOIN_ROUND);
    const Polygons *const areas[] = {&city->land.water, &city->graph.squares};
    for (int kind = 0; kind < 2; kind++) {
        set_depth(pen, kind ? STREET_DEPTH : WATER_DEPTH);
        for (int32_t i = 0; i < areas[kind]->count; i++)
            pen_add_polygon(pen, &areas[kind]->items[i]);
        cairo_fill(pen);
    }
    for (int32_t i = 0; i < city->graph.streets.count; i++) {
        cairo_set_line_width(pen, city->graph.streets.items[i].width);
        pen_add_path(pen, &city->graph.streets.items[i].line);
        cairo_stroke(pen);
    }
    cairo_destroy(pen);
    cairo_surface_flush(surface);
    return surface;
}

// Returns the least.
static float sample_heights(const City *city, const PrintFrame *frame, Relief *relief) {
    const Box region = frame->region;
    cairo_surface_t *engraving = draw_engraving(city, region, relief->cells);
    const uint8_t *depths = cairo_image_surface_get_data(engraving);
    const ptrdiff_t stride = cairo_image_surface_get_stride(engraving);
    float least = INFINITY;
#pragma omp parallel for schedule(dynamic, 16) reduction(min : least)
    for (int32_t y = 0; y <= relief->cells; y++)
        for (int32_t x = 0; x <= relief->cells; x++) {
            const Vec2 position = {lerp(region.low.x, region.high.x, (double)x / relief->cells),
                                   lerp(region.low.y, region.high.y, (double)y / relief->cells)};
            const float height = (float)(site_height(city->site, position) * frame->scale -
                                         depths[y * stride + x] * (WATER_DEPTH / 255));
            relief->heights[node_index(relief, (Node){x, y})] = height;
            least = height < least ? height : least;
        }
    cairo_surface_destroy(engraving);
    return least;
}

// The node halves the side that reaches `half` to either hand, and is needed wherever one of the four nodes
// at `child`, turned by quarters, is.
static void measure_node(const Relief *relief, Node node, Node half, Node child) {
    const float *heights = relief->heights;
    const float from = heights[node_index(relief, (Node){node.x - half.x, node.y - half.y})];
    const float to = heights[node_index(relief, (Node){node.x + half.x, node.y + half.y})];
    float error = fabsf((from + to) / 2 - heights[node_index(relief, node)]);
    for (int turn = 0; turn < 4 && child.x | child.y; turn++, child = (Node){-child.y, child.x}) {
        const Node at = {node.x + child.x, node.y + child.y};
        if (at.x >= 0 && at.y >= 0 && at.x <= relief->cells && at.y <= relief->cells)
            error = fmaxf(error, relief->errors[node_index(relief, at)]);
    }
    relief->errors[node_index(relief, node)] = error;
}

// From the finest squares up: the middles of their sides, then their centres.
static void measure_errors(const Relief *relief) {
    for (int32_t half = 1, side = 2; side <= relief->cells; half = side, side *= 2) {
        for (int32_t line = 0; line <= relief->cells; line += side)
            for (int32_t along = half; along < relief->cells; along += side) {
                measure_node(relief, (Node){along, line}, (Node){half, 0}, (Node){half / 2, half / 2});
                measure_node(relief, (Node){line, along}, (Node){0, half}, (Node){half / 2, half / 2});
            }
        for (int32_t y = half; y < relief->cells; y += side)
            for (int32_t x = half; x < relief->cells; x += side)
                measure_node(relief, (Node){x, y}, (Node){half, (x / side + y / side) % 2 ? -half : half},
                             (Node){half, 0});
    }
}

static Vec3 top_at(const Relief *relief, Node node) {
    return (Vec3){relief->size.x * node.x / relief->cells, relief->size.y * node.y / relief->cells,
                  relief->heights[node_index(relief, node)]};
}

static void close_border(const Relief *relief, Node from, Node to) {
    if ((from.x == to.x && from.x % relief->cells == 0) || (from.y == to.y && from.y % relief->cells == 0))
        facets_add_skirt(relief->facets, top_at(relief, from), top_at(relief, to),
                         vec3_at(vec2_scale(relief->size, 0.5), 0));
}

// Anticlockwise, with the long side from `a` to `b`.
static void add_top(const Relief *relief, Node a, Node b, Node apex) {
    const Node middle = {(a.x + b.x) / 2, (a.y + b.y) / 2};
    if (abs(a.x - apex.x) + abs(a.y - apex.y) > 1 && relief->errors[node_index(relief, middle)] > TOLERANCE) {
        add_top(relief, apex, a, middle);
        add_top(relief, b, apex, middle);
        return;
    }
    facets_add(relief->facets, top_at(relief, a), top_at(relief, b), top_at(relief, apex));
    close_border(relief, a, b);
    close_border(relief, b, apex);
    close_border(relief, apex, a);
}

void plinth_make(const City *city, PrintFrame *frame, Facets *facets) {
    Relief relief = {LEAST_CELLS, vec2_scale(vec2_sub(frame->region.high, frame->region.low), frame->scale),
                     .facets = facets};
    while (relief.cells < MOST_CELLS && fmax(relief.size.x, relief.size.y) / relief.cells > FINEST_CELL)
        relief.cells *= 2;
    const Node low = {0, 0}, high = {relief.cells, relief.cells};
    const size_t count = node_index(&relief, high) + 1;
    relief.heights = NEW(float, count);
    relief.errors = NEW(float, count);
    const float floor = sample_heights(city, frame, &relief) - (float)PLINTH_THICKNESS;
    frame->datum = floor / frame->scale;
    for (size_t i = 0; i < count; i++)
        relief.heights[i] -= floor;
    measure_errors(&relief);
    add_top(&relief, low, high, (Node){0, high.y});
    add_top(&relief, high, low, (Node){high.x, 0});
    free(relief.heights);
    free(relief.errors);
}
