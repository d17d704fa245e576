// The outside: on its lot, on the ground, closed, and under a roof.
#include "tests/support/check.h"

#include "extrude/buildings/roof/roof.h"
#include "tests/extrude/buildings/estate.h"
#include "tests/extrude/buildings/rays.h"

static Geos *geos;

static double distance_to_ring(const Path *ring, Vec2 point) {
    double least = INFINITY;
    for (int32_t i = 0; i < ring->count; i++)
        least = fmin(least, segment_distance(ring->items[i], ring_next(ring, i), point));
    return least;
}

// Not so near the outline that rounding to floats could put it outside.
static Vec2 random_point_in(const Polygon *polygon, Random *random) {
    const Box box = path_box(&polygon->outline);
    for (;;) {
        const double x = random_between(random, box.low.x, box.high.x);
        const Vec2 point = {x, random_between(random, box.low.y, box.high.y)};
        if (polygon_contains(polygon, point) && distance_to_ring(&polygon->outline, point) > 0.005)
            return point;
    }
}

static void check_footprint(const Buildings *buildings, int32_t index) {
    const Building *building = &buildings->list.items[index];
    const Shape *footprint = shape_of_polygon(geos, &building->footprint);
    require(shape_is_valid(geos, footprint) && polygon_area(&building->footprint) > 5, "building %d", index);
    assert_between(
        shape_area(geos, shape_difference(geos, footprint,
                                          shape_of_polygon(geos, &building->brief.lot.parcel->shape))),
        0, 1e-3);
    assert_between(distance_to_ring(&building->footprint.outline, building->door), 0, 1e-3);
    assert_false(
        polygon_contains(&building->footprint, vec2_along(building->door, building->door_facing, 0.5)));
    const Parcel *lot = building->brief.lot.parcel;
    const Vec2 gate = vec2_along(building->door, building->door_facing, building->form.approach);
    double to_street = lot->inner ? 0 : INFINITY;
    for (int32_t i = 0; i < lot->frontage.count; i++)
        if (lot->frontage.items[i] != NO_STREET)
            to_street = fmin(to_street, segment_distance(lot->shape.outline.items[i],
                                                         ring_next(&lot->shape.outline, i), gate));
    require(to_street < 1e-3, "building %d: the way from its door misses the street", index);
    geos_clear(geos);
}

TEST(footprints_are_within_their_lots_with_a_way_from_the_door_to_the_street) {
    geos = geos_new();
    for_many_buildings(1, check_footprint);
    geos_free(geos);
}

static void check_footing(const Buildings *buildings, int32_t index) {
    const Building *building = &buildings->list.items[index];
    Random random = random_stream(building->key);
    for (int32_t i = 0; i < 12 + building->footprint.outline.count; i++) {
        const Vec2 point = i < 12 ? random_point_in(&building->footprint, &random)
                                  : building->footprint.outline.items[i - 12];
        assert_between(site_height(buildings->site, point), building->base - building->form.plinth - 0.2,
                       building->base);
        assert_false(site_is_water(buildings->site, point));
    }
    assert_between(building->form.climb / building->form.steps, -0.2, 0.23);
}

TEST(a_building_stands_above_all_the_ground_under_it_and_reaches_down_to_the_lowest) {
    for_many_buildings(1, check_footing);
}

TEST(no_building_of_a_town_by_the_sea_floats_or_is_wet) {
    Project *town = town_of("island", NULL);
    assert_true(town->city.buildings.list.count > 100);
    for (int32_t i = 0; i < town->city.buildings.list.count; i++)
        check_footing(&town->city.buildings, i);
    project_free(town);
}

static double steepening(Vec2 position) {
    return position.y * position.y / (2 * 6 * LOT_CELL); // a grade of 1 at the top of the map
}

TEST(steep_land_stays_green) {
    Estate *estate = estate_new(6, steepening);
    for (int32_t i = 0; i < 36; i++)
        estate_add_box(estate, 14, 28);
    estate_brief(estate);
    estate_design(estate);
    for (int32_t i = 0; i < 36; i++) // the rows have grades near 0.09, 0.26, 0.43 and on
        assert_int_equal(estate->city.parcels.items[i].use, i < 12 ? PARCEL_LOT : PARCEL_GREEN);
    assert_int_equal(estate->city.buildings.list.count, 12);
    estate_free(estate);
}

