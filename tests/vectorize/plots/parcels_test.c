#include "tests/vectorize/plots/parish.h"

#include <omp.h>

static const char *const divisions[] = {"box", "perimeter", "quadrants"};

// One block of that size, from kerb to kerb, and the land round it.
static Parish parish_round(double length, double width, const char *division) {
    Parish parish = parish_new((int32_t)length + 40);
    parish_ring(&parish, (Box){{16, 16}, {24 + length, 24 + width}}, 8);
    parish_set(&parish, "", "division", division);
    return parish;
}

static const Block *divide_inner(Parish *parish, uint64_t seed) {
    parish_divide(parish, seed);
    parish_check_parcels(parish);
    return parish_block_at(parish, (Vec2){22, 22});
}

static bool is_in(const Parish *parish, const Parcel *parcel, const Block *block) {
    return &parish->blocks.items[parcel->block] == block;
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
    Parish parish = parish_round(80, 40, "box");
    parish_set(&parish, "", "lot_jitter", "0");
    parish_set(&parish, "", "lot_area", "500");
    const Block *block = divide_inner(&parish, 1);
    assert_int_equal(parish_count(&parish, block, PARCEL_LOT), 8);
    for (int32_t i = 0; i < parish.parcels.count; i++)
        if (is_in(&parish, &parish.parcels.items[i], block)) {
            assert_near(size_of(&parish.parcels.items[i]).x, 20, 0.001);
            assert_near(size_of(&parish.parcels.items[i]).y, 20, 0.001);
        }
    parish_free(&parish);
}

TEST(box_keeps_the_least_area_the_aspect_limit_and_frontage) {
    Parish parish = parish_round(130, 55, "box");
    parish_set(&parish, "", "lot_area", "200 to 600");
    parish_set(&parish, "", "least_area", "180");
    parish_set(&parish, "", "lot_aspect", "3");
    parish_set(&parish, "", "least_frontage", "9");
    for (uint64_t seed = 0; seed < 10; seed++) {
        const Block *block = divide_inner(&parish, seed);
        assert_in_range(parish_count(&parish, block, PARCEL_LOT), 10, 39);
        for (const Parcel *lot = parish.parcels.items; lot < parish.parcels.items + parish.parcels.count;
             lot++)
            if (is_in(&parish, lot, block)) {
                assert_between(polygon_area(&lot->shape), 180, 1500);
                assert_between(size_of(lot).x / size_of(lot).y, 1.0 / 3, 3);
                assert_between(frontage_of(lot), 9, INFINITY);
            }
    }
    parish_free(&parish);
}

TEST(perimeter_lines_the_streets_round_a_yard) {
    Parish parish = parish_round(120, 100, "perimeter");
    parish_set(&parish, "", "lot_depth", "20");
    parish_set(&parish, "", "lot_width", "10");
    const Block *block = divide_inner(&parish, 1);
    assert_int_equal(parish_count(&parish, block, PARCEL_LOT), 2 * 12 + 2 * 6);
    assert_int_equal(parish_count(&parish, block, PARCEL_YARD), 1);
    for (const Parcel *parcel = parish.parcels.items; parcel < parish.parcels.items + parish.parcels.count;
         parcel++)
        if (is_in(&parish, parcel, block)) {
            assert_int_equal(parcel->shape.outline.count, 4);
            assert_int_equal(parcel->inner, parcel->use == PARCEL_YARD);
            assert_near(polygon_area(&parcel->shape), parcel->inner ? 80 * 60 : 200,
                        parcel->inner ? 0.01 : 90);
        }
    parish_free(&parish);
}

TEST(facing_streets_share_a_narrow_block_evenly) {
    Parish parish = parish_round(150, 34, "perimeter");
    const Block *block = divide_inner(&parish, 1);
    for (int32_t i = 0; i < parish.parcels.count; i++)
        if (is_in(&parish, &parish.parcels.items[i], block)) {
            assert_int_equal(parish.parcels.items[i].use, PARCEL_LOT);
            assert_near(size_of(&parish.parcels.items[i]).y, 17, 0.001);
        }
    parish_free(&parish);
}

TEST(quadrants_are_uneven_cells_with_inner_lots) {
    for (int cells = 1; cells <= 5; cells++) {
        Parish parish = parish_round(120, 100, "quadrants");
        parish_set(&parish, "", "quadrants", (char[]){(char)('0' + cells), 0});
        const Block *block = divide_inner(&parish, 1);
        assert_int_equal(parish_count(&parish, block, PARCEL_LOT), cells * cells);
        int32_t inner = 0;
        double largest = 0;
        for (int32_t i = 0; i < parish.parcels.count; i++)
            if (is_in(&parish, &parish.parcels.items[i], block)) {
                inner += parish.parcels.items[i].inner;
                largest = fmax(largest, polygon_area(&parish.parcels.items[i].shape));
            }
        assert_int_equal(inner, cells > 2 ? (cells - 2) * (cells - 2) : 0);
        assert_true(cells == 1 || largest > 1.02 * 120 * 100 / (cells * cells));
        parish_free(&parish);
    }
}

