// Massing, heights and the settings that steer them.
#include "tests/support/check.h"

#include "extrude/buildings/design/walls.h"
#include "tests/extrude/buildings/estate.h"

#include <omp.h>

// Twenty-five lots alike, each between neighbours.
static Estate *row_of(double width, double depth, StyleChoice style, Massing massing, int32_t floors) {
    Estate *estate = estate_new(5, NULL);
    estate->rules->style = style;
    estate->rules->massing = massing;
    for (int32_t i = 0; i < 25; i++)
        estate_add_box(estate, width, depth);
    estate_brief(estate);
    for (int32_t i = 0; i < 25; i++) {
        estate->briefs.items[i].lot.open_edges = 0;
        estate->briefs.items[i].floors = floors;
    }
    estate_design(estate);
    assert_int_equal(estate->city.buildings.list.count, 25);
    return estate;
}

#define FOR_EACH(building, buildings)                                                                        \
    for (const Building *(building) = (buildings).list.items;                                                \
         (building) < (buildings).list.items + (buildings).list.count; (building)++)

static Box margins_of(const Building *building) {
    const Box lot = path_box(&building->brief.lot.parcel->shape.outline),
              own = path_box(&building->footprint.outline);
    return (Box){vec2_sub(own.low, lot.low), vec2_sub(lot.high, own.high)};
}

TEST(a_terrace_fills_its_frontage_between_blank_party_walls) {
    Estate *estate = row_of(14, 26, STYLE_CLASSICAL, MASSING_AUTO, 0);
    FOR_EACH(building, estate->city.buildings) {
        const Box margins = margins_of(building);
        assert_between(margins.low.x + margins.high.x + margins.low.y, 0, 0.02);
        Walls walls;
        walls_find(&building->form, &walls);
        for (const Wall *wall = walls.items; wall < walls.items + walls.count; wall++) {
            const bool on_boundary =
                fabs(wall->direction.y) > 0.5 && (wall->from.x < 0.1 || wall->from.x > 13.9);
            assert_int_equal(wall->bays == 0, on_boundary);
        }
    }
    estate_free(estate);
}

TEST(a_corner_building_faces_its_longer_street) {
    Estate *estate = estate_new(1, NULL);
    estate_add_lot(estate, (Vec2[]){{0, 0}, {12, 0}, {12, 25}, {0, 25}}, 4, 2, 0);
    estate_brief(estate);
    estate_design(estate);
    assert_near(estate->city.buildings.list.items[0].door_facing.x, 1, 1e-9);
    estate_free(estate);
}

TEST(a_lot_that_is_thin_behind_the_middle_of_its_front_is_built_on_at_one_end) {
    Estate *estate = estate_new(1, NULL);
    estate->rules->style = STYLE_CLASSICAL;
    estate_add_lot(estate, (Vec2[]){{0, 0}, {24, 0}, {24, 1}, {9, 1.5}, {9, 16}, {0, 16}}, 6, 1, 0.3);
    estate_brief(estate);
    estate_design(estate);
    assert_int_equal(estate->city.buildings.list.count, 1);
    assert_between(polygon_area(&estate->city.buildings.list.items[0].footprint), 95, 145);
    estate_free(estate);
}

TEST(houses_stand_in_gardens_as_boxes_and_ls_and_ts) {
    Estate *estate = row_of(24, 36, STYLE_SUBURBAN, MASSING_AUTO, 0);
    int32_t by_corners[9] = {0};
    FOR_EACH(building, estate->city.buildings) {
        const Box margins = margins_of(building);
        assert_true(margins.low.y > 3.9 && margins.low.x > 2 && margins.high.x > 2 && margins.high.y > 2);
        assert_in_range(building->footprint.outline.count, 4, 8);
        by_corners[building->footprint.outline.count]++;
    }
    assert_true(by_corners[4] > 0 && by_corners[6] > 0 && by_corners[8] > 0);
    estate_free(estate);
}

TEST(a_large_terrace_may_close_round_a_courtyard_under_a_pitched_roof) {
    Estate *estate = row_of(36, 40, STYLE_CLASSICAL, MASSING_AUTO, 0);
    int32_t courtyards = 0;
    FOR_EACH(building, estate->city.buildings) {
        courtyards += building->footprint.holes.count;
        assert_string_not_equal(building->roof, "flat");
    }
    assert_in_range(courtyards, 5, 20);
    estate_free(estate);
}

