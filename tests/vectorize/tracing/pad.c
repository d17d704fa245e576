#include "tests/vectorize/tracing/pad.h"

#include "tests/support/check.h"

#include "core/geos.h"

Pad pad_new(int32_t side_px, double angle, double width, bool stepped) {
    Pad pad = {.angle = angle, .width = width, .stepped = stepped, .canvas = canvas_new(side_px, side_px, 1)};
    pad.def = sections_add(&pad.sections, &trace_table, "");
    pad.pen = canvas_pen(&pad.canvas);
    const Vec2 centre = pad_place(&pad, (Vec2){0, 0});
    cairo_translate(pad.pen, centre.x, centre.y);
    cairo_rotate(pad.pen, radians(angle));
    cairo_set_antialias(pad.pen, stepped ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
    return pad;
}

void pad_free(Pad *pad) {
    cairo_destroy(pad->pen);
    canvas_free(&pad->canvas);
    sections_free(&pad->sections);
    road_graph_free(&pad->graph);
}

void pad_sweep(void (*check)(Pad *pad), const double *widths) {
    static const double angles[] = {0, 4, 17, 30, 45, 58, 77, 90, 112, 135, 161, 199, 225, 253, 286, 322};
    for (; *widths > 0; widths++)
        for (int i = 0; i < 2 * COUNT_OF(angles); i++) {
            Pad pad = pad_new(200, angles[i / 2], *widths, i % 2);
            check(&pad);
            pad_free(&pad);
        }
}

Vec2 pad_place(const Pad *pad, Vec2 point) {
    const Vec2 nudge = {fmod(pad->angle * 0.37, 1), fmod(pad->angle * 0.61, 1)};
    return vec2_add(vec2_along(nudge, canvas_size(&pad->canvas), 0.5),
                    vec2_rotate(point, radians(pad->angle)));
}

void pad_stroke(Pad *pad, double width, const Vec2 *points, int32_t count) {
    for (int32_t i = 0; i < count; i++)
        cairo_line_to(pad->pen, points[i].x, points[i].y);
    cairo_set_line_width(pad->pen, width);
    cairo_stroke(pad->pen);
}

void pad_ring(Pad *pad, double width, double radius) {
    cairo_arc(pad->pen, 0, 0, radius, 0, 2 * M_PI);
    cairo_set_line_width(pad->pen, width);
    cairo_stroke(pad->pen);
}

static void fill_with(Pad *pad, Ground ground) {
    pen_set_colour(pad->pen, ground == GROUND_HIDDEN ? STREET_COLOUR : ground_colours[ground]);
    cairo_fill(pad->pen);
    pen_set_colour(pad->pen, STREET_COLOUR);
}

void pad_disc(Pad *pad, Ground ground, Vec2 centre, double radius) {
    cairo_arc(pad->pen, centre.x, centre.y, radius, 0, 2 * M_PI);
    fill_with(pad, ground);
}

void pad_box(Pad *pad, Ground ground, Box box) {
    cairo_rectangle(pad->pen, box.low.x, box.low.y, box.high.x - box.low.x, box.high.y - box.low.y);
    fill_with(pad, ground);
}

typedef struct {
    Vec2 from, to; // from west to east
} Segment;

static int compare_west_ends(const void *a, const void *b) {
    const Segment *first = a, *second = b;
    return (first->from.x > second->from.x) - (first->from.x < second->from.x);
}

static bool parts(Segment line, Segment other) {
    const Vec2 along = vec2_sub(line.to, line.from);
    return vec2_cross(along, vec2_sub(other.from, line.from)) *
               vec2_cross(along, vec2_sub(other.to, line.from)) <
           0;
}

static void assert_planar(const RoadGraph *graph) {
    ARRAY(Segment) segments = {0};
    for (int32_t i = 0; i < graph->streets.count; i++)
        for (int32_t j = 1; j < graph->streets.items[i].line.count; j++) {
            const Vec2 a = graph->streets.items[i].line.items[j - 1],
                       b = graph->streets.items[i].line.items[j];
            assert_true(vec2_distance(a, b) > 0);
            array_push(&segments, a.x < b.x ? (Segment){a, b} : (Segment){b, a});
        }
    array_sort(&segments, compare_west_ends);
    for (int32_t i = 0; i < segments.count; i++)
        for (int32_t j = i + 1; j < segments.count && segments.items[j].from.x <= segments.items[i].to.x; j++)
            require(!parts(segments.items[i], segments.items[j]) ||
                        !parts(segments.items[j], segments.items[i]),
                    "streets cross near %g, %g", segments.items[j].from.x, segments.items[j].from.y);
    array_free(&segments);
}

void assert_sound_graph(const RoadGraph *graph) {
    for (int32_t i = 0; i < graph->streets.count; i++) {
        const Street *street = &graph->streets.items[i];
        const Box box = path_box(&street->line);
        assert_true(vec2_distance(street->line.items[0], graph->junctions.items[street->from].position) == 0);
        assert_true(vec2_distance(array_last(&street->line), graph->junctions.items[street->to].position) ==
                    0);
        assert_true(box.low.x >= 0 && box.low.y >= 0 && box.high.x <= graph->size.x &&
                    box.high.y <= graph->size.y);
        assert_between(street->width, 0.01, fmax(graph->size.x, graph->size.y) + 2);
        assert_true(graph->roads.items[street->road].name[0]);
    }
    assert_planar(graph);
    Geos *geos = geos_new();
    for (int32_t i = 0; i < graph->squares.count; i++)
        assert_true(shape_is_valid(geos, shape_of_polygon(geos, &graph->squares.items[i])));
    geos_free(geos);
}

void pad_trace(Pad *pad) {
    Error error;
    road_graph_free(&pad->graph);
    require(trace_streets(&pad->canvas, &pad->sections, 1, &pad->graph, &error), "%s", error.message);
    assert_sound_graph(&pad->graph);
}

void pad_expect_value(const Pad *pad, const char *what, double value, double wanted, double tolerance) {
    require(fabs(value - wanted) <= tolerance, "%s is %g, not %g +- %g, at %g degrees and %g m%s", what,
            value, wanted, tolerance, pad->angle, pad->width, pad->stepped ? ", stepped" : "");
}

void pad_expect_counts(const Pad *pad, int32_t junctions, int32_t streets) {
    pad_expect(pad, pad->graph.junctions.count, junctions, 0);
    pad_expect(pad, pad->graph.streets.count, streets, 0);
}

void pad_expect_junction(const Pad *pad, Vec2 point, int32_t degree, double tolerance) {
    double junction_miss = INFINITY;
    for (int32_t i = 0; i < pad->graph.junctions.count; i++)
        if (pad->graph.junctions.items[i].degree == degree)
            junction_miss = fmin(
                junction_miss, vec2_distance(pad->graph.junctions.items[i].position, pad_place(pad, point)));
    pad_expect(pad, junction_miss, 0, tolerance * (pad->stepped ? 2 : 1));
}

double distance_to_line(const Path *line, Vec2 point) {
    double least = INFINITY;
    for (int32_t i = 1; i < line->count; i++)
        least = fmin(least, segment_distance(line->items[i - 1], line->items[i], point));
    return least;
}

const Street *nearest_street(const RoadGraph *graph, Vec2 point) {
    const Street *nearest = NULL;
    double least = INFINITY;
    for (int32_t i = 0; i < graph->streets.count; i++) {
        const double distance = distance_to_line(&graph->streets.items[i].line, point);
        if (distance < least) {
            least = distance;
            nearest = &graph->streets.items[i];
        }
    }
    require(nearest, "there are no streets");
    return nearest;
}

const Street *pad_expect_street(const Pad *pad, Vec2 through, double width) {
    const Street *street = nearest_street(&pad->graph, pad_place(pad, through));
    const double line_miss = distance_to_line(&street->line, pad_place(pad, through));
    pad_expect(pad, line_miss, 0, pad->stepped ? 1 : 0.5);
    // Without antialiasing, a level street's width is rounded to whole pixels.
    pad_expect(pad, street->width, width, pad->stepped ? 1 : 0.3 + 0.01 * width);
    return street;
}
