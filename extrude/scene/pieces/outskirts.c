#include "extrude/scene/pieces/outskirts.h"

#include "core/noise.h"
#include "core/random.h"
#include "extrude/scene/pieces/country.h"
#include "extrude/scene/pieces/sheet.h"
#include "extrude/terrain/trees.h"

// Metres past the border of each ring of vertices.
static const double RINGS[] = {0,    12,   40,   90,   170,  280,  430,  650,  950,
                               1400, 1900, 2500, 3200, 4000, 5000, 7000, 60000};
static const double BORDER_STEP = 8, SKIRT_DEPTH = 3, WIDEST_RIVER = 150;
static const double ROAD_SPACING = 450, TREE_REACH = 950;
static const double TREE_AREA = 95; // square metres of wood
enum { RING_COUNT = COUNT_OF(RINGS), CORNER_SPOKES = 12, MOST_SIDE_SPOKES = 200, GROVE_SPOKES = 12 };

// A line of vertices that leaves the border.
typedef struct {
    Vec2 start, outward;
    double height; // of the ground or the bed
    double water;  // -INFINITY on a dry map
    bool cleared;  // of trees, for a road
} Spoke;
typedef ARRAY(Spoke) Spokes;

static bool is_wet(const Spoke *spoke) {
    return spoke->water > spoke->height;
}

static Spoke spoke_at(const City *city, Vec2 start, Vec2 outward) {
    const Sample sample = sample_of_city(city, start);
    return (Spoke){start, outward, sample.point.z, sample.water, false};
}

// A river that leaves by a corner must not fan out into a sea.
static Spoke corner_spoke(const City *city, Vec2 corner, Vec2 first_outward, int32_t step) {
    Spoke spoke = spoke_at(city, corner, vec2_rotate(first_outward, -M_PI / 2 * step / CORNER_SPOKES));
    const Spoke before =
        spoke_at(city, vec2_along(corner, vec2_left(first_outward), WIDEST_RIVER), first_outward);
    const Spoke after = spoke_at(city, vec2_along(corner, first_outward, -WIDEST_RIVER), first_outward);
    if (step > 0 && is_wet(&spoke) && !is_wet(&before) && !is_wet(&after))
        spoke.height = spoke.water + 0.5;
    return spoke;
}

// Clockwise round the map, ending where it began.
static Spokes lay_spokes(const City *city) {
    const Vec2 size = city->graph.size, corners[] = {{0, 0}, {0, size.y}, size, {size.x, 0}, {0, 0}};
    Spokes spokes = {0};
    for (int32_t side = 0; side < 4; side++) {
        const Vec2 from = corners[side], to = corners[side + 1];
        const Vec2 outward = vec2_left(vec2_unit(vec2_sub(to, from)));
        const int32_t steps =
            (int32_t)clamp(ceil(vec2_distance(from, to) / BORDER_STEP), 1, MOST_SIDE_SPOKES);
        for (int32_t i = 0; i < steps; i++)
            array_push(&spokes, spoke_at(city, vec2_lerp(from, to, i / (double)steps), outward));
        for (int32_t i = 0; i < CORNER_SPOKES; i++)
            array_push(&spokes, corner_spoke(city, to, outward, i));
    }
    array_push(&spokes, spokes.items[0]);
    return spokes;
}

// The border's relief fades with distance, the finest first, or it would be drawn out into stripes.
static double smoothed_height(const Spokes *spokes, int32_t spoke, double distance) {
    const int32_t count = spokes->count - 1, reach = (int32_t)fmin(distance / BORDER_STEP / 2, count / 6.0);
    double height = 0, weights = 0;
    for (int32_t step = -reach; step <= reach; step++) {
        const Spoke *other = &spokes->items[(spoke + step + count) % count];
        const double weight = reach + 1 - abs(step);
        height += weight * fmax(other->height, other->water + 1);
        weights += weight;
    }
    return reach ? height / weights : spokes->items[spoke].height;
}

// Metres to the nearest spoke that is wet if this one is dry, or dry if it is wet.
static double shore_distance(const Spokes *spokes, int32_t spoke) {
    const int32_t count = spokes->count - 1;
    const bool wet = is_wet(&spokes->items[spoke]);
    for (int32_t step = 1; step < count / 2; step++)
        for (int32_t way = -1; way <= 1; way += 2) {
            const Spoke *other = &spokes->items[(spoke + way * step + count) % count];
            if (is_wet(other) != wet)
                return step * BORDER_STEP;
        }
    return 1e6;
}

