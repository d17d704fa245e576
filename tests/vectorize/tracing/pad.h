// A canvas to draw test shapes on, about its centre, turned and nudged off the pixel grid.
#pragma once

#include "vectorize/trace.h"

typedef struct {
    double angle, width; // degrees and metres
    bool stepped;        // drawn without antialiasing
    Canvas canvas;
    cairo_t *pen;
    Sections sections;
    TraceDef *def;
    RoadGraph graph; // after pad_trace()
} Pad;

// At 1 m to a pixel.
Pad pad_new(int32_t side_px, double angle, double width, bool stepped);
void pad_free(Pad *pad);

// Calls `check` on a fresh pad for many angles, with and without antialiasing, and each of the `widths`,
// which end with 0.
void pad_sweep(void (*check)(Pad *pad), const double *widths);

// A test whose body is swept so, with `pad` in hand.
#define PAD_TEST(name, widths)                                                                               \
    static void check_##name(Pad *pad);                                                                      \
    TEST(name) {                                                                                             \
        pad_sweep(check_##name, widths);                                                                     \
    }                                                                                                        \
    static void check_##name(Pad *pad)

#define pad_line(pad, width, ...)                                                                            \
    pad_stroke(pad, width, (const Vec2[]){__VA_ARGS__}, COUNT_OF(((const Vec2[]){__VA_ARGS__})))
void pad_stroke(Pad *pad, double width, const Vec2 *points, int32_t count);
void pad_ring(Pad *pad, double width, double radius);
void pad_disc(Pad *pad, Ground ground, Vec2 centre, double radius); // GROUND_HIDDEN for ink
void pad_box(Pad *pad, Ground ground, Box box);

// Where a point of the drawing is on the map.
Vec2 pad_place(const Pad *pad, Vec2 point);

// Traces the canvas, and fails the test unless the graph is sound and planar.
void pad_trace(Pad *pad);
void assert_sound_graph(const RoadGraph *graph);

// These fail the test with the angle and width in the message.
void pad_expect_value(const Pad *pad, const char *what, double value, double wanted, double tolerance);
void pad_expect_counts(const Pad *pad, int32_t junctions, int32_t streets);
void pad_expect_junction(const Pad *pad, Vec2 point, int32_t degree, double tolerance);
const Street *pad_expect_street(const Pad *pad, Vec2 through, double width);
#define pad_expect(pad, value, wanted, tolerance) pad_expect_value(pad, #value, value, wanted, tolerance)

double distance_to_line(const Path *line, Vec2 point);
const Street *nearest_street(const RoadGraph *graph, Vec2 point);
