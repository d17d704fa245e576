// Random planar towns are drawn, traced, and held against the truth.
#include "tests/support/check.h"
#include "tests/vectorize/tracing/pad.h"

#include "core/random.h"

#include <omp.h>

enum { SIDE = 9, SPACING = 64, TOWNS = 6 };

// Two to seven points, evenly along a bow.
static void add_street(RoadGraph *town, Vec2 from, Vec2 to, Random *random) {
    static const double widths[] = {4.5, 6, 7.5, 7.5, 10, 13};
    const int32_t count = random_chance(random, 0.5) ? 2 : random_int(random, 3, 7);
    const double bow = random_between(random, -0.07, 0.07);
    Vec2 points[7] = {from};
    for (int32_t i = 1; i + 1 < count; i++) {
        const double t = (double)i / (count - 1);
        points[i] = vec2_along(vec2_lerp(from, to, t), vec2_left(vec2_sub(to, from)), 4 * bow * t * (1 - t));
    }
    points[count - 1] = to;
    road_graph_add_street(town, points, count, widths[random_int(random, 0, COUNT_OF(widths) - 1)]);
}

// A jittered grid with some streets left out and some diagonals added.
static RoadGraph random_town(uint64_t seed) {
    Random random = random_stream(seed);
    RoadGraph town = {0};
    Vec2 corners[SIDE][SIDE];
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            corners[y][x].x = SPACING * (x - SIDE / 2.0 + random_between(&random, 0.35, 0.65));
            corners[y][x].y = SPACING * (y - SIDE / 2.0 + random_between(&random, 0.35, 0.65));
            if (x > 0 && random_chance(&random, 0.75))
                add_street(&town, corners[y][x - 1], corners[y][x], &random);
            if (y > 0 && random_chance(&random, 0.75))
                add_street(&town, corners[y - 1][x], corners[y][x], &random);
            if (x > 0 && y > 0 && random_chance(&random, 0.15))
                road_graph_add_street(&town, (Vec2[]){corners[y - 1][x - 1], corners[y][x]}, 2, 6);
        }
    road_graph_link(&town);
    return town;
}

static Pad traced_town(const RoadGraph *town, double angle, bool stepped) {
    Pad pad = pad_new(3 * SIDE * SPACING / 2, angle, 0, stepped);
    for (int32_t i = 0; i < town->streets.count; i++) {
        const Street *street = &town->streets.items[i];
        pad_stroke(&pad, street->width, street->line.items, street->line.count);
    }
    pad_trace(&pad);
    return pad;
}

typedef struct {
    double true_nodes, found_nodes, matched_nodes, node_miss;
    double samples, near_samples, width_miss;
    double true_points, found_points;
} Score;

static void score_nodes(const RoadGraph *town, const Pad *pad, Score *score) {
    for (int32_t i = 0; i < pad->graph.junctions.count; i++)
        score->found_nodes += pad->graph.junctions.items[i].degree != 2;
    for (int32_t i = 0; i < town->junctions.count; i++) {
        const Junction *truth = &town->junctions.items[i];
        score->true_nodes += truth->degree != 2;
        for (int32_t j = 0; j < pad->graph.junctions.count && truth->degree != 2; j++) {
            const Junction *found = &pad->graph.junctions.items[j];
            const double miss = vec2_distance(found->position, pad_place(pad, truth->position));
            if (miss < 2 && found->degree == truth->degree) {
                score->matched_nodes++;
                score->node_miss += miss;
            }
        }
    }
}

static void score_lines(const RoadGraph *town, const Pad *pad, Score *score) {
    for (int32_t i = 0; i < pad->graph.streets.count; i++)
        score->found_points += pad->graph.streets.items[i].line.count;
    for (int32_t i = 0; i < town->streets.count; i++) {
        const Street *truth = &town->streets.items[i];
        score->true_points += truth->line.count;
        for (int eighth = 0; eighth < 8; eighth++) {
            const Vec2 point = pad_place(
                pad, path_point_at(&truth->line, path_length(&truth->line) * (eighth + 0.5) / 8, NULL));
            const Street *found = nearest_street(&pad->graph, point);
            score->samples++;
            score->near_samples += distance_to_line(&found->line, point) < (pad->stepped ? 1 : 0.5);
            score->width_miss += fabs(found->width - truth->width);
        }
    }
}

static void check_towns(bool stepped, double most_node_miss, double most_width_miss) {
    Score score = {0};
    for (int seed = 1; seed <= TOWNS; seed++) {
        RoadGraph town = random_town((uint64_t)seed);
        Pad pad = traced_town(&town, 13 * seed, stepped);
        score_nodes(&town, &pad, &score);
        score_lines(&town, &pad, &score);
        pad_free(&pad);
        road_graph_free(&town);
    }
    assert_between(score.matched_nodes / score.true_nodes, 0.98, 1);
    assert_between(score.matched_nodes / score.found_nodes, 0.98, 1);
    assert_between(score.node_miss / score.matched_nodes, 0, most_node_miss);
    assert_between(score.near_samples / score.samples, 0.98, 1);
    assert_between(score.width_miss / score.samples, 0, most_width_miss);
    assert_between(score.found_points / score.true_points, 0.6, 1.2);
}

TEST(antialiased_towns_come_back) {
    check_towns(false, 0.3, 0.06);
}

TEST(stepped_towns_come_back) {
    check_towns(true, 0.5, 0.12);
}

TEST(threads_change_nothing) {
    RoadGraph town = random_town(9);
    omp_set_num_threads(1);
    Pad one = traced_town(&town, 20, false);
    omp_set_num_threads(3);
    Pad three = traced_town(&town, 20, false);
    assert_int_equal(one.graph.streets.count, three.graph.streets.count);
    for (int32_t i = 0; i < one.graph.streets.count; i++) {
        const Street *a = &one.graph.streets.items[i], *b = &three.graph.streets.items[i];
        assert_true(a->width == b->width && a->line.count == b->line.count);
        assert_memory_equal(a->line.items, b->line.items, sizeof(Vec2) * (size_t)a->line.count);
        assert_string_equal(one.graph.roads.items[a->road].name, three.graph.roads.items[b->road].name);
    }
    pad_free(&one);
    pad_free(&three);
    road_graph_free(&town);
}

TEST_MAIN(RUN(antialiased_towns_come_back), RUN(stepped_towns_come_back), RUN(threads_change_nothing))