static Sample sample_beyond(const City *city, const Spokes *spokes, int32_t spoke, double distance,
                            double from_shore) {
    const Spoke *own = &spokes->items[spoke];
    const uint64_t key = key_named(city->seed, "outskirts");
    Vec2 plan = vec2_along(own->start, own->outward, distance);
    // Bends what runs straight out, so that rivers and coasts wander.
    const double sway = 130 * smoothstep(0, 700, distance);
    plan = vec2_along(plan, (Vec2){noise_fractal(key, plan, 900, 2), noise_fractal(key + 1, plan, 900, 2)},
                      sway);
    if (is_wet(own))
        return (Sample){vec3_at(plan, fmin(own->height, own->water - distance / 100)), own->water};

    const double rolling = 0.5 + noise_fractal(key + 2, plan, 1500, 3);
    const double hills = 260 * smoothstep(100, 4000, distance) * rolling * rolling;
    const double inland = smoothed_height(spokes, spoke, distance) + hills;
    const double bank = own->height + distance / 400;
    const double height = lerp(bank, inland, smoothstep(0, 30 + distance / 5, from_shore));
    return (Sample){vec3_at(plan, height), own->water};
}

// A hem that hangs from the border both ways hides any gap between the map's edge and the first ring.
static void add_hem(const City *city, const Spokes *spokes, Mesh *terrain) {
    for (int32_t i = 0; i + 1 < spokes->count; i++) {
        const Spoke *from = &spokes->items[i], *to = from + 1;
        const Finish finish = {MATERIAL_GROUND, site_ground_colour(city->site, from->start, from->height, 0)};
        const Vec3 corners[] = {
            vec3_at(from->start, from->height), vec3_at(to->start, to->height),
            vec3_at(vec2_along(to->start, to->outward, -4), to->height - SKIRT_DEPTH),
            vec3_at(vec2_along(from->start, from->outward, -4), from->height - SKIRT_DEPTH)};
        mesh_add_face(terrain, (const Vec3[]){corners[3], corners[2], corners[1], corners[0]}, NULL, 4,
                      finish);
    }
}

// Where a point of the border lies among the spokes, and how many of them there are to a metre there.
static double column_of(const Spokes *spokes, Vec2 position, double *to_a_metre) {
    double column = 0, least = INFINITY;
    for (int32_t i = 0; i + 1 < spokes->count; i++) {
        const Vec2 from = spokes->items[i].start, to = spokes->items[i + 1].start;
        if (vec2_distance(from, to) > 0 && segment_distance(from, to, position) < least) {
            least = segment_distance(from, to, position);
            column = i + segment_nearest(from, to, position);
            *to_a_metre = 1 / vec2_distance(from, to);
        }
    }
    return column;
}

// It floats the higher the further it is, where depths are told apart less finely.
static void add_road(const Sheet *sheet, double left, double right, Mesh *streets) {
    enum { STEPS = 3 }; // to a ring
    Vec3 corners[4] = {{0}};
    for (int32_t step = 0; step <= STEPS * (RING_COUNT - 2); step++) {
        const Vec3 lift = {0, 0, 0.03 + RINGS[step / STEPS] / 500};
        corners[0] = corners[3];
        corners[1] = corners[2];
        corners[2] = space_along(sheet_point(sheet, right, (double)step / STEPS), lift, 1);
        corners[3] = space_along(sheet_point(sheet, left, (double)step / STEPS), lift, 1);
        if (step > 0)
            mesh_add_face(streets, corners, NULL, 4, (Finish){MATERIAL_ASPHALT, 0x77777A});
    }
}

