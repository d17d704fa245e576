#include "extrude/terrain/site/lamps.h"

#include "core/box_index.h"
#include "extrude/terrain/site/paving.h"
#include "extrude/terrain/site/stroke.h"

// Metres.
static const double SPACING = 24, SQUARE_SPACING = 16;
static const double LEAST_LIT_LENGTH = 8;
static const double FROM_KERB = 0.4, FROM_ALLEY_WALL = 0.45;
static const double POST_ROOM = 0.2;
static const double ARM_REACH = 1.1;
static const double WAY_HALF = 1.3, SLIDE_STEP = 0.75;

enum { LANES_LIT_FROM_BOTH_SIDES = 3, MOST_SLIDE_STEPS = 6 };

// Not where another street crosses the pavement, or an alley comes out.
static bool has_room(const Site *site, Vec2 foot, Cover paving) {
    const SitePlan *plan = site_plan(site);
    if (!box_contains(box_grow((Box){{0, 0}, plan->size}, -ARM_REACH), foot))
        return false;
    for (int32_t i = 0; i < 4; i++) {
        const Covers covers = site_plan_covers_at(
            plan, vec2_add(foot, (Vec2){i % 2 ? POST_ROOM : -POST_ROOM, i / 2 ? POST_ROOM : -POST_ROOM}));
        if (covers_top(covers) != paving || (paving != COVER_ALLEY && covers_have(covers, COVER_ALLEY)))
            return false;
    }
    return true;
}

static void add_lamp(const Site *site, Vec2 foot, Vec2 onward, Vec2 arm, Cover paving, Lamps *lamps) {
    if (has_room(site, foot, paving))
        array_push(lamps, (Lamp){foot, vec2_add(foot, arm), onward, site_relief(site, foot).land});
}

static void light_street(const Site *site, const RoadGraph *graph, int32_t index, Lamps *lamps) {
    const Street *street = &graph->streets.items[index];
    const double start = site_setback(site, (Arm){index, true});
    const double length = path_length(&street->line) - start - site_setback(site, (Arm){index, false});
    const int32_t lanes = street_lanes(street);
    const int32_t count = length < LEAST_LIT_LENGTH ? 0 : max_int(1, (int32_t)rint(length / SPACING));
    const double offset = street_roadway_width(street) / 2 + (lanes ? FROM_KERB : -FROM_ALLEY_WALL);
    for (int32_t i = 0; i < count; i++) {
        Vec2 onward;
        const Vec2 middle = path_point_at(&street->line, start + (i + 0.5) * length / count, &onward);
        for (int32_t side = 0; side < (lanes < LANES_LIT_FROM_BOTH_SIDES ? 1 : 2); side++) {
            const Vec2 outward = vec2_scale(vec2_left(onward), (i + side) % 2 ? 1 : -1);
            add_lamp(site, vec2_along(middle, outward, offset), onward,
                     vec2_scale(outward, lanes > 1 ? -ARM_REACH : 0), lanes ? COVER_PAVEMENT : COVER_ALLEY,
                     lamps);
        }
    }
}

static void light_square(const Site *site, const Polygon *square, Lamps *lamps) {
    Path rim = {0};
    ring_grow(&square->outline, 2 * FROM_KERB - SQUARE_RIM, &rim);
    if (rim.count)
        array_push(&rim, rim.items[0]);
    const double length = path_length(&rim);
    const int32_t count = (int32_t)(length / SQUARE_SPACING);
    for (int32_t i = 0; i < count; i++) {
        Vec2 onward;
        const Vec2 foot = path_point_at(&rim, (i + 0.5) * length / count, &onward);
        add_lamp(site, foot, onward, (Vec2){0}, COVER_PAVEMENT, lamps);
    }
    array_free(&rim);
}

void lamps_place(const Site *site, const RoadGraph *graph, Lamps *lamps) {
    for (int32_t i = 0; i < graph->streets.count; i++)
        light_street(site, graph, i, lamps);
    for (int32_t i = 0; i < graph->squares.count; i++)
        light_square(site, &graph->squares.items[i], lamps);
}

static bool is_in_a_way(const Path *ways, const BoxIndex *index, Vec2 foot, Indices *near) {
    box_index_find(index, box_grow((Box){foot, foot}, WAY_HALF), near);
    for (int32_t i = 0; i < near->count; i++) {
        const int32_t first = 2 * near->items[i];
        if (segment_distance(ways->items[first], ways->items[first + 1], foot) < WAY_HALF)
            return true;
    }
    return false;
}

void lamps_make_way(const Site *site, const Path *ways, Lamps *lamps) {
    BoxIndex index = {0};
    for (int32_t i = 0; i + 1 < ways->count; i += 2)
        array_push(&index.boxes, box_of_segment(ways->items[i], ways->items[i + 1]));
    box_index_build(&index);
    Indices near = {0};
    Lamps kept = {0};
    for (int32_t i = 0; i < lamps->count; i++) {
        const Lamp lamp = lamps->items[i];
        const Cover paving = covers_top(site_plan_covers_at(site_plan(site), lamp.foot));
        const int32_t before = kept.count;
        for (int32_t tried = 0; tried <= 2 * MOST_SLIDE_STEPS && kept.count == before; tried++) {
            const int32_t steps = tried % 2 ? (tried + 1) / 2 : -tried / 2;
            const Vec2 foot = vec2_along(lamp.foot, lamp.onward, steps * SLIDE_STEP);
            if (!is_in_a_way(ways, &index, foot, &near))
                add_lamp(site, foot, lamp.onward, vec2_sub(lamp.light, lamp.foot), paving, &kept);
        }
    }
    array_free(lamps);
    *lamps = kept;
    array_free(&near);
    box_index_free(&index);
}
