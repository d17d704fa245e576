// Pictures that are hardly maps must still give a sound graph.
#include "tests/support/check.h"
#include "tests/vectorize/tracing/pad.h"

#include "core/random.h"
#include "vectorize/figures.h"

typedef double Pattern(int32_t x, int32_t y); // ink, from 0 to 1

static RoadGraph graph;

static void trace_pattern(Pattern *pattern, int32_t width, int32_t height, double scale) {
    Canvas canvas = canvas_new(width, height, scale);
    for (int32_t y = 0; y < height; y++)
        for (int32_t x = 0; x < width; x++)
            canvas.pixels[canvas_index(&canvas, x, y)] = pixel_mix(
                x % 50 < 10 ? GROUND_WATER : GROUND_LAND, (uint8_t)(255 * clamp(pattern(x, y), 0, 1)));
    Error error;
    road_graph_free(&graph);
    require(trace_streets(&canvas, &(Sections){0}, 1, &graph, &error), "%s", error.message);
    assert_sound_graph(&graph);
    canvas_free(&canvas);
}

static double grey_noise(int32_t x, int32_t y) {
    Random random = random_stream(key_with((uint64_t)x, (uint64_t)y));
    return random_unit(&random);
}

static double noise(int32_t x, int32_t y) {
    return grey_noise(x, y) > 0.4;
}

static double coarse_noise(int32_t x, int32_t y) {
    return noise(x / 7, y / 5);
}

static double white(int32_t x, int32_t y) {
    return x + y >= 0;
}

static double black(int32_t x, int32_t y) {
    return 1 - white(x, y);
}

static double checkerboard(int32_t x, int32_t y) {
    return (x + y) % 2;
}

static double spiral(int32_t x, int32_t y) {
    const Vec2 offset = {x - 199.5, y - 199.5};
    const double turns = vec2_length(offset) / 8 + vec2_angle(offset) / (2 * M_PI), nearest = round(turns);
    const double radius = 8 * (nearest - vec2_angle(offset) / (2 * M_PI));
    return radius > 10 && radius < 190 ? 2 - 8 * fabs(turns - nearest) : 0;
}

// A slanting stroke 20 px wide, blurred as widely, with ripples on its slopes.
static double blurred(int32_t x, int32_t y) {
    return 1 - fabs(y - 60 - 0.13 * x) / 20 + 0.04 * grey_noise(x, y) - 0.04;
}

TEST(any_pattern_at_any_size_gives_a_sound_graph) {
    static Pattern *const patterns[] = {white, black, grey_noise, noise, coarse_noise, checkerboard};
    static const Size sizes[] = {{1, 1}, {2, 2}, {300, 1}, {1, 300}, {64, 64}, {65, 3}, {128, 7}, {150, 110}};
    static const double scales[] = {0.1, 1, 20};
    for (int i = 0; i < COUNT_OF(patterns); i++)
        for (int j = 0; j < COUNT_OF(sizes) * COUNT_OF(scales); j++)
            trace_pattern(patterns[i], sizes[j / 3].width, sizes[j / 3].height, scales[j % 3]);
}

TEST(plain_pictures_have_no_streets) {
    trace_pattern(black, 200, 150, 1);
    assert_int_equal(graph.streets.count + graph.squares.count, 0);
    trace_pattern(white, 1, 1, 1);
    assert_int_equal(graph.streets.count, 0);
    trace_pattern(checkerboard, 200, 150, 1);
    assert_int_equal(graph.streets.count, 0);
    trace_pattern(white, 200, 150, 1);
    assert_int_equal(graph.streets.count, 0);
    assert_near(polygon_area(&graph.squares.items[0]), 200 * 150, 300);
}

TEST(one_white_row_is_a_street) {
    trace_pattern(white, 300, 1, 1);
    assert_near(network_figures(&graph).total_length, 300, 1);
    assert_int_equal(graph.roads.count, 1);
}

TEST(a_long_spiral_is_one_road) {
    trace_pattern(spiral, 400, 400, 1);
    assert_int_equal(graph.roads.count, 1);
    assert_near(network_figures(&graph).total_length, M_PI * (190 * 190 - 10 * 10) / 8, 30);
}

TEST(a_blurred_edge_grows_no_streets) {
    trace_pattern(blurred, 300, 160, 0.5);
    assert_int_equal(graph.roads.count, 1);
    for (int32_t i = 0; i < graph.streets.count; i++)
        assert_near(graph.streets.items[i].width, 9.5, 0.5);
}

TEST_MAIN(RUN(any_pattern_at_any_size_gives_a_sound_graph), RUN(plain_pictures_have_no_streets),
          RUN(one_white_row_is_a_street), RUN(a_long_spiral_is_one_road),
          RUN(a_blurred_edge_grows_no_streets))