TEST(a_complex_has_up_to_five_blocks_of_different_heights) {
    Estate *estate = row_of(55, 45, STYLE_MODERN, MASSING_COMPLEX, 14);
    int32_t most = 0;
    FOR_EACH(building, estate->city.buildings) {
        const BuildingForm *form = &building->form;
        most = max_int(most, form->mass_count);
        assert_in_range(form->mass_count, 2, 5);
        for (int32_t i = 1; i < form->mass_count; i++)
            assert_true(form->masses[i].floors < form->masses[i - 1].floors &&
                        box_overlaps(box_grow(form->masses[i].box, -1), form->masses[0].box));
    }
    assert_int_equal(most, 5);
    estate_free(estate);
}

TEST(a_tower_rises_from_a_podium_by_setbacks) {
    Estate *estate = row_of(44, 44, STYLE_MODERN, MASSING_AUTO, 32);
    FOR_EACH(building, estate->city.buildings) {
        const BuildingForm *form = &building->form;
        assert_true(form->mass_count >= 3 && form->masses[0].floors <= 5 &&
                    form->masses[form->mass_count - 1].floors == 32);
        for (int32_t i = 1; i < form->mass_count; i++) {
            const Convex lower = form_shape(form, i - 1), upper = form_shape(form, i);
            assert_true(form->masses[i].floors > form->masses[i - 1].floors &&
                        convex_area(&upper) < convex_area(&lower) &&
                        convex_holds_box(&lower, form->masses[i].box));
        }
    }
    estate_free(estate);
}

static Estate *town_of_boxes(void) {
    Estate *estate = estate_new(20, NULL);
    for (int32_t i = 0; i < 400; i++)
        estate_add_box(estate, 30, 30);
    return estate;
}

static double mean_floors(const Estate *estate, double nearest, double farthest) {
    double sum = 0, count = 0;
    FOR_EACH(building, estate->city.buildings) {
        const double distance = vec2_distance(building->door, vec2_scale(estate->city.graph.size, 0.5));
        sum += distance >= nearest && distance < farthest ? building->floors : 0;
        count += distance >= nearest && distance < farthest;
    }
    return sum / count;
}

TEST(height_classes_get_their_shares_and_the_tall_gather_at_the_centre) {
    Estate *estate = town_of_boxes();
    estate->rules->heights = HEIGHTS_BY_CLASS;
    estate->rules->shares = (NumberList){3, {1, 6, 3}};
    memcpy(estate->rules->floors, (Range[]){{30, 40}, {3, 5}, {10, 20}}, 3 * sizeof(Range));
    estate_brief(estate);
    estate_design(estate);
    int32_t counts[3] = {0};
    FOR_EACH(building, estate->city.buildings)
    for (int32_t i = 0; i < 3; i++)
        counts[i] += building->floors >= estate->rules->floors[i].low &&
                     building->floors <= estate->rules->floors[i].high;
    assert_memory_equal(counts, ((int32_t[]){40, 240, 120}), sizeof counts);
    assert_true(mean_floors(estate, 0, 400) > 4 * mean_floors(estate, 1200, 9999));

    estate->rules->skyline = 0;
    estate_brief(estate);
    estate_design(estate);
    assert_between(mean_floors(estate, 0, 700) / mean_floors(estate, 1200, 9999), 0.7, 1.4);
    estate_free(estate);
}

TEST(main_roads_draw_taller_buildings) {
    double floors[2];
    for (int32_t i = 0; i < 2; i++) {
        Estate *estate = town_of_boxes();
        estate->rules->style = STYLE_CLASSICAL;
        estate->city.graph.streets.items[0].class = i ? STREET_ARTERIAL : STREET_ALLEY;
        estate_brief(estate);
        estate_design(estate);
        floors[i] = mean_floors(estate, 0, 9999);
        estate_free(estate);
    }
    assert_true(floors[1] > floors[0] + 0.3);
}

TEST(development_adds_floors_in_every_style_and_never_takes_one_away) {
    Estate *estate = town_of_boxes();
    estate_brief(estate);
    Error error;
    for (int32_t style = STYLE_MEDIEVAL; style < STYLE_COUNT; style++)
        for (int32_t i = 0; i < 20; i++) {
            Brief brief = estate->briefs.items[i];
            brief.style = estate->city.buildings.built_in[style];
            int32_t floors[11];
            for (brief.development = 0; brief.development <= 10; brief.development++) {
                Building building;
                assert_int_equal(building_design(&brief, estate->city.site, &building, &error), DESIGN_BUILT);
                floors[brief.development] = building.floors;
                assert_true(building.floors >= floors[max_int(brief.development - 1, 0)]);
                polygon_free(&building.footprint);
            }
            assert_true(floors[10] > floors[0]);
        }
    estate_free(estate);
}

