#include "tests/support/check.h"

#include "extrude/terrain/trees.h"
#include "tests/extrude/ground/drawn_town.h"

static const Box park = {{10, 10}, {190, 180}}, pond = {{60, 60}, {120, 120}};
static const Box garden = {{10, 212}, {190, 390}}, house = {{20, 212}, {100, 300}};
static const Box empty_lot = {{215, 212}, {390, 390}};

// An avenue from west to east, and a local street across it.
static void draw_town(City *city, Sections *sections, const char *key, const char *value) {
    *sections = (Sections){0};
    Error error;
    void *def = sections_add(sections, &trees_table, "");
    require(!key || setting_parse(settings_find(&trees_table, key), value, def, &error), "%s", error.message);
    *city = (City){.sections = sections, .seed = 3, .graph.size = {400, 400}};
    const Vec2 ends[] = {{0, 200}, {400, 200}, {200, 0}, {200, 400}};
    for (int i = 0; i < COUNT_OF(ends); i++)
        draw_street(city, (Vec2){200, 200}, ends[i], i < 2 ? 18 : 7);
    array_push(&city->land.parks, polygon_from_box(park));
    array_push(&city->land.water, polygon_from_box(pond));
    array_push(&city->parcels, (Parcel){.shape = polygon_from_box(garden)});
    array_push(&city->parcels, (Parcel){.shape = polygon_from_box(empty_lot)});
    array_push(&city->buildings.list, (Building){.footprint = polygon_from_box(house),
                                                 .door = {100, 255},
                                                 .door_facing = {1, 0},
                                                 .form.approach = 90});
    draw_site(city);
    trees_plant(city);
}

static int trees_in(const City *city, Box box) {
    int count = 0;
    for (int32_t i = 0; i < city->trees.count; i++)
        count += box_contains(box, city->trees.items[i].position);
    return count;
}

TEST(no_tree_stands_in_water_a_house_a_roadway_or_a_lamp) {
    City city;
    Sections sections;
    draw_town(&city, &sections, "parks", "1");
    assert_true(trees_in(&city, park) > 200);
    assert_int_equal(trees_in(&city, box_grow(pond, 1.4)) + trees_in(&city, box_grow(house, 1)), 0);
    assert_int_equal(trees_in(&city, (Box){{100, 253.5}, {190, 256.5}}), 0); // the garden path
    const double kerb = street_roadway_width(city.graph.streets.items) / 2 + 0.5;
    assert_int_equal(trees_in(&city, (Box){{0, 200 - kerb}, {400, 200 + kerb}}), 0);
    assert_int_equal(trees_in(&city, (Box){{196, 0}, {204, 400}}), 0);
    const Lamps *lamps = site_lamps(city.site);
    assert_true(lamps->count > 0);
    for (int32_t i = 0; i < lamps->count; i++)
        assert_int_equal(trees_in(&city, box_grow(box_add(EMPTY_BOX, lamps->items[i].foot), 1.5)), 0);
    city_free(&city);
    sections_free(&sections);
}

TEST(each_setting_plants_its_own_land_and_leaves_the_rest_standing) {
    const char *const keys[] = {"parks", "gardens", "empty_lots", "avenues"};
    const Box places[] = {park, garden, empty_lot, {{0, 191}, {400, 209}}};
    City usual;
    Sections usual_sections;
    draw_town(&usual, &usual_sections, NULL, NULL);
    for (int cleared = 0; cleared < COUNT_OF(keys); cleared++) {
        City city;
        Sections sections;
        draw_town(&city, &sections, keys[cleared], cleared == 3 ? "none" : "0");
        assert_true(trees_in(&usual, places[cleared]) > 30);
        for (int i = 0; i < COUNT_OF(places); i++)
            assert_int_equal(trees_in(&city, places[i]), i == cleared ? 0 : trees_in(&usual, places[i]));
        city_free(&city);
        sections_free(&sections);
    }
    city_free(&usual);
    sections_free(&usual_sections);
}

TEST_MAIN(RUN(no_tree_stands_in_water_a_house_a_roadway_or_a_lamp),
          RUN(each_setting_plants_its_own_land_and_leaves_the_rest_standing))
