#include "tests/vectorize/plots/estate.h"

#include <omp.h>

static const char *const divisions[] = {"box", "perimeter", "quadrants"};

// One block of that size, from kerb to kerb, and the land round it.
static Estate estate_round(double length, double width, const char *division) {
    Estate estate = estate_new((int32_t)length + 40);
    estate_ring(&estate, (Box){{16, 16}, {24 + length, 24 + width}}, 8);
    estate_set(&estate, "", "division", division);
    return estate;
}

static const Block *divide_inner(Estate *estate, uint64_t seed) {
    estate_divide(estate, seed);
    estate_check_parcels(estate);
    return estate_block_at(estate, (Vec2){22, 22});
}

static bool is_in(const Estate *estate, const Parcel *parcel, const Block *block) {
    return &estate->blocks.items[parcel->block] == block;
}

static Vec2 size_of(const Parcel *parcel) {
    const Box box = path_box(&parcel->shape.outline);
    return vec2_sub(box.high, box.low);
}

static double frontage_of(const Parcel *parcel) {
    double length = 0;
    const Path *ring = &parcel->shape.outline;
    for (int32_t i = 0; i < ring->count; i++)
        length +=
            parcel->frontage.items[i] == NO_STREET ? 0 : vec2_distance(ring->items[i], ring_next(ring, i));
    return length;
}

TEST(box_halves_across_the_long_side) {
    Estate estate = estate_round(80, 40, "box");
    estate_set(&estate, "", "lot_jitter", "0");
    estate_set(&estate, "", "lot_area", "500");
    const Block *block = divide_inner(&estate, 1);
    assert_int_equal(estate_count(&estate, block, PARCEL_LOT), 8);
    for (int32_t i = 0; i < estate.parcels.count; i++)
        if (is_in(&estate, &estate.parcels.items[i], block)) {
            assert_near(size_of(&estate.parcels.items[i]).x, 20, 0.001);
            assert_near(size_of(&estate.parcels.items[i]).y, 20, 0.001);
        }
    estate_free(&estate);
}

TEST(box_keeps_the_least_area_the_aspect_limit_and_frontage) {
    Estate estate = estate_round(130, 55, "box");
    estate_set(&estate, "", "lot_area", "200 to 600");
    estate_set(&estate, "", "least_area", "180");
    estate_set(&estate, "", "lot_aspect", "3");
    estate_set(&estate, "", "least_frontage", "9");
    for (uint64_t seed = 0; seed < 10; seed++) {
        const Block *block = divide_inner(&estate, seed);
        assert_in_range(estate_count(&estate, block, PARCEL_LOT), 10, 39);
        for (const Parcel *lot = estate.parcels.items; lot < estate.parcels.items + estate.parcels.count;
             lot++)
            if (is_in(&estate, lot, block)) {
                assert_between(polygon_area(&lot->shape), 180, 1500);
                assert_between(size_of(lot).x / size_of(lot).y, 1.0 / 3, 3);
                assert_between(frontage_of(lot), 9, INFINITY);
            }
    }
    estate_free(&estate);
}

TEST(perimeter_lines_the_streets_round_a_yard) {
    Estate estate = estate_round(120, 100, "perimeter");
    estate_set(&estate, "", "lot_depth", "20");
    estate_set(&estate, "", "lot_width", "10");
    const Block *block = divide_inner(&estate, 1);
    assert_int_equal(estate_count(&estate, block, PARCEL_LOT), 2 * 12 + 2 * 6);
    assert_int_equal(estate_count(&estate, block, PARCEL_YARD), 1);
    for (const Parcel *parcel = estate.parcels.items; parcel < estate.parcels.items + estate.parcels.count;
         parcel++)
        if (is_in(&estate, parcel, block)) {
            assert_int_equal(parcel->shape.outline.count, 4);
            assert_int_equal(parcel->inner, parcel->use == PARCEL_YARD);
            assert_near(polygon_area(&parcel->shape), parcel->inner ? 80 * 60 : 200,
                        parcel->inner ? 0.01 : 90);
        }
    estate_free(&estate);
}

TEST(facing_streets_share_a_narrow_block_evenly) {
    Estate estate = estate_round(150, 34, "perimeter");
    const Block *block = divide_inner(&estate, 1);
    for (int32_t i = 0; i < estate.parcels.count; i++)
        if (is_in(&estate, &estate.parcels.items[i], block)) {
            assert_int_equal(estate.parcels.items[i].use, PARCEL_LOT);
            assert_near(size_of(&estate.parcels.items[i]).y, 17, 0.001);
        }
    estate_free(&estate);
}

TEST(quadrants_are_uneven_cells_with_inner_lots) {
    for (int cells = 1; cells <= 5; cells++) {
        Estate estate = estate_round(120, 100, "quadrants");
        estate_set(&estate, "", "quadrants", (char[]){(char)('0' + cells), 0});
        const Block *block = divide_inner(&estate, 1);
        assert_int_equal(estate_count(&estate, block, PARCEL_LOT), cells * cells);
        int32_t inner = 0;
        double largest = 0;
        for (int32_t i = 0; i < estate.parcels.count; i++)
            if (is_in(&estate, &estate.parcels.items[i], block)) {
                inner += estate.parcels.items[i].inner;
                largest = fmax(largest, polygon_area(&estate.parcels.items[i].shape));
            }
        assert_int_equal(inner, cells > 2 ? (cells - 2) * (cells - 2) : 0);
        assert_true(cells == 1 || largest > 1.02 * 120 * 100 / (cells * cells));
        estate_free(&estate);
    }
}

