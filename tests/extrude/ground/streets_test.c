// What a street looks like: its kerbs, corners, markings and lamps.
#include "tests/support/check.h"

#include "tests/extrude/ground/drawn_town.h"
#include "tests/extrude/ground/ground_checks.h"

static const Vec2 MIDDLE = {100, 100};

static void draw_crossroads(City *city, double width) {
    *city = (City){.graph.size = {200, 200}};
    for (int32_t i = 0; i < 4; i++)
        draw_street(city, MIDDLE, vec2_along(MIDDLE, vec2_from_angle(i * M_PI / 2), 90), width);
    draw_site(city);
}

static bool is_paint(Probe probe) {
    return probe.material == MATERIAL_ASPHALT && (probe.colour & 255) > 200;
}

// The painted stripes that the segment crosses.
static int32_t count_stripes(const Mesh *mesh, Vec2 from, Vec2 to) {
    Probe probes[600];
    for (int32_t i = 0; i < COUNT_OF(probes); i++)
        probes[i].at = vec2_lerp(from, to, (double)i / COUNT_OF(probes));
    probe_mesh(mesh, probes, COUNT_OF(probes));
    int32_t stripes = 0;
    for (int32_t i = 1; i < COUNT_OF(probes); i++)
        stripes += is_paint(probes[i]) && !is_paint(probes[i - 1]);
    return stripes;
}

TEST(the_width_decides_the_lanes_and_their_lines) {
    const struct {
        double width;
        int32_t lanes, lines;
    } cases[] = {{3, 0, 0}, {6, 1, 0}, {10, 2, 1}, {16, 3, 2}, {21, 4, 4}};
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        City city;
        draw_crossroads(&city, cases[i].width);
        assert_int_equal(street_lanes(&city.graph.streets.items[0]), cases[i].lanes);
        Mesh mesh = ground_mesh(&city, ALL_HIGH);
        int32_t most = 0;
        for (int32_t x = 140; x < 150; x += 2)
            most = max_int(most, count_stripes(&mesh, (Vec2){x, 88}, (Vec2){x, 112}));
        assert_int_equal(most, cases[i].lines);
        mesh_free(&mesh);
        city_free(&city);
    }
}

TEST(pavements_stand_a_kerb_above_the_roadway) {
    City city;
    draw_crossroads(&city, 12);
    Mesh mesh = ground_mesh(&city, ALL_LOW);
    const Probe roadway = probe_at(&mesh, (Vec2){150, 102}), pavement = probe_at(&mesh, (Vec2){150, 105});
    const Probe verge = probe_at(&mesh, (Vec2){150, 106.5});
    assert_int_equal(roadway.material, MATERIAL_ASPHALT);
    assert_int_equal(pavement.material, MATERIAL_PAVING);
    assert_int_equal(verge.material, MATERIAL_GROUND);
    assert_near(pavement.height - roadway.height, KERB_HEIGHT, 1e-6);
    assert_near(pavement.height, verge.height, 1e-6);
    mesh_free(&mesh);
    city_free(&city);
}

TEST(kerbs_are_rounded_and_the_pavement_runs_on_round_them) {
    City city;
    draw_crossroads(&city, 12);
    Mesh mesh = ground_mesh(&city, ALL_HIGH);
    const double kerb = street_roadway_width(&city.graph.streets.items[0]) / 2;
    for (int32_t i = 0; i < 4; i++) {
        const Vec2 diagonal = {i % 2 ? 1 : -1, i / 2 ? 1 : -1};
        assert_int_equal(probe_at(&mesh, vec2_along(MIDDLE, diagonal, kerb + 0.6)).material,
                         MATERIAL_ASPHALT);
        assert_int_equal(probe_at(&mesh, vec2_along(MIDDLE, diagonal, 5.3)).material, MATERIAL_PAVING);
    }
    mesh_free(&mesh);
    city_free(&city);
}

TEST(each_arm_of_a_crossroads_has_a_crossing_and_the_middle_is_bare) {
    City city;
    draw_crossroads(&city, 12);
    Mesh mesh = ground_mesh(&city, ALL_HIGH);
    for (int32_t i = 0; i < 4; i++) {
        const Vec2 onward = vec2_from_angle(i * M_PI / 2), left = vec2_left(onward);
        const Vec2 at = vec2_along(MIDDLE, onward, site_setback(city.site, (Arm){i, true}) + 2);
        assert_int_equal(count_stripes(&mesh, vec2_along(at, left, 6), vec2_along(at, left, -6)), 7);
        assert_int_equal(count_stripes(&mesh, vec2_along(MIDDLE, left, 6), vec2_along(MIDDLE, left, -6)), 0);
    }
    mesh_free(&mesh);
    city_free(&city);
}

TEST(a_square_is_cobbled_within_a_pavement) {
    City city = {.graph.size = {200, 200}};
    draw_street(&city, (Vec2){0, 100}, (Vec2){200, 100}, 10);
    array_push(&city.graph.squares, polygon_from_box((Box){{70, 75}, {130, 125}}));
    draw_site(&city);
    check_ground(&city, CHEQUERED);
    Mesh mesh = ground_mesh(&city, ALL_HIGH);
    assert_int_equal(probe_at(&mesh, MIDDLE).material, MATERIAL_COBBLES);
    assert_int_equal(probe_at(&mesh, (Vec2){100, 124}).material, MATERIAL_PAVING);
    assert_int_equal(count_stripes(&mesh, (Vec2){75, 100}, (Vec2){125, 100}), 0);
    mesh_free(&mesh);
    city_free(&city);
}

TEST(lamps_stand_beside_the_roadway_and_never_in_it) {
    City city = {.graph.size = {275, 230}};
    draw_tangle(&city, 9);
    draw_site(&city);
    Mesh mesh = ground_mesh(&city, ALL_HIGH);
    const Lamps *lamps = site_lamps(city.site);
    assert_between(lamps->count, city.graph.streets.count / 2.0, 4 * city.graph.streets.count);
    for (int32_t i = 0; i < lamps->count; i++) {
        const Probe probe = probe_at(&mesh, lamps->items[i].foot);
        assert_true(probe.material == MATERIAL_PAVING || probe.material == MATERIAL_COBBLES);
        assert_near(probe.height, lamps->items[i].ground, 1e-6);
    }
    mesh_free(&mesh);
    city_free(&city);
}

TEST(low_detail_is_frugal) {
    City city = {.graph.size = {275, 230}};
    draw_tangle(&city, 9);
    draw_site(&city);
    Mesh low = ground_mesh(&city, ALL_LOW), high = ground_mesh(&city, ALL_HIGH);
    assert_between(low.indices.count / 3.0 / city.graph.streets.count, 1, 60);
    assert_true(4 * low.indices.count < high.indices.count);
    mesh_free(&low);
    mesh_free(&high);
    city_free(&city);
}

TEST_MAIN(RUN(the_width_decides_the_lanes_and_their_lines), RUN(pavements_stand_a_kerb_above_the_roadway),
          RUN(kerbs_are_rounded_and_the_pavement_runs_on_round_them),
          RUN(each_arm_of_a_crossroads_has_a_crossing_and_the_middle_is_bare),
          RUN(a_square_is_cobbled_within_a_pavement), RUN(lamps_stand_beside_the_roadway_and_never_in_it),
          RUN(low_detail_is_frugal))