TEST(a_very_large_face_has_houses_on_the_road_and_fields_behind) {
    for (int i = 0; i < COUNT_OF(divisions); i++) {
        Parish parish = parish_round(400, 400, divisions[i]);
        const Block *block = divide_inner(&parish, 1);
        assert_in_range(parish_count(&parish, block, PARCEL_LOT), 70, 135);
        assert_in_range(parish_count(&parish, block, PARCEL_FIELD), 5, 16);
        for (int32_t k = 0; k < parish.parcels.count; k++)
            if (is_in(&parish, &parish.parcels.items[k], block))
                assert_int_equal(parish.parcels.items[k].inner, parish.parcels.items[k].use == PARCEL_FIELD);
        parish_free(&parish);
    }
}

TEST(a_scrap_is_green) {
    for (int i = 0; i < COUNT_OF(divisions); i++) {
        Parish parish = parish_round(7, 7, divisions[i]);
        const Block *block = divide_inner(&parish, 1);
        assert_int_equal(parish_count(&parish, block, PARCEL_GREEN), 1);
        assert_int_equal(parish_count(&parish, block, PARCEL_LOT), 0);
        parish_free(&parish);
    }
}

TEST(a_district_has_its_own_division) {
    Parish parish = parish_new(200);
    PARISH_STREET(&parish, 6, {100, 0}, {100, 200});
    parish_paint(&parish, (Box){{0, 0}, {100, 200}}, ground_colours[GROUND_ORANGE]);
    parish_set(&parish, "orange", "division", "quadrants");
    parish_set(&parish, "orange", "quadrants", "2");
    assert_int_equal(parish_count(&parish, divide_inner(&parish, 1), PARCEL_LOT), 4);
    assert_int_equal(parish_count(&parish, parish_block_at(&parish, (Vec2){150, 100}), PARCEL_YARD), 1);
    parish_free(&parish);
}

// A sum over the parcels whose centres lie west of `x`, which any change to one of them alters.
static uint64_t fingerprint(const Parish *parish, double x) {
    uint64_t sum = 0;
    for (int32_t i = 0; i < parish->parcels.count; i++) {
        const Parcel *parcel = &parish->parcels.items[i];
        if (ring_centroid(&parcel->shape.outline).x < x)
            sum += parcel->key ^ (uint64_t)(polygon_area(&parcel->shape) * 1e9);
    }
    return sum;
}

TEST(a_new_street_changes_only_the_blocks_that_it_touches) {
    for (int i = 0; i < COUNT_OF(divisions); i++) {
        Parish parish = parish_new(300);
        parish_set(&parish, "", "division", divisions[i]);
        PARISH_STREET(&parish, 6, {200, 0}, {200, 140});
        PARISH_STREET(&parish, 6, {200, 140}, {200, 300});
        PARISH_STREET(&parish, 8, {90, 0}, {110, 300});
        parish_divide(&parish, 1);
        const uint64_t west = fingerprint(&parish, 200), all = fingerprint(&parish, 300);
        PARISH_STREET(&parish, 6, {200, 140}, {300, 150});
        parish_divide(&parish, 1);
        assert_int_equal(fingerprint(&parish, 200), west);
        assert_int_not_equal(fingerprint(&parish, 300), all);
        parish_divide(&parish, 2);
        assert_int_not_equal(fingerprint(&parish, 200), west);
        parish_free(&parish);
    }
}

TEST(random_maps_are_tiled_the_same_on_any_number_of_threads) {
    for (uint64_t seed = 0; seed < 24; seed++) {
        Parish parish = parish_at_random(seed);
        parish_set(&parish, "", "division", divisions[seed % COUNT_OF(divisions)]);
        omp_set_num_threads(3);
        parish_divide(&parish, seed);
        const uint64_t threaded = fingerprint(&parish, INFINITY);
        omp_set_num_threads(1);
        parish_divide(&parish, seed);
        assert_int_equal(fingerprint(&parish, INFINITY), threaded);
        parish_check_parcels(&parish);
        parish_free(&parish);
    }
}

TEST_MAIN(RUN(box_halves_across_the_long_side), RUN(box_keeps_the_least_area_the_aspect_limit_and_frontage),
          RUN(perimeter_lines_the_streets_round_a_yard), RUN(facing_streets_share_a_narrow_block_evenly),
          RUN(quadrants_are_uneven_cells_with_inner_lots),
          RUN(a_very_large_face_has_houses_on_the_road_and_fields_behind), RUN(a_scrap_is_green),
          RUN(a_district_has_its_own_division), RUN(a_new_street_changes_only_the_blocks_that_it_touches),
          RUN(random_maps_are_tiled_the_same_on_any_number_of_threads))