TEST(a_very_large_face_has_houses_on_the_road_and_fields_behind) {
    for (int i = 0; i < COUNT_OF(divisions); i++) {
        Estate estate = estate_round(400, 400, divisions[i]);
        const Block *block = divide_inner(&estate, 1);
        assert_in_range(estate_count(&estate, block, PARCEL_LOT), 70, 135);
        assert_in_range(estate_count(&estate, block, PARCEL_FIELD), 5, 16);
        for (int32_t k = 0; k < estate.parcels.count; k++)
            if (is_in(&estate, &estate.parcels.items[k], block))
                assert_int_equal(estate.parcels.items[k].inner, estate.parcels.items[k].use == PARCEL_FIELD);
        estate_free(&estate);
    }
}

TEST(a_scrap_is_green) {
    for (int i = 0; i < COUNT_OF(divisions); i++) {
        Estate estate = estate_round(7, 7, divisions[i]);
        const Block *block = divide_inner(&estate, 1);
        assert_int_equal(estate_count(&estate, block, PARCEL_GREEN), 1);
        assert_int_equal(estate_count(&estate, block, PARCEL_LOT), 0);
        estate_free(&estate);
    }
}

TEST(a_district_has_its_own_division) {
    Estate estate = estate_new(200);
    ESTATE_STREET(&estate, 6, {100, 0}, {100, 200});
    estate_paint(&estate, (Box){{0, 0}, {100, 200}}, ground_colours[GROUND_ORANGE]);
    estate_set(&estate, "orange", "division", "quadrants");
    estate_set(&estate, "orange", "quadrants", "2");
    assert_int_equal(estate_count(&estate, divide_inner(&estate, 1), PARCEL_LOT), 4);
    assert_int_equal(estate_count(&estate, estate_block_at(&estate, (Vec2){150, 100}), PARCEL_YARD), 1);
    estate_free(&estate);
}

// A sum over the parcels whose centres lie west of `x`, which any change to one of them alters.
static uint64_t fingerprint(const Estate *estate, double x) {
    uint64_t sum = 0;
    for (int32_t i = 0; i < estate->parcels.count; i++) {
        const Parcel *parcel = &estate->parcels.items[i];
        if (ring_centroid(&parcel->shape.outline).x < x)
            sum += parcel->key ^ (uint64_t)(polygon_area(&parcel->shape) * 1e9);
    }
    return sum;
}

TEST(a_new_street_changes_only_the_blocks_that_it_touches) {
    for (int i = 0; i < COUNT_OF(divisions); i++) {
        Estate estate = estate_new(300);
        estate_set(&estate, "", "division", divisions[i]);
        ESTATE_STREET(&estate, 6, {200, 0}, {200, 140});
        ESTATE_STREET(&estate, 6, {200, 140}, {200, 300});
        ESTATE_STREET(&estate, 8, {90, 0}, {110, 300});
        estate_divide(&estate, 1);
        const uint64_t west = fingerprint(&estate, 200), all = fingerprint(&estate, 300);
        ESTATE_STREET(&estate, 6, {200, 140}, {300, 150});
        estate_divide(&estate, 1);
        assert_int_equal(fingerprint(&estate, 200), west);
        assert_int_not_equal(fingerprint(&estate, 300), all);
        estate_divide(&estate, 2);
        assert_int_not_equal(fingerprint(&estate, 200), west);
        estate_free(&estate);
    }
}

TEST(random_maps_are_tiled_the_same_on_any_number_of_threads) {
    for (uint64_t seed = 0; seed < 24; seed++) {
        Estate estate = estate_at_random(seed);
        estate_set(&estate, "", "division", divisions[seed % COUNT_OF(divisions)]);
        omp_set_num_threads(3);
        estate_divide(&estate, seed);
        const uint64_t threaded = fingerprint(&estate, INFINITY);
        omp_set_num_threads(1);
        estate_divide(&estate, seed);
        assert_int_equal(fingerprint(&estate, INFINITY), threaded);
        estate_check_parcels(&estate);
        estate_free(&estate);
    }
}

TEST_MAIN(RUN(box_halves_across_the_long_side), RUN(box_keeps_the_least_area_the_aspect_limit_and_frontage),
          RUN(perimeter_lines_the_streets_round_a_yard), RUN(facing_streets_share_a_narrow_block_evenly),
          RUN(quadrants_are_uneven_cells_with_inner_lots),
          RUN(a_very_large_face_has_houses_on_the_road_and_fields_behind), RUN(a_scrap_is_green),
          RUN(a_district_has_its_own_division), RUN(a_new_street_changes_only_the_blocks_that_it_touches),
          RUN(random_maps_are_tiled_the_same_on_any_number_of_threads))