TEST(a_district_sets_its_own_style_heights_and_density) {
    Estate *estate = town_of_boxes();
    estate->rules->style = STYLE_SUBURBAN;
    BuildingRules *orange = sections_add(&estate->sections, &buildings_table, "orange");
    orange->style = STYLE_MODERN;
    orange->density = 0.5;
    orange->heights = HEIGHTS_BY_CLASS;
    for (int32_t i = 0; i < 200; i++)
        estate->city.blocks.items[i].district = GROUND_ORANGE;
    estate_brief(estate);
    estate_design(estate);
    FOR_EACH(building, estate->city.buildings) {
        assert_string_equal(building->style, building->parcel < 200 ? "modern" : "suburban");
        assert_in_range(building->floors, building->parcel < 200 ? 3 : 1, building->parcel < 200 ? 40 : 3);
    }
    assert_in_range(estate->city.buildings.list.count, 280, 320);
    estate_free(estate);
}

static int32_t triangles_of(const Buildings *buildings, Detail detail) {
    Mesh mesh = {0};
    for (int32_t i = 0; i < buildings->list.count; i++)
        building_mesh(buildings, i, detail, NULL, &mesh);
    const int32_t count = mesh.indices.count / 3 / buildings->list.count;
    mesh_free(&mesh);
    return count;
}

TEST(low_detail_is_frugal_and_inner_lots_are_plainer) {
    for (StyleChoice style = STYLE_MEDIEVAL; style < STYLE_COUNT; style++) {
        Estate *estate = row_of(16, 24, style, MASSING_AUTO, 3);
        assert_in_range(triangles_of(&estate->city.buildings, DETAIL_LOW), 12, 60);
        const int32_t on_the_street = triangles_of(&estate->city.buildings, DETAIL_HIGH);
        for (int32_t i = 0; i < 25; i++)
            estate->briefs.items[i].lot.street = NO_STREET;
        estate_design(estate);
        assert_true(triangles_of(&estate->city.buildings, DETAIL_HIGH) < on_the_street * 0.8);
        estate_free(estate);
    }
}

TEST(threads_change_nothing) {
    Mesh meshes[2] = {0};
    for (int32_t i = 0; i < 2; i++) {
        omp_set_num_threads(1 + 3 * i);
        Estate *estate = estate_of_every_kind(700, 3, rolling_hills);
        for (int32_t j = 0; j < estate->city.buildings.list.count; j++)
            building_mesh(&estate->city.buildings, j, j % 40 ? DETAIL_LOW : DETAIL_INTERIORS, NULL,
                          &meshes[i]);
        estate_free(estate);
    }
    require(meshes[0].vertices.items && meshes[1].vertices.items, "nothing was meshed");
    assert_int_equal(meshes[0].vertices.count, meshes[1].vertices.count);
    assert_true(memcmp(meshes[0].vertices.items, meshes[1].vertices.items,
                       meshes[0].vertices.count * sizeof(Vertex)) == 0);
    mesh_free(&meshes[0]);
    mesh_free(&meshes[1]);
}

TEST_MAIN(RUN(a_terrace_fills_its_frontage_between_blank_party_walls),
          RUN(a_corner_building_faces_its_longer_street),
          RUN(a_lot_that_is_thin_behind_the_middle_of_its_front_is_built_on_at_one_end),
          RUN(houses_stand_in_gardens_as_boxes_and_ls_and_ts),
          RUN(a_large_terrace_may_close_round_a_courtyard_under_a_pitched_roof),
          RUN(a_complex_has_up_to_five_blocks_of_different_heights),
          RUN(a_tower_rises_from_a_podium_by_setbacks),
          RUN(height_classes_get_their_shares_and_the_tall_gather_at_the_centre),
          RUN(main_roads_draw_taller_buildings),
          RUN(development_adds_floors_in_every_style_and_never_takes_one_away),
          RUN(a_district_sets_its_own_style_heights_and_density),
          RUN(low_detail_is_frugal_and_inner_lots_are_plainer), RUN(threads_change_nothing))