static void check_triangles(const Buildings *buildings, int32_t index) {
    static Mesh mesh;
    mesh.vertices.count = mesh.indices.count = 0;
    building_mesh(buildings, index, (Detail)(index % 3), NULL, &mesh);
    assert_true(mesh.indices.count > 0);
    for (int32_t i = 0; i < mesh.indices.count / 3; i++) {
        const Vec3 normal = triangle_normal(&mesh, i);
        const Vertex *first = &mesh.vertices.items[mesh.indices.items[(ptrdiff_t)3 * i]];
        const Vec3 given = {first->normal[0], first->normal[1], first->normal[2]};
        require(space_dot(normal, given) > 0 && fabs(space_length(given) - 1) < 1e-4 &&
                    isfinite(first->uv[0] + first->uv[1]),
                "building %d: triangle %d of %s has area %g", index, i, material_info(first->material)->name,
                space_dot(normal, given) / 2);
    }
}

TEST(no_triangle_is_degenerate_or_turned_against_its_normal) {
    for_many_buildings(4, check_triangles);
}

// The building with none of its style's ornament.
static Mesh bare_mesh(const Buildings *buildings, int32_t index, Detail detail) {
    static Style *bare;
    if (!bare)
        bare = style_of("rule Path {}");
    Building building = buildings->list.items[index];
    building.brief.style = bare;
    Buildings one = *buildings;
    one.list.items = &building;
    Mesh mesh = {0};
    building_mesh(&one, 0, detail, NULL, &mesh);
    return mesh;
}

static bool encloses(const Mesh *mesh, Vec3 point, Vec3 way) {
    return ray_cast(mesh, point, way).winding == 1 &&
           !ray_cast(mesh, space_along(point, way, 300), space_scale(way, -1)).from_behind;
}

// A closed surface has no net area in any direction, and every ray leaves it as often as it enters.
static void check_closed(const Buildings *buildings, int32_t index) {
    const Building *building = &buildings->list.items[index];
    Mesh mesh = bare_mesh(buildings, index, index % 4 ? DETAIL_LOW : DETAIL_HIGH);
    Vec3 net = {0};
    for (int32_t i = 0; i < mesh.indices.count / 3; i++)
        net = space_along(net, triangle_normal(&mesh, i), 0.5);
    require(space_length(net) < 0.06, "building %d leaks %g, %g, %g m2", index, net.x, net.y, net.z);
    Random random = random_stream(building->key);

    for (int32_t i = 0; i < 6; i++) {
        const Vec2 place = random_point_in(&building->footprint, &random);
        const Vec3 inside = vec3_at(place, building->base - 0.05);
        const Vec3 way = space_unit(vec3_at(vec2_from_angle(i * 1.1), random_between(&random, 0, 4)));
        // A ray can slip through a T-junction whose corners are rounded to floats, but not 2 mm aside too.
        const Vec3 aside = space_along(inside, (Vec3){0.5, 0.3, -0.8}, 0.002);
        require(encloses(&mesh, inside, way) || encloses(&mesh, aside, way), "building %d has a hole", index);
    }
    mesh_free(&mesh);
}

TEST(shells_are_closed_and_face_outwards) {
    for_many_buildings(1, check_closed);
}

// By how much a point is outside the walls, when each is moved out square to itself.
static double overshoot(const BuildingForm *form, Vec2 point) {
    double least = INFINITY;
    for (int32_t i = 0; i < form->mass_count; i++) {
        const Convex shape = form_shape(form, i);
        least = fmin(least, -convex_clearance(&shape, frame_from_map(form->frame, point)));
    }
    return least;
}