// Some of the streets that leave the map run on, the widest first.
static void add_roads(const RoadGraph *graph, const Sheet *sheet, Spokes *spokes, Mesh *streets) {
    Path taken = {0};
    for (int class = STREET_ARTERIAL; class >= STREET_LOCAL; class --)
        for (int32_t i = 0; i < graph->junctions.count; i++) {
            const Junction *junction = &graph->junctions.items[i];
            const Street *street =
                junction->on_border ? &graph->streets.items[junction_arm(graph, i, 0).street] : NULL;
            bool free = street && (int)street->class == class;
            for (int32_t j = 0; free && j < taken.count; j++)
                free = vec2_distance(taken.items[j], junction->position) > ROAD_SPACING;
            if (!free)
                continue;
            double to_a_metre = 0;
            const double middle = column_of(spokes, junction->position, &to_a_metre);
            const double half = to_a_metre * street_roadway_width(street) / 2;
            const int32_t first = (int32_t)floor(middle - half), last = (int32_t)ceil(middle + half);
            for (int32_t j = first; free && j <= last; j++)
                free = j >= 0 && j + 1 < spokes->count && !is_wet(&spokes->items[j]) &&
                       vec2_distance(spokes->items[j].start, spokes->items[j + 1].start) > 0;
            for (int32_t j = first; free && j < last; j++)
                spokes->items[j].cleared = true;
            if (free) {
                array_push(&taken, junction->position);
                add_road(sheet, middle - half, middle + half, streets);
            }
        }
    array_free(&taken);
}

// In one cell of the sheet. They thin out with distance, and the picture alone shows the woods beyond.
static void plant_cell(const Sheet *sheet, int32_t column, int32_t ring, const uint32_t *country,
                       WildTrees *grove) {
    const Vec2 low = plan_of(sheet_point(sheet, column, ring + 0.5)),
               high = plan_of(sheet_point(sheet, column + 1, ring + 0.5));
    Random random = random_stream(key_with((uint64_t)column, (uint64_t)ring));
    const double thinning = smoothstep(1.2 * TREE_REACH, 0.3 * TREE_REACH, RINGS[ring + 1]);
    const double area = vec2_distance(low, high) * (RINGS[ring + 1] - RINGS[ring]);
    for (int32_t tries = (int32_t)(thinning * area / TREE_AREA + random_unit(&random)); tries > 0; tries--) {
        const double across = random_unit(&random), up = random_unit(&random);
        const Vec3 foot = sheet_point(sheet, column + across, ring + up);
        if (!random_chance(&random, country_woodedness(country, plan_of(foot))))
            continue;
        const int32_t species =
            random_chance(&random, 0.5) ? TREE_OAK : random_int(&random, 0, TREE_SPECIES_COUNT - 1);
        array_push(grove, (WildTree){{plan_of(foot), random_between(&random, 9, 18), species}, foot.z});
    }
}

static void plant(const Sheet *sheet, const Spokes *spokes, Outskirts *outskirts) {
    for (int32_t ring = 1; RINGS[ring] < TREE_REACH; ring++)
        for (int32_t column = 0; column + 1 < spokes->count; column++) {
            const Spoke *spoke = &spokes->items[column];
            if (column % GROVE_SPOKES == 0)
                array_push(&outskirts->groves, (WildTrees){0});
            if (!spoke->cleared && !is_wet(spoke) && !is_wet(spoke + 1))
                plant_cell(sheet, column, ring, outskirts->country, &array_last(&outskirts->groves));
        }
}

Outskirts outskirts_new(const City *city) {
    Spokes spokes = lay_spokes(city);
    const Sheet sheet = {spokes.count, RING_COUNT, NEW(Sample, spokes.count * RING_COUNT)};
    for (int32_t spoke = 0; spoke < spokes.count; spoke++) {
        const double from_shore = shore_distance(&spokes, spoke);
        for (int32_t ring = 0; ring < RING_COUNT; ring++)
            sheet.samples[spoke + ring * spokes.count] =
                sample_beyond(city, &spokes, spoke, RINGS[ring], from_shore);
    }
    Outskirts outskirts = {.country = country_paint(city->seed)};
    sheet_mesh(&sheet, city, &outskirts.terrain, &outskirts.water);
    add_hem(city, &spokes, &outskirts.terrain);
    add_roads(&city->graph, &sheet, &spokes, &outskirts.streets);
    plant(&sheet, &spokes, &outskirts);
    free(sheet.samples);
    array_free(&spokes);
    return outskirts;
}

void outskirts_free(Outskirts *outskirts) {
    mesh_free(&outskirts->terrain);
    mesh_free(&outskirts->water);
    mesh_free(&outskirts->streets);
    for (int32_t i = 0; i < outskirts->groves.count; i++)
        array_free(&outskirts->groves.items[i]);
    array_free(&outskirts->groves);
    free(outskirts->country);
}
