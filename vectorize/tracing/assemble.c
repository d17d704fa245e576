// Strokes to a road graph. It is planar whatever the strokes are, since it is built from their snap rounding.
#include "core/random.h"
#include "vectorize/tracing/network.h"
#include "vectorize/tracing/planar.h"

typedef struct {
    Spot spot;
    int32_t degree;
    int32_t first_end; // 2 * span for its `from`, 2 * span + 1 for its `to`; -1 for none
    int32_t junction;  // -1 until it has one
} Vertex;

typedef struct {
    const Strokes *strokes;
    const Canvas *canvas;
    Spans spans;
    ARRAY(Vertex) vertices;
    int32_t *vertex_of, *next_end; // by end
    bool *used;                    // by span
} Assembly;

static Spot spot_of(const Canvas *canvas, Vec2 point) {
    return (Spot){(int32_t)(clamp(point.x, 0, canvas->width_px) * LATTICE + 0.5),
                  (int32_t)(clamp(point.y, 0, canvas->height_px) * LATTICE + 0.5)};
}

static Vec2 position_of(const Assembly *assembly, int32_t end) {
    const Spot spot = assembly->vertices.items[assembly->vertex_of[end]].spot;
    return canvas_to_metres(assembly->canvas, (Vec2){(double)spot.x / LATTICE, (double)spot.y / LATTICE});
}

static const Stroke *stroke_of(const Assembly *assembly, int32_t end) {
    return &assembly->strokes->items[assembly->spans.items[end / 2].owner];
}

static void collect_spans(Assembly *assembly) {
    for (int32_t owner = 0; owner < assembly->strokes->count; owner++) {
        const Path *line = &assembly->strokes->items[owner].line;
        for (int32_t i = 1; i < line->count; i++) {
            const Span span = {spot_of(assembly->canvas, line->items[i - 1]),
                               spot_of(assembly->canvas, line->items[i]), owner};
            if (!spots_equal(span.from, span.to))
                array_push(&assembly->spans, span);
        }
    }
}

static void find_vertices(Assembly *assembly) {
    size_t slot_count = 16;
    while (slot_count < 3 * (size_t)assembly->spans.count)
        slot_count *= 2;
    int32_t *slots = NEW(int32_t, slot_count); // a vertex, from 1
    array_reserve(&assembly->vertices, assembly->spans.count + 1);
    for (int32_t end = 0; end < 2 * assembly->spans.count; end++) {
        const Spot spot = end % 2 ? assembly->spans.items[end / 2].to : assembly->spans.items[end / 2].from;
        size_t slot = key_scramble((uint64_t)spot.x << 32 | (uint64_t)spot.y) & (slot_count - 1);
        while (slots[slot] && !spots_equal(assembly->vertices.items[slots[slot] - 1].spot, spot))
            slot = (slot + 1) & (slot_count - 1);
        if (!slots[slot]) {
            array_push(&assembly->vertices, (Vertex){spot, 0, -1, -1});
            slots[slot] = assembly->vertices.count;
        }
        assembly->vertex_of[end] = slots[slot] - 1;
    }
    free(slots);
}

// Of spans that lie on each other, only the first is linked.
static void link_spans(Assembly *assembly) {
    for (int32_t span = 0; span < assembly->spans.count; span++) {
        const int32_t *pair = &assembly->vertex_of[(ptrdiff_t)2 * span];
        for (int32_t end = assembly->vertices.items[pair[0]].first_end; end >= 0;
             end = assembly->next_end[end])
            assembly->used[span] |= assembly->vertex_of[end ^ 1] == pair[1];
        for (int32_t end = 2 * span; end < 2 * span + 2 && !assembly->used[span]; end++) {
            Vertex *vertex = &assembly->vertices.items[assembly->vertex_of[end]];
            assembly->next_end[end] = vertex->first_end;
            vertex->first_end = end;
            vertex->degree++;
        }
    }
}

// The end by which a street goes on from the vertex of `end`, or -1 where it has to stop.
static int32_t way_on(const Assembly *assembly, int32_t end) {
    const Vertex *vertex = &assembly->vertices.items[assembly->vertex_of[end]];
    if (vertex->degree != 2 || vertex->junction >= 0)
        return -1;
    const int32_t other = vertex->first_end == end ? assembly->next_end[end] : vertex->first_end;
    const Stroke *a = stroke_of(assembly, end), *b = stroke_of(assembly, other);
    return a->bridge == b->bridge && widths_agree(a->width, b->width) ? other : -1;
}

static int32_t junction_of(Assembly *assembly, int32_t end, RoadGraph *graph) {
    Vertex *vertex = &assembly->vertices.items[assembly->vertex_of[end]];
    if (vertex->junction < 0) {
        vertex->junction = graph->junctions.count;
        array_push(&graph->junctions, (Junction){.position = position_of(assembly, end)});
    }
    return vertex->junction;
}

static void add_street(Assembly *assembly, int32_t end, RoadGraph *graph) {
    Street street = {
        .from = junction_of(assembly, end, graph), .bridge = stroke_of(assembly, end)->bridge, .born = 1};
    array_push(&street.line, position_of(assembly, end));
    double length = 0, area = 0;
    for (int32_t next = end; next >= 0; next = way_on(assembly, end ^ 1)) {
        end = next;
        assembly->used[end / 2] = true;
        const double step = vec2_distance(array_last(&street.line), position_of(assembly, end ^ 1));
        length += step;
        area += step * stroke_of(assembly, end)->width;
        array_push(&street.line, position_of(assembly, end ^ 1));
    }
    street.to = junction_of(assembly, end ^ 1, graph);
    street.width = fmax(round(area / length * assembly->canvas->scale * 100), 1) / 100;
    street.class = street_class_for_width(street.width);
    array_push(&graph->streets, street);
}

void strokes_to_graph(const Strokes *strokes, const Canvas *canvas, RoadGraph *graph) {
    Assembly assembly = {.strokes = strokes, .canvas = canvas};
    collect_spans(&assembly);
    spans_make_planar(&assembly.spans, (Spot){canvas->width_px * LATTICE, canvas->height_px * LATTICE});
    const int32_t end_count = 2 * assembly.spans.count;
    assembly.vertex_of = NEW(int32_t, end_count);
    assembly.next_end = NEW(int32_t, end_count);
    assembly.used = NEW(bool, assembly.spans.count);
    find_vertices(&assembly);
    link_spans(&assembly);
    for (int rings = 0; rings < 2; rings++)
        for (int32_t end = 0; end < end_count; end++)
            if (!assembly.used[end / 2] && (rings || way_on(&assembly, end) < 0))
                add_street(&assembly, end, graph);
    road_graph_link(graph);
    array_free(&assembly.spans);
    array_free(&assembly.vertices);
    free(assembly.vertex_of);
    free(assembly.next_end);
    free(assembly.used);
}
