#include "tests/support/check.h"

#include "vectorize/figures.h"

static void add(RoadGraph *graph, Vec2 from, Vec2 to) {
    road_graph_add_street(graph, (Vec2[]){from, to}, 2, 7);
}

static NetworkFigures figures_of(RoadGraph *graph) {
    graph->size = (Vec2){400, 400};
    road_graph_link(graph);
    const NetworkFigures figures = network_figures(graph);
    road_graph_free(graph);
    return figures;
}

TEST(a_grid_has_perfect_order_and_its_border_no_dead_ends) {
    RoadGraph graph = {0};
    for (int line = 100; line < 400; line += 100)
        for (int along = 0; along < 400; along += 100) {
            add(&graph, (Vec2){along, line}, (Vec2){along + 100, line});
            add(&graph, (Vec2){line, along}, (Vec2){line, along + 100});
        }
    const NetworkFigures figures = figures_of(&graph);
    assert_near(figures.order, 1, 1e-9);
    assert_near(figures.dead_ends, 0, 0);
    assert_near(figures.four_way, 1, 0);
    assert_near(figures.median_length, 100, 1e-9);
    assert_near(figures.circuity, 1, 1e-9);
    assert_near(figures.total_length, 2400, 1e-9);
}

TEST(a_star_has_no_order) {
    RoadGraph graph = {0};
    const Vec2 centre = {200, 200};
    for (int angle = 0; angle < 180; angle += 10)
        add(&graph, centre, vec2_along(centre, vec2_from_angle(radians(angle)), 50 + angle / 10.0));
    const NetworkFigures figures = figures_of(&graph);
    assert_near(figures.order, 0, 1e-9);
    assert_near(figures.dead_ends, 18.0 / 19, 1e-9);
    assert_near(figures.four_way, 1.0 / 19, 1e-9);
    assert_near(figures.median_length, 58.5, 1e-9);
}

TEST(a_street_runs_on_where_only_two_meet_and_a_ring_has_no_circuity) {
    RoadGraph graph = {0};
    add(&graph, (Vec2){10, 10}, (Vec2){40, 10});
    add(&graph, (Vec2){40, 50}, (Vec2){40, 10});
    road_graph_add_street(&graph, (Vec2[]){{100, 100}, {130, 100}, {130, 140}, {100, 100}}, 4, 7);
    const NetworkFigures figures = figures_of(&graph);
    assert_near(figures.circuity, 70.0 / 50, 1e-9);
    assert_near(figures.median_length, (70.0 + 120) / 2, 1e-9);
    assert_near(figures.dead_ends, 1, 0);
}

TEST(an_empty_graph_has_zeros) {
    const NetworkFigures figures = figures_of(&(RoadGraph){0});
    assert_near(figures.order + figures.dead_ends + figures.four_way + figures.median_length +
                    figures.circuity,
                0, 0);
}

TEST_MAIN(RUN(a_grid_has_perfect_order_and_its_border_no_dead_ends), RUN(a_star_has_no_order),
          RUN(a_street_runs_on_where_only_two_meet_and_a_ring_has_no_circuity), RUN(an_empty_graph_has_zeros))
