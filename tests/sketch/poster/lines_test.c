// The geometry under a poster: isolines, reworked lines and routes.
#include "tests/support/check.h"

#include "sketch/poster/isolines.h"
#include "sketch/poster/lines.h"
#include "sketch/poster/routes.h"
#include "vectorize/roads.h"

// 50 m high at `top`, and falling a metre in a metre.
static HeightGrid cone(Vec2 top) {
    HeightGrid grid = heights_new(101, 101, (Vec2){100, 100});
    for (int32_t y = 0; y < grid.rows; y++)
        for (int32_t x = 0; x < grid.columns; x++)
            heights_row(&grid, y)[x] = (float)(50 - vec2_distance(top, (Vec2){x, y}));
    return grid;
}

TEST(a_hill_has_one_closed_contour_with_its_top_on_the_left) {
    HeightGrid grid = cone((Vec2){50, 50});
    Paths lines = {0};
    isolines_trace(&grid, 30, &lines);
    require(lines.count == 1, "%d lines", lines.count);
    assert_near(vec2_distance(lines.items[0].items[0], array_last(&lines.items[0])), 0, 1e-9);
    assert_near(ring_area(&lines.items[0]), M_PI * 20 * 20, 2);
    line_simplify(&lines.items[0], 0.1);
    assert_between(lines.items[0].count, 20, 60);
    assert_near(path_length(&lines.items[0]), 2 * M_PI * 20, 0.5);
    paths_free(&lines);
    heights_free(&grid);
}

TEST(a_contour_that_leaves_the_map_is_whole_on_every_side) {
    const Vec2 tops[] = {{50, 0}, {100, 50}, {50, 100}, {0, 50}};
    for (int i = 0; i < COUNT_OF(tops); i++) {
        HeightGrid grid = cone(tops[i]);
        Paths lines = {0};
        isolines_trace(&grid, 29.5, &lines);
        require(lines.count == 1, "%d lines", lines.count);
        assert_near(path_length(&lines.items[0]), M_PI * 20.5, 0.2);
        paths_free(&lines);
        heights_free(&grid);
    }
}

TEST(hatching_passes_over_holes) {
    Polygon yard = polygon_from_box((Box){{0, 0}, {20, 10}});
    array_push(&yard.holes, polygon_from_box((Box){{5, 2}, {9, 7}}).outline);
    Path ends = polygon_hatch(&yard, vec2_from_angle(0.6), 0.1);
    double length = 0;
    for (int32_t i = 0; i + 1 < ends.count; i += 2)
        length += vec2_distance(ends.items[i], ends.items[i + 1]);
    assert_near(0.1 * length, 200 - 20, 0.5);
    array_free(&ends);
    polygon_free(&yard);
}

TEST(a_line_trimmed_by_more_than_its_length_is_a_point_on_it) {
    const Path line = {(Vec2[]){{0, 0}, {10, 0}, {10, 10}}, 3, 3};
    Path part = line_trim(&line, 4, 3), point = line_trim(&line, 10, 30);
    assert_near(path_length(&part), 13, 1e-9);
    assert_near(path_length(&point), 0, 1e-9);
    assert_near(point.items[0].x, 5, 1e-9);
    array_free(&part);
    array_free(&point);
}

// A straight road of streets that are each {length, width}. Returns the route of one of them.
static Route route_in(const Vec2 *streets, int count, int which) {
    RoadGraph graph = {.size = {2000, 100}};
    double x = 10;
    for (int i = 0; i < count; x += streets[i++].x)
        road_graph_add_street(&graph, (Vec2[]){{x, 50}, {x + streets[i].x, 50}}, 2, streets[i].y);
    road_graph_link(&graph);
    roads_chain(&graph);
    Routes routes = routes_find(&graph);
    const Route route = routes.list.items[routes.of_street[which]];
    routes_free(&routes);
    road_graph_free(&graph);
    return route;
}

TEST(a_road_whose_width_wavers_is_one_stroke) {
    const Route route = route_in((Vec2[]){{100, 9.2}, {100, 10.4}, {100, 9.8}}, 3, 0);
    assert_near(route.length, 300, 1e-9);
    assert_near(route.width, 9.8, 1e-9);
    assert_int_equal(route.class, STREET_COLLECTOR);
}

TEST(a_short_swelling_is_no_main_road_and_a_short_pinch_no_gap_in_one) {
    assert_int_equal(route_in((Vec2[]){{200, 7}, {50, 16}, {200, 7}}, 3, 1).class, STREET_LOCAL);
    assert_int_equal(route_in((Vec2[]){{200, 7}, {400, 16}, {200, 7}}, 3, 1).class, STREET_ARTERIAL);
    assert_int_equal(route_in((Vec2[]){{200, 16}, {30, 7}, {200, 16}}, 3, 1).class, STREET_ARTERIAL);
    assert_int_equal(route_in((Vec2[]){{200, 16}, {90, 7}, {200, 16}}, 3, 1).class, STREET_LOCAL);
}

TEST_MAIN(RUN(a_hill_has_one_closed_contour_with_its_top_on_the_left),
          RUN(a_contour_that_leaves_the_map_is_whole_on_every_side), RUN(hatching_passes_over_holes),
          RUN(a_line_trimmed_by_more_than_its_length_is_a_point_on_it),
          RUN(a_road_whose_width_wavers_is_one_stroke),
          RUN(a_short_swelling_is_no_main_road_and_a_short_pinch_no_gap_in_one))