static void check_roof(const Buildings *buildings, int32_t index) {
    const Building *building = &buildings->list.items[index];
    const BuildingForm *form = &building->form;
    Mesh mesh = bare_mesh(buildings, index, index % 4 ? DETAIL_LOW : DETAIL_HIGH);
    double highest = 0;
    for (int32_t i = 0; i < mesh.vertices.count; i++) {
        const float *position = mesh.vertices.items[i].position;
        highest = fmax(highest, position[2] - building->base);
        const double beyond =
            position[2] > building->base + 2 ? overshoot(form, (Vec2){position[0], position[1]}) : 0;
        require(beyond < form->roof.overhang + 0.01, "building %d: a %s roof juts %g m, not %g", index,
                building->roof, beyond, form->roof.overhang);
    }
    const double left_out_from_afar = form->roof.kind == ROOF_FLAT ? PARAPET : FASCIA;
    assert_near(highest, building->height - (index % 4 ? left_out_from_afar : 0), 0.01);
    Random random = random_stream(building->key);
    for (int32_t i = 0; i < 6; i++) {
        const RayHit hit =
            ray_cast(&mesh, vec3_at(random_point_in(&building->footprint, &random), building->base + 500),
                     (Vec3){0, 0, -1});
        require(!hit.from_behind && 500 - hit.distance > building->solid_height - 0.01,
                "building %d is open to the sky down to %g m", index, 500 - hit.distance);
    }
    mesh_free(&mesh);
}

TEST(a_roof_covers_its_footprint_and_no_more_than_its_overhang) {
    for_many_buildings(1, check_roof);
}

// Two faces flicker where they lie in one plane, look the same way, and overlap.
static void check_flicker(const Buildings *buildings, int32_t index) {
    Mesh mesh = bare_mesh(buildings, index, DETAIL_LOW);
    for (int32_t i = 0; i < mesh.indices.count / 3; i++) {
        const Vec3 normal = triangle_normal(&mesh, i), unit = space_unit(normal);
        Vec3 middle = {0};
        double perimeter = 0;
        for (int32_t j = 0; j < 3; j++) {
            middle = space_along(middle, triangle_corner(&mesh, i, j), 1.0 / 3);
            perimeter += space_distance(triangle_corner(&mesh, i, j), triangle_corner(&mesh, i, (j + 1) % 3));
        }
        const Vec3 inward = space_scale(unit, -1);
        const int32_t crossed = ray_cast(&mesh, space_along(middle, unit, -0.005), inward).winding -
                                ray_cast(&mesh, space_along(middle, unit, 0.005), inward).winding;
        require(crossed <= 1 || space_length(normal) < 0.02 * perimeter,
                "building %d: %d faces coincide at triangle %d", index, crossed, i);
    }
    mesh_free(&mesh);
}

TEST(no_two_faces_of_a_shell_coincide) {
    for_many_buildings(3, check_flicker);
}

TEST(a_roof_that_does_not_cover_its_walls_is_found_out) {
    const Convex walls = convex_from_box((Box){{0, 0}, {10, 6}}, EDGE_OPEN);
    Roof roof = {0};
    double rise;
    roof_add_wing(&roof, &walls, (RoofForm){ROOF_HIP, RIDGE_ALONG, 1, 0.5});
    assert_true(roof_is_sound(&roof, &rise));
    assert_near(rise, 3.5 + FASCIA, 1e-9);
    roof.wings[0].eaves.at[0].x = -2;
    assert_false(roof_is_sound(&roof, &rise));
    roof.wings[0].eaves.at[0].x = 2;
    assert_false(roof_is_sound(&roof, &rise));
}

TEST(nearly_every_roof_is_the_kind_asked_for) {
    Estate *estate = estate_of_every_kind(1500, 7, NULL);
    int32_t fallbacks = 0;
    for (int32_t i = 0; i < estate->city.buildings.list.count; i++) {
        const Building *building = &estate->city.buildings.list.items[i];
        fallbacks += building->brief.roof && building->brief.roof != building->form.roof.kind;
    }
    assert_in_range(fallbacks, 0, 7);
    estate_free(estate);
}

TEST_MAIN(RUN(footprints_are_within_their_lots_with_a_way_from_the_door_to_the_street),
          RUN(a_building_stands_above_all_the_ground_under_it_and_reaches_down_to_the_lowest),
          RUN(no_building_of_a_town_by_the_sea_floats_or_is_wet), RUN(steep_land_stays_green),
          RUN(no_triangle_is_degenerate_or_turned_against_its_normal),
          RUN(shells_are_closed_and_face_outwards),
          RUN(a_roof_covers_its_footprint_and_no_more_than_its_overhang),
          RUN(no_two_faces_of_a_shell_coincide), RUN(a_roof_that_does_not_cover_its_walls_is_found_out),
          RUN(nearly_every_roof_is_the_kind_asked_for))
