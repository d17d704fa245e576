#include "vectorize/blocks.h"

#include "core/random.h"
#include "vectorize/blocks/inset.h"
#include "vectorize/blocks/tidy.h"

enum { SAMPLE_ROWS = 6, SAMPLES_IN_A_ROW = 6 };

static const double LEAST_BLOCK_AREA = 4, LEAST_BLOCK_WIDTH = 0.5;
// Streets whose half widths differ by less share one kerb line, with no step in it.
static const double SHORTEST_EDGE = 0.3;
// Pixel outlines and traced kerbs disagree a little. A strip between them is no block if it is thinner than
// either of these.
static const double LEAST_STRIP = 2, LEAST_STRIP_PX = 2;
static const double KEY_CELL = 8;

// The water, parks, keep-out and squares.
typedef struct {
    ARRAY(const Polygon *) polygons;
    BoxIndex bodies, edges;
} Obstacles;

typedef struct {
    const Canvas *canvas;
    Faces faces;
    Kerbs kerbs;
    Obstacles obstacles;
} Survey;

static void add_obstacles(Obstacles *obstacles, const Polygons *polygons) {
    for (int32_t i = 0; i < polygons->count; i++) {
        const Polygon *polygon = &polygons->items[i];
        array_push(&obstacles->polygons, polygon);
        array_push(&obstacles->bodies.boxes, path_box(&polygon->outline));
        for (int32_t r = -1; r < polygon->holes.count; r++) {
            const Path *ring = r < 0 ? &polygon->outline : &polygon->holes.items[r];
            for (int32_t k = 0; k < ring->count; k++)
                array_push(&obstacles->edges.boxes, box_of_segment(ring->items[k], ring_next(ring, k)));
        }
    }
}

