#include "tests/support/check.h"

#include "extrude/buildings/inside/inside.h"
#include "extrude/buildings/inside/treemap.h"
#include "tests/extrude/buildings/estate.h"
#include "tests/extrude/buildings/rays.h"

static void assert_box(Box box, double left, double bottom, double right, double top) {
    assert_near(vec2_distance(box.low, (Vec2){left, bottom}) + vec2_distance(box.high, (Vec2){right, top}), 0,
                1e-9);
}

TEST(the_treemap_gives_the_published_layout) {
    Box boxes[7];
    assert_int_equal(treemap((Box){{0, 0}, {6, 4}}, (double[]){6, 6, 4, 3, 2, 2, 1}, 7, NULL, boxes), 7);
    assert_box(boxes[0], 0, 0, 3, 2);
    assert_box(boxes[1], 0, 2, 3, 4);
    assert_box(boxes[2], 3, 0, 3 + 12.0 / 7, 7.0 / 3);
    assert_box(boxes[3], 3 + 12.0 / 7, 0, 6, 7.0 / 3);
    double worst = 0;
    for (int32_t i = 0; i < 7; i++) {
        const Vec2 size = box_size(boxes[i]);
        worst = fmax(worst, fmax(size.x / size.y, size.y / size.x));
    }
    assert_near(worst, 25.0 / 9, 1e-9);
}

// Of the union of the masses that reach it.
static double floor_area(const BuildingForm *form, int32_t floor, Geos *geos) {
    const Shape *shapes[MOST_MASSES] = {0};
    int32_t count = 0;
    for (int32_t i = 0; i < form->mass_count; i++) {
        Convex shape = form_shape(form, i);
        if (form->masses[i].floors > floor)
            shapes[count++] =
                shape_of_polygon(geos, &(Polygon){.outline = {shape.at, shape.count, shape.count}});
    }
    return shape_area(geos, count > 1 ? shape_union(geos, shapes, count) : shapes[0]);
}

static void check_tiling(const Building *building, int32_t floor, const FloorPlan *plan, Geos *geos) {
    double area = 0;
    for (int32_t i = 0; i < plan->rooms.count; i++) {
        const Room *room = &plan->rooms.items[i];
        area += convex_area(&room->outline);
        assert_true(polygon_contains(&building->footprint, convex_middle(&room->outline)));
        require(convex_grown(&room->clear, -0.6).count, "a room is too narrow to enter");
        for (int32_t j = 0; j < room->clear.count; j++)
            assert_true(convex_clearance(&room->outline, room->clear.at[j]) > PARTITION / 2 - 1e-3);
        for (int32_t j = 0; j < i; j++) {
            Convex shared = room->outline;
            convex_intersect(&shared, &plan->rooms.items[j].outline, 0);
            assert_between(convex_area(&shared), 0, 1e-3);
        }
    }
    assert_near(area, floor ? floor_area(&building->form, floor, geos) : polygon_area(&building->footprint),
                0.01);
}

static void check_doors(int32_t floor, const FloorPlan *plan) {
    int32_t *depths = NEW(int32_t, plan->rooms.count), deepest = 1;
    depths[0] = 1;
    assert_int_equal(plan->doors.count, plan->rooms.count - (floor > 0));
    for (int32_t i = 0; i < plan->doors.count; i++) {
        const Door *door = &plan->doors.items[i];
        assert_int_equal(door->from == OUTDOORS, floor == 0 && i == 0);
        for (int32_t side = -1; side <= 1; side += 2) {
            const Vec2 jamb = vec2_along(door->at, vec2_left(door->way), side * door->width / 2);
            assert_near(convex_clearance(&plan->rooms.items[door->to].outline, jamb), 0, 1e-3);
            if (door->from != OUTDOORS)
                assert_near(convex_clearance(&plan->rooms.items[door->from].outline, jamb), 0, 1e-3);
        }
        if (door->from == OUTDOORS)
            continue;
        assert_true(depths[door->from] > 0 && depths[door->to] == 0 && depths[door->from] + 1 >= deepest);
        deepest = depths[door->to] = depths[door->from] + 1;
    }
    free(depths);
}

