#include "tests/vectorize/plots/parish.h"

#include "core/geos.h"
#include "core/random.h"

enum { RANDOM_SIDE = 360, RANDOM_NODES = 6, PROBES = 1500 };

Parish parish_new(int32_t side) {
    Parish parish = {.canvas = canvas_new(side, side, 1), .graph.size = {side, side}};
    sections_add(&parish.sections, &parcels_table, "");
    return parish;
}

static void forget_division(Parish *parish) {
    parcels_free(&parish->parcels);
    blocks_free(&parish->blocks);
    land_free(&parish->land);
}

void parish_free(Parish *parish) {
    forget_division(parish);
    sections_free(&parish->sections);
    road_graph_free(&parish->graph);
    canvas_free(&parish->canvas);
}

void parish_ring(Parish *parish, Box box, double width) {
    PARISH_STREET(parish, width, box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y},
                  box.low);
}

void parish_paint(Parish *parish, Box box, uint32_t colour) {
    cairo_t *pen = canvas_pen(&parish->canvas);
    pen_set_colour(pen, colour);
    cairo_rectangle(pen, box.low.x, box.low.y, box.high.x - box.low.x, box.high.y - box.low.y);
    cairo_fill(pen);
    cairo_destroy(pen);
}

static Vec2 nudged(Random *random, Vec2 point, double reach) {
    point.x += random_between(random, -reach, reach);
    point.y += random_between(random, -reach, reach);
    return point;
}

static void maybe_join(Parish *parish, Random *random, Vec2 from, Vec2 to) {
    const double luck = random_unit(random), width = random_between(random, 2, 16);
    const Vec2 bend = nudged(random, vec2_lerp(from, to, 0.5), 5);
    if (luck < 0.6)
        PARISH_STREET(parish, width, from, bend, to);
    else if (luck < 0.8)
        PARISH_STREET(parish, width, from, bend);
}

Parish parish_at_random(uint64_t seed) {
    Parish parish = parish_new(RANDOM_SIDE);
    Random random = random_stream(seed);
    Vec2 nodes[RANDOM_NODES][RANDOM_NODES];
    const double spacing = (double)RANDOM_SIDE / RANDOM_NODES;
    for (int row = 0; row < RANDOM_NODES; row++)
        for (int column = 0; column < RANDOM_NODES; column++) {
            const Vec2 node = nudged(&random, (Vec2){(column + 0.5) * spacing, (row + 0.5) * spacing}, 12);
            nodes[row][column] = node;
            maybe_join(&parish, &random, column ? nodes[row][column - 1] : (Vec2){0, node.y}, node);
            maybe_join(&parish, &random, row ? nodes[row - 1][column] : (Vec2){node.x, 0}, node);
        }
    cairo_t *pen = canvas_pen(&parish.canvas);
    for (Ground ground = GROUND_WATER; ground <= GROUND_KEEP_OUT; ground++) {
        const Vec2 centre = nudged(&random, vec2_scale(parish.graph.size, 0.5), RANDOM_SIDE / 2.0);
        pen_set_colour(pen, ground_colours[ground]);
        cairo_arc(pen, centre.x, centre.y, random_between(&random, 5, 50), 0, 2 * M_PI);
        cairo_fill(pen);
    }
    cairo_destroy(pen);
    return parish;
}

void parish_set(Parish *parish, const char *section, const char *key, const char *value) {
    void *def = (void *)sections_find(&parish->sections, &parcels_table, section);
    def = def ? def : sections_add(&parish->sections, &parcels_table, section);
    Error error;
    require(setting_parse(settings_find(&parcels_table, key), value, def, &error), "%s", error.message);
}

void parish_divide(Parish *parish, uint64_t seed) {
    forget_division(parish);
    road_graph_link(&parish->graph);
    land_outline(&parish->canvas, &parish->land);
    blocks_find(&parish->canvas, &parish->graph, &parish->land, &parish->blocks);
    parcels_divide(&parish->graph, &parish->blocks, &parish->sections, seed, &parish->parcels);
}

const Block *parish_block_at(const Parish *parish, Vec2 position) {
    const Block *found = NULL;
    for (int32_t i = 0; i < parish->blocks.count; i++)
        if (polygon_contains(&parish->blocks.items[i].shape, position)) {
            require(!found, "blocks overlap at %g, %g", position.x, position.y);
            found = &parish->blocks.items[i];
        }
    return found;
}

int32_t parish_count(const Parish *parish, const Block *block, ParcelUse use) {
    int32_t count = 0;
    for (int32_t i = 0; i < parish->parcels.count; i++)
        count += &parish->blocks.items[parish->parcels.items[i].block] == block &&
                 parish->parcels.items[i].use == use;
    return count;
}

static double distance_to(const Street *street, Vec2 point) {
    double least = INFINITY;
    for (int32_t k = 1; k < street->line.count; k++)
        least = fmin(least, segment_distance(street->line.items[k - 1], street->line.items[k], point));
    return least;
}