static int compare_numbers(const void *first, const void *second) {
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

// The ground that covers most of the polygon, from pixels spread over it.
static Ground commonest_ground(const Canvas *canvas, const Polygon *polygon) {
    const Box box = path_box(&polygon->outline);
    const double spacing = (box.high.x - box.low.x) / SAMPLES_IN_A_ROW;
    double shares[GROUND_COUNT + 1] = {0};
    ARRAY(double) crossings = {0};
    for (int32_t row = 0; row < SAMPLE_ROWS; row++) {
        const double y = lerp(box.low.y, box.high.y, (row + 0.5) / SAMPLE_ROWS);
        crossings.count = 0;
        for (int32_t r = -1; r < polygon->holes.count; r++) {
            const Path *ring = r < 0 ? &polygon->outline : &polygon->holes.items[r];
            for (int32_t i = 0; i < ring->count; i++) {
                const Vec2 a = ring->items[i], b = ring_next(ring, i);
                if ((a.y > y) != (b.y > y))
                    array_push(&crossings, lerp(a.x, b.x, (y - a.y) / (b.y - a.y)));
            }
        }
        array_sort(&crossings, compare_numbers);
        for (int32_t i = 0; i + 1 < crossings.count; i += 2) {
            const double from = crossings.items[i], span = crossings.items[i + 1] - from;
            for (int32_t k = 0, count = 1 + (int32_t)(span / spacing); k < count; k++) {
                const uint32_t pixel = canvas_pixel_at(canvas, (Vec2){from + span * (k + 0.5) / count, y});
                shares[pixel_ground(pixel)] += span / count;
            }
        }
    }
    array_free(&crossings);
    Ground commonest = GROUND_LAND;
    for (Ground ground = GROUND_LAND; ground <= GROUND_HIDDEN; ground++)
        if (shares[ground] > shares[commonest])
            commonest = ground;
    return commonest;
}

// Without the holes that lie outside `area`, which cannot matter there.
static const Shape *shape_near(Geos *geos, const Polygon *polygon, Box area) {
    Polygon near = {.outline = polygon->outline};
    for (int32_t i = 0; i < polygon->holes.count; i++)
        if (box_overlaps(path_box(&polygon->holes.items[i]), area))
            array_push(&near.holes, polygon->holes.items[i]);
    const Shape *shape = shape_of_polygon(geos, &near);
    array_free(&near.holes);
    return shape;
}

static void subtract_obstacles(const Survey *survey, Geos *geos, const Polygon *piece, Polygons *rest) {
    const Box box = path_box(&piece->outline);
    Indices found = {0};
    box_index_find(&survey->obstacles.bodies, box, &found);
    const Shape **near = NEW(const Shape *, found.count);
    for (int32_t k = 0; k < found.count; k++)
        near[k] = shape_near(geos, survey->obstacles.polygons.items[found.items[k]], box);
    const Shape *whole = shape_of_polygon(geos, piece);
    const Shape *left = shape_without(geos, whole, near, found.count);
    if (shape_area(geos, left) < shape_area(geos, whole) - 1e-6) {
        const double radius = fmax(LEAST_STRIP, LEAST_STRIP_PX * survey->canvas->scale) / 2;
        // Growing back by a hair more keeps the edges from coinciding, which would leave crumbs along them.
        const Shape *thick =
            shape_buffer(geos, shape_buffer(geos, left, -radius, JOIN_MITRE), radius * 1.05, JOIN_MITRE);
        left = shape_intersection(geos, left, thick);
    }
    shape_to_polygons(geos, left, rest);
    free(near);
    array_free(&found);
}

// Takes the shape.
static void add_block(Polygon shape, Ground ground, Blocks *blocks) {
    const double area = polygon_area(&shape);
    if (area < LEAST_BLOCK_AREA || 2 * area < LEAST_BLOCK_WIDTH * polygon_perimeter(&shape)) {
        polygon_free(&shape);
        return;
    }
    const uint64_t key = key_at(0, ring_centroid(&shape.outline), KEY_CELL);
    array_push(blocks, (Block){shape, ground_is_district(ground) ? ground : GROUND_LAND, key});
}

// Takes the piece. With no obstacle's edge near, it is wholly in an obstacle or wholly clear: the pixels
// tell.
static void add_clear_parts(const Survey *survey, Geos *geos, Polygon piece, Blocks *blocks) {
    Indices found = {0};
    box_index_find(&survey->obstacles.edges, path_box(&piece.outline), &found);
    const Ground ground = found.count ? GROUND_HIDDEN : commonest_ground(survey->canvas, &piece);
    array_free(&found);
    if (ground_is_buildable(ground)) {
        add_block(piece, ground, blocks);
        return;
    }
    Polygons rest = {0}, parts = {0};
    subtract_obstacles(survey, geos, &piece, &rest);
    polygon_free(&piece);
    for (int32_t i = 0; i < rest.count; i++)
        polygon_tidy(geos, rest.items[i], SHORTEST_EDGE, &parts);
    for (int32_t i = 0; i < parts.count; i++)
        add_block(parts.items[i], commonest_ground(survey->canvas, &parts.items[i]), blocks);
    array_free(&rest);
    array_free(&parts);
}

static void add_blocks_of_face(const Survey *survey, Geos *geos, int32_t face, Blocks *blocks) {
    Polygons rough = {0}, pieces = {0};
    face_inset(&survey->faces, face, &survey->kerbs, &rough);
    for (int32_t i = 0; i < rough.count; i++)
        polygon_tidy(geos, rough.items[i], SHORTEST_EDGE, &pieces);
    for (int32_t i = 0; i < pieces.count; i++)
        add_clear_parts(survey, geos, pieces.items[i], blocks);
    array_free(&rough);
    array_free(&pieces);
    geos_clear(geos);
}

static void survey_begin(Survey *survey, const RoadGraph *graph, const Land *land) {
#pragma omp parallel sections
    {
#pragma omp section
        faces_find(graph, &survey->faces);
#pragma omp section
        {
            kerbs_build(graph, &survey->kerbs);
            const Polygons *const kinds[] = {&land->water, &land->parks, &land->keep_out, &graph->squares};
            for (int i = 0; i < COUNT_OF(kinds); i++)
                add_obstacles(&survey->obstacles, kinds[i]);
            box_index_build(&survey->obstacles.bodies);
            box_index_build(&survey->obstacles.edges);
        }
    }
}

static void survey_free(Survey *survey) {
    faces_free(&survey->faces);
    kerbs_free(&survey->kerbs);
    array_free(&survey->obstacles.polygons);
    box_index_free(&survey->obstacles.bodies);
    box_index_free(&survey->obstacles.edges);
}

void blocks_find(const Canvas *canvas, const RoadGraph *graph, const Land *land, Blocks *blocks) {
    Survey survey = {.canvas = canvas};
    survey_begin(&survey, graph, land);
    const int32_t count = survey.faces.circuits.count;
    Blocks *of_face = NEW(Blocks, count);
#pragma omp parallel
    {
        Geos *geos = geos_new();
#pragma omp for schedule(dynamic, 4)
        for (int32_t i = 0; i < count; i++)
            if (survey.faces.circuits.items[i].area > 0)
                add_blocks_of_face(&survey, geos, i, &of_face[i]);
        geos_free(geos);
    }
    *blocks = (Blocks){0};
    for (int32_t i = 0; i < count; i++) {
        for (int32_t k = 0; k < of_face[i].count; k++)
            array_push(blocks, of_face[i].items[k]);
        array_free(&of_face[i]);
    }
    free(of_face);
    survey_free(&survey);
}

void blocks_free(Blocks *blocks) {
    for (int32_t i = 0; i < blocks->count; i++)
        polygon_free(&blocks->items[i].shape);
    array_free(blocks);
}