static void check_plans(const Buildings *buildings, int32_t index) {
    static Geos *geos;
    static FloorPlan plan;
    if (!geos)
        geos = geos_new();
    const Building *building = &buildings->list.items[index];
    for (int32_t floor = 0; floor < building->floors; floor++) {
        if (floor_planned_like(&building->form, floor) != floor && floor + 1 < building->floors)
            continue;
        building_floor_plan(building, floor, &plan);
        require(plan.doors.count == plan.rooms.count - (floor > 0),
                "building %d, floor %d: a room is shut off", index, floor);
        check_tiling(building, floor, &plan, geos);
        check_doors(floor, &plan);
        const Box well = building->form.well;
        for (int32_t i = 0; i < 4 && building->floors > 1; i++) {
            const Vec2 corner = {i & 1 ? well.low.x : well.high.x, i & 2 ? well.low.y - APRON : well.high.y};
            require(convex_clearance(&plan.rooms.items[0].clear, frame_to_map(building->form.frame, corner)) >
                        -2e-3,
                    "building %d: the hall does not hold the stairs", index);
        }
    }
    geos_clear(geos);
}

TEST(rooms_tile_every_floor_and_each_is_reached_breadth_first) {
    for_many_buildings(1, check_plans);
}

TEST(a_floor_is_divided_into_rooms_of_about_the_styles_size) {
    Estate *estate = estate_new(5, NULL);
    estate->rules->style = STYLE_CLASSICAL;
    for (int32_t i = 0; i < 25; i++)
        estate_add_box(estate, 14 + i, 24);
    estate_brief(estate);
    estate_design(estate);
    FloorPlan plan = {0};
    for (int32_t i = 0; i < 25; i++) {
        const Building *building = &estate->city.buildings.list.items[i];
        building_floor_plan(building, 1, &plan);
        assert_between(polygon_area(&building->footprint) / plan.rooms.count, 16, 36);
    }
    floor_plan_free(&plan);
    estate_free(estate);
}

// Walks in short strides over whatever is underfoot, and feels round the body at each. Returns the last
// height.
static double walk(const Site *site, const Mesh *whole, Vec3 from, Vec3 to, bool outdoors) {
    Mesh mesh =
        mesh_near(whole, (Vec3){fmin(from.x, to.x) - 0.3, fmin(from.y, to.y) - 0.3, fmin(from.z, to.z) - 1},
                  (Vec3){fmax(from.x, to.x) + 0.3, fmax(from.y, to.y) + 0.3, fmax(from.z, to.z) + 2.5});
    const int32_t strides = (int32_t)(vec2_distance(plan_of(from), plan_of(to)) / 0.17) + 1;
    double feet = from.z;
    for (int32_t i = 1; i <= strides; i++) {
        const Vec2 at = vec2_lerp(plan_of(from), plan_of(to), (i - 0.07) / strides);
        const double under =
            fmax(feet + 0.35 - ray_cast(&mesh, vec3_at(at, feet + 0.35), (Vec3){0, 0, -1}).distance,
                 outdoors ? site_height(site, at) : -INFINITY);
        require(fabs(under - feet) <= 0.35, "a step of %g m at %.2f, %.2f, %.2f", under - feet, at.x, at.y,
                feet);
        feet = under;
        require(ray_cast(&mesh, vec3_at(at, feet + 0.36), (Vec3){0, 0, 1}).distance > 1.65,
                "no headroom at %.2f, %.2f, %.2f", at.x, at.y, feet);
        for (int32_t j = 0; j < 12; j++)
            require(ray_cast(&mesh, vec3_at(at, feet + (j % 2 ? 0.36 : 1.7)),
                             vec3_at(vec2_from_angle(j * M_PI / 6 + i), 0))
                            .distance > 0.25,
                    "no room at %.2f, %.2f, %.2f", at.x, at.y, feet);
    }
    mesh_free(&mesh);
    return feet;
}

static void check_route(const Buildings *buildings, int32_t index) {
    const Building *building = &buildings->list.items[index];
    Mesh mesh = {0};
    Route route = {0};
    building_mesh(buildings, index, DETAIL_INTERIORS, NULL, &mesh);
    const int32_t indoors = building_route(buildings, index, &route);
    assert_int_equal(polygon_contains(&building->brief.lot.parcel->shape, plan_of(route.items[0])),
                     building->brief.lot.street == NO_STREET);
    assert_near(array_last(&route).z, building->base + form_level(&building->form, building->floors - 1),
                1e-9);
    for (int32_t i = 1; i < route.count; i++)
        if (i < indoors + 10 || i >= route.count - 4) // the floors between are all alike
            assert_near(walk(buildings->site, &mesh, route.items[i - 1], route.items[i], i < indoors),
                        route.items[i].z, i < indoors ? 0.1 : 0.01);
    FloorPlan plan = {0};
    building_floor_plan(building, 0, &plan);
    for (int32_t i = 1; i < min_int(plan.doors.count, 5); i++) {
        const Door *door = &plan.doors.items[i];
        walk(NULL, &mesh, vec3_at(vec2_along(door->at, door->way, -0.45), building->base),
             vec3_at(vec2_along(door->at, door->way, 0.45), building->base), false);
    }
    floor_plan_free(&plan);
    array_free(&route);
    mesh_free(&mesh);
}