// Well clear of every street, of the ground that is not for building, and of the border.
static bool is_open_land(const Parish *parish, Vec2 point) {
    const double clearance = 3;
    for (int32_t i = 0; i < parish->graph.streets.count; i++) {
        const Street *street = &parish->graph.streets.items[i];
        if (distance_to(street, point) < street->width * 0.55 + clearance)
            return false;
    }
    for (int turn = 0; turn < 8; turn++)
        if (canvas_pixel_at(&parish->canvas, vec2_along(point, vec2_from_angle(turn * M_PI / 4), clearance)) &
            0xFFFFFF)
            return false;
    return box_contains(box_grow((Box){{0, 0}, parish->graph.size}, -clearance), point);
}

static void check_polygon(Geos *geos, const Polygon *polygon) {
    require(shape_is_valid(geos, shape_of_polygon(geos, polygon)), "invalid near %g, %g",
            polygon->outline.items[0].x, polygon->outline.items[0].y);
    for (int32_t r = 0; r < polygon_ring_count(polygon); r++)
        assert_true((ring_area(polygon_ring(polygon, r)) > 0) == (r == 0));
}

static const Shape *shape_of_no_go(Geos *geos, const Parish *parish) {
    const int32_t streets = parish->graph.streets.count, count = streets + parish->land.water.count;
    const Shape **shapes = NEW(const Shape *, count);
    for (int32_t i = 0; i < streets; i++) {
        const Street *street = &parish->graph.streets.items[i];
        const Shape *line = shape_of_line(geos, &street->line);
        const double reach = street->width / 2 - 0.1;
        // Round at bends and flat at the ends.
        shapes[i] = shape_intersection(geos, shape_buffer(geos, line, reach, JOIN_ROUND),
                                       shape_buffer(geos, line, reach, JOIN_MITRE));
    }
    for (int32_t i = streets; i < count; i++)
        shapes[i] = shape_of_polygon(geos, &parish->land.water.items[i - streets]);
    const Shape *all = shape_union(geos, shapes, count);
    free(shapes);
    return all;
}

void parish_check_blocks(const Parish *parish) {
    Geos *geos = geos_new();
    const Shape *no_go = shape_of_no_go(geos, parish);
    for (int32_t i = 0; i < parish->blocks.count; i++) {
        const Polygon *polygon = &parish->blocks.items[i].shape;
        check_polygon(geos, polygon);
        const Shape *shared = shape_intersection(geos, shape_of_polygon(geos, polygon), no_go);
        assert_non_null(shared);
        require(shape_area(geos, shared) < 0.5, "block %d has %g m² of street or water", i,
                shape_area(geos, shared));
        const Box box = path_box(&polygon->outline), map = box_grow((Box){{0, 0}, parish->graph.size}, 0.001);
        assert_true(box_contains(map, box.low) && box_contains(map, box.high));
    }
    geos_free(geos);
    Random random = {0};
    for (int i = 0; i < PROBES; i++) {
        const Vec2 point = nudged(&random, vec2_scale(parish->graph.size, 0.5), parish->graph.size.x / 2);
        require(parish_block_at(parish, point) || !is_open_land(parish, point), "no block at %g, %g", point.x,
                point.y);
    }
}

static void check_frontage(const Parish *parish, const Parcel *parcel) {
    const Path *ring = &parcel->shape.outline;
    assert_int_equal(parcel->frontage.count, ring->count);
    bool inner = true;
    for (int32_t i = 0; i < ring->count; i++) {
        if (parcel->frontage.items[i] == NO_STREET)
            continue;
        inner = false;
        const Street *street = &parish->graph.streets.items[parcel->frontage.items[i]];
        assert_near(distance_to(street, vec2_lerp(ring->items[i], ring_next(ring, i), 0.5)),
                    street->width / 2, 0.6);
    }
    assert_int_equal(parcel->inner, inner);
}

void parish_check_parcels(const Parish *parish) {
    Geos *geos = geos_new();
    const Shape **shapes = NEW(const Shape *, parish->parcels.count);
    const Parcel *parcel = parish->parcels.items, *end = parcel + parish->parcels.count;
    for (int32_t block = 0; block < parish->blocks.count; block++) {
        int32_t count = 0;
        double sum = 0;
        for (; parcel < end && parcel->block == block; parcel++) {
            check_polygon(geos, &parcel->shape);
            check_frontage(parish, parcel);
            assert_true(parcel->use != PARCEL_LOT || !parcel->shape.holes.count);
            shapes[count++] = shape_of_polygon(geos, &parcel->shape);
            sum += polygon_area(&parcel->shape);
        }
        const Polygon *whole = &parish->blocks.items[block].shape;
        const Shape *within =
            shape_intersection(geos, shape_union(geos, shapes, count), shape_of_polygon(geos, whole));
        assert_near(shape_area(geos, within), sum, 0.5);
        assert_between(polygon_area(whole) - sum, -0.5, 1 + 0.005 * sum);
        geos_clear(geos);
    }
    assert_ptr_equal(parcel, end);
    free(shapes);
    geos_free(geos);
}
