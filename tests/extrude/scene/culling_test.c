#include "tests/support/check.h"

#include "core/random.h"
#include "extrude/scene/pieces/piece.h"
#include "extrude/scene/pieces/skyline.h"
#include "tests/extrude/scene/town.h"

static bool is_blocked(const City *city, Vec3 eye, Vec3 point) {
    for (int32_t i = 0; i < city->buildings.list.count; i++) {
        const Building *building = &city->buildings.list.items[i];
        const Path *ring = &building->footprint.outline;
        for (int32_t j = 0; j < ring->count; j++) {
            double on_ray, on_wall;
            if (lines_meet(plan_of(eye), plan_of(point), ring->items[j], ring_next(ring, j), &on_ray,
                           &on_wall) &&
                on_ray > 0 && on_ray < 1 && on_wall >= 0 && on_wall <= 1 &&
                lerp(eye.z, point.z, on_ray) <= building->base + building->solid_height)
                return true;
        }
    }
    return false;
}

TEST(the_skyline_hides_much_and_only_what_is_behind_a_wall) {
    Town town = town_from_recipe(GRID_RECIPE);
    Skyline *skyline = NEW(Skyline, 1);
    Random random = random_stream(3);
    int32_t hidden = 0, tried = 0;
    for (int32_t junction = 0; junction < town.city->graph.junctions.count; junction++) {
        const Vec3 eye =
            vec3_at(town.city->graph.junctions.items[junction].position, junction % 3 ? 1.6 : 30);
        skyline_clear(skyline, eye);
        for (int32_t i = 0; i < town.city->buildings.list.count; i++) {
            const Building *building = &town.city->buildings.list.items[i];
            skyline_add(skyline, &building->footprint.outline, building->base + building->solid_height);
        }
        skyline_finish(skyline);
        for (int32_t i = 0; i < 100; i++, tried++) {
            const double x = random_between(&random, 0, 300), y = random_between(&random, 0, 300);
            const Vec3 point = {x, y, random_between(&random, 0, 20)};
            const Bounds bounds = bounds_of_box(box_around(plan_of(point), 0.5), 0, point.z);
            if (!skyline_hides(skyline, &bounds))
                continue;
            hidden++;
            require(is_blocked(town.city, eye, point), "%.1f,%.1f,%.1f can be seen", x, y, point.z);
        }
    }
    assert_between(hidden, 0.4 * tried, tried);
    free(skyline);
    town_free(&town);
}

static void check_within(const CityIndex *index, PieceId id, const Bounds *bounds, Geos *geos) {
    Piece piece = piece_make(index, id, geos);
    for (int32_t i = 0; i < piece.indices.count; i++) {
        const float *at = piece.vertices.items[piece.indices.items[i]].position;
        // Of a post that is sunk deep, only what stands above the ground can be seen.
        const Vec3 seen = {at[0], at[1], fmax(at[2], city_index_ground(index, (Vec2){at[0], at[1]}))};
        require(bounds_distance(bounds, seen) == 0,
                "piece %d of kind %d reaches %.2f m out, to %.1f,%.1f,%.1f", id.index, id.kind,
                bounds_distance(bounds, seen), at[0], at[1], at[2]);
    }
    piece_free(&piece);
}

TEST(meshes_stay_within_the_bounds_that_cull_them) {
    Town town = TOWN("village", "map.size=500", "buildings.density=0.9");
    Geos *geos = geos_new();
    assert_true(town.city->buildings.list.count > 20);
    for (int32_t i = 0; i < town.city->buildings.list.count; i++)
        check_within(town.index, (PieceId){PIECE_FACADE, i}, &town.index->building_bounds[i], geos);
    for (int32_t i = 0; i < town.index->tile_count; i++)
        check_within(town.index, (PieceId){PIECE_NEAR_GROUND, i}, &town.index->tile_bounds[i], geos);
    geos_free(geos);
    town_free(&town);
}

TEST_MAIN(RUN(the_skyline_hides_much_and_only_what_is_behind_a_wall),
          RUN(meshes_stay_within_the_bounds_that_cull_them))