TEST(a_body_can_walk_from_the_pavement_to_the_top_floor_and_through_the_doors) {
    for_many_buildings(37, check_route);
}

static bool is_in_window(RayHit hit) {
    const WindowPlace place = material_info(hit.material)->window;
    const Vec2 within = {hit.uv.x - floor(hit.uv.x), hit.uv.y - floor(hit.uv.y)};
    return material_is_facade(hit.material) && within.x > place.pier && within.x < 1 - place.pier &&
           within.y > place.sill && within.y < place.head;
}

// Looks through both sides of each window of one floor: from the room, and at the distant texture.
static void check_windows(const Buildings *buildings, int32_t index) {
    const Building *building = &buildings->list.items[index];
    const BuildingForm *form = &building->form;
    const int32_t floor = index % building->floors;
    Mesh far = {0}, whole = {0};
    building_mesh(buildings, index, DETAIL_LOW, NULL, &far);
    building_mesh(buildings, index, DETAIL_INTERIORS, NULL, &whole);
    Walls walls;
    walls_find(form, &walls);
    const double eye = building->base + lerp(form_level(form, floor), form_level(form, floor + 1), 0.51);
    Mesh near = mesh_near(&whole, (Vec3){-1e6, -1e6, eye}, (Vec3){1e6, 1e6, eye});
    for (const Wall *wall = walls.items; wall < walls.items + walls.count; wall++)
        for (int32_t i = 0; i < 2 * wall_bays(wall, floor); i++) {
            const Box opening = wall_opening(form, wall, floor, i / 2);
            const Vec2 own =
                vec2_along(wall->from, wall->direction, i % 2 ? opening.low.x + 0.17 : opening.high.x - 0.17);
            const Vec3 at = vec3_at(frame_to_map(form->frame, own), eye),
                       in = vec3_at(frame_turn(form->frame, vec2_left(wall->direction)), 0);
            if (floor == 0 && i / 2 == wall->door_bay)
                continue;
            require(is_in_window(ray_cast(&far, space_along(at, in, -0.01), in)),
                    "building %d: no window from afar", index);
            const RayHit outwards =
                ray_cast(&near, space_along(at, in, OUTER_WALL + 0.005), space_scale(in, -1));
            require(outwards.material == MATERIAL_CLEAR_GLASS || outwards.material == MATERIAL_PLAIN,
                    "building %d: a window is walled up", index);
        }
    mesh_free(&far);
    mesh_free(&whole);
    mesh_free(&near);
}

// The inner opening of every window lies within one wall of one room.
static void check_partitions(const Buildings *buildings, int32_t index) {
    static FloorPlan plan;
    const Building *building = &buildings->list.items[index];
    const BuildingForm *form = &building->form;
    const int32_t floor = index % building->floors;
    Walls walls;
    walls_find(form, &walls);
    building_floor_plan(building, floor, &plan);
    for (const Wall *wall = walls.items; wall < walls.items + walls.count; wall++)
        for (int32_t bay = 0; bay < wall_bays(wall, floor); bay++) {
            const Box opening = wall_opening(form, wall, floor, bay);
            const Vec2 line = vec2_along(wall->from, vec2_left(wall->direction), OUTER_WALL);
            const Vec2 left = frame_to_map(form->frame, vec2_along(line, wall->direction, opening.low.x));
            const Vec2 right = frame_to_map(form->frame, vec2_along(line, wall->direction, opening.high.x));
            int32_t rooms = 0;
            for (int32_t i = 0; i < plan.rooms.count; i++)
                rooms += fabs(convex_clearance(&plan.rooms.items[i].clear, left)) < 2e-3 &&
                         fabs(convex_clearance(&plan.rooms.items[i].clear, right)) < 2e-3;
            require(rooms == 1, "building %d, floor %d: a wall cuts a window", index, floor);
        }
}

TEST(a_window_is_in_one_place_from_afar_and_from_inside) {
    for_many_buildings(29, check_windows);
}

TEST(no_partition_cuts_a_window) {
    for_many_buildings(1, check_partitions);
}

TEST_MAIN(RUN(the_treemap_gives_the_published_layout),
          RUN(rooms_tile_every_floor_and_each_is_reached_breadth_first),
          RUN(a_floor_is_divided_into_rooms_of_about_the_styles_size),
          RUN(a_body_can_walk_from_the_pavement_to_the_top_floor_and_through_the_doors),
          RUN(a_window_is_in_one_place_from_afar_and_from_inside), RUN(no_partition_cuts_a_window))
