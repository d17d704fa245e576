#include "vectorize/blocks.h"

#include "core/random.h"
#include "vectorize/blocks/inset.h"
#include "vectorize/blocks/shores.h"
#include "vectorize/blocks/tidy.h"

enum { SAMPLE_ROWS = 6, SAMPLES_IN_A_ROW = 6 };

static const double LEAST_BLOCK_AREA = 4, LEAST_BLOCK_WIDTH = 0.5;
// Streets whose half widths differ by less share one kerb line, with no step in it.
static const double SHORTEST_EDGE = 0.3;
static const double KEY_CELL = 8;

typedef struct {
    const Canvas *canvas;
    Faces faces;
    Kerbs kerbs;
    Shores shores;
} Survey;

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
        for (int32_t r = 0; r < polygon_ring_count(polygon); r++) {
            const Path *ring = polygon_ring(polygon, r);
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

// Takes the piece.
static void add_clear_parts(const Survey *survey, Geos *geos, Polygon piece, Blocks *blocks) {
    Polygons rest = {0}, parts = {0};
    const bool changed = shores_subtract(&survey->shores, geos, piece, &rest);
    for (int32_t i = 0; i < rest.count; i++)
        if (changed)
            polygon_tidy(geos, rest.items[i], SHORTEST_EDGE, &parts);
        else
            array_push(&parts, rest.items[i]);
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
            shores_build(graph, land, survey->canvas->scale, &survey->shores);
        }
    }
}

static void survey_free(Survey *survey) {
    faces_free(&survey->faces);
    kerbs_free(&survey->kerbs);
    shores_free(&survey->shores);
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
