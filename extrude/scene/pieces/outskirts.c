#include "extrude/scene/pieces/outskirts.h"

#include "core/noise.h"
#include "core/random.h"
#include "extrude/mesh/space.h"

// Metres past the border of each ring of vertices.
static const double RINGS[] = {0, 12, 40, 90, 170, 280, 430, 650, 950, 1400, 2000, 2800, 4000, 7000, 60000};
static const double BORDER_STEP = 8, SKIRT_DEPTH = 3;
enum { RING_COUNT = COUNT_OF(RINGS), CORNER_SPOKES = 12, MOST_SIDE_SPOKES = 160 };

// A line of vertices that leaves the border.
typedef struct {
    Vec2 start, outward;
    double height; // of the ground or the bed
    double water;  // -INFINITY on a dry map
} Spoke;
typedef ARRAY(Spoke) Spokes;

// A sheet of ground, and of the water that lies over some of it.
typedef struct {
    Vec3 point;
    double water;
} Sample;

typedef struct {
    int32_t columns, rows;
    Sample *samples;
} Sheet;

static double water_at(const City *city, Vec2 position) {
    return city->terrain.water_level.samples ? heights_at(&city->terrain.water_level, position) : -INFINITY;
}

static const Sample *sample_at(const Sheet *sheet, int32_t column, int32_t row) {
    return &sheet->samples[clamp_int(column, 0, sheet->columns - 1) +
                           clamp_int(row, 0, sheet->rows - 1) * sheet->columns];
}

static Vec3 normal_at(const Sheet *sheet, int32_t column, int32_t row) {
    const Vec3 west = sample_at(sheet, column - 1, row)->point,
               east = sample_at(sheet, column + 1, row)->point;
    const Vec3 south = sample_at(sheet, column, row - 1)->point,
               north = sample_at(sheet, column, row + 1)->point;
    const Vec3 up = space_unit(space_cross(space_between(west, east), space_between(south, north)));
    return up.z > 0.3 ? up : (Vec3){0, 0, 1};
}

static void add_ground(const City *city, const Sheet *sheet, Mesh *terrain) {
    const uint32_t first = (uint32_t)terrain->vertices.count, columns = (uint32_t)sheet->columns;
    for (int32_t row = 0; row < sheet->rows; row++)
        for (int32_t column = 0; column < sheet->columns; column++) {
            const Vec3 point = sample_at(sheet, column, row)->point, normal = normal_at(sheet, column, row);
            const Vec2 plan = {point.x, point.y};
            const double grade = hypot(normal.x, normal.y) / normal.z;
            const Finish finish = {MATERIAL_GROUND, site_ground_colour(city->site, plan, point.z, grade)};
            const uint32_t added = mesh_add_vertex(
                terrain, point, normal, vec2_scale(plan, 1 / material_info(MATERIAL_GROUND)->repeat), finish);
            if (row > 0 && column > 0 && added > first) {
                mesh_add_triangle(terrain, added - columns - 1, added - columns, added);
                mesh_add_triangle(terrain, added - columns - 1, added, added - 1);
            }
        }
}

static void add_water(const Sheet *sheet, Mesh *water) {
    for (int32_t row = 1; row < sheet->rows; row++)
        for (int32_t column = 1; column < sheet->columns; column++) {
            const Sample *around[] = {sample_at(sheet, column - 1, row - 1),
                                      sample_at(sheet, column, row - 1), sample_at(sheet, column, row),
                                      sample_at(sheet, column - 1, row)};
            Vec3 corners[4];
            bool wet = false;
            for (int32_t i = 0; i < 4; i++) {
                corners[i] = (Vec3){around[i]->point.x, around[i]->point.y, around[i]->water};
                wet |= around[i]->water > around[i]->point.z;
            }
            if (wet)
                mesh_add_face(water, corners, NULL, 4, (Finish){MATERIAL_WATER, WATER_COLOUR});
        }
}

static void add_sheet(const City *city, Sheet *sheet, Mesh *terrain, Mesh *water) {
    add_ground(city, sheet, terrain);
    add_water(sheet, water);
    free(sheet->samples);
}

void bare_ground_mesh(const City *city, Box box, Mesh *terrain, Mesh *water) {
    enum { SIDE = 33 };
    Sheet sheet = {SIDE, SIDE, NEW(Sample, SIDE * SIDE)};
    for (int32_t row = 0; row < SIDE; row++)
        for (int32_t column = 0; column < SIDE; column++) {
            const Vec2 plan = {lerp(box.low.x, box.high.x, column / (SIDE - 1.0)),
                               lerp(box.low.y, box.high.y, row / (SIDE - 1.0))};
            const double natural = heights_at(&city->terrain.ground, plan), level = water_at(city, plan);
            const double height = level > natural ? natural : site_height(city->site, plan);
            sheet.samples[column + row * SIDE] = (Sample){vec3_at(plan, height - 0.3), level - 0.3};
        }
    add_sheet(city, &sheet, terrain, water);
}

static Spoke spoke_at(const City *city, Vec2 start, Vec2 outward) {
    const double natural = heights_at(&city->terrain.ground, start), water = water_at(city, start);
    return (Spoke){start, outward, water > natural ? natural : site_height(city->site, start), water};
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
            array_push(&spokes, spoke_at(city, to, vec2_rotate(outward, -M_PI / 2 * i / CORNER_SPOKES)));
    }
    array_push(&spokes, spokes.items[0]);
    return spokes;
}

// The border's relief fades with distance, the finest first, or it would be drawn out into stripes.
static Spoke smoothed(const Spokes *spokes, int32_t spoke, double distance, double *wet_share) {
    const int32_t count = spokes->count - 1, reach = (int32_t)fmin(distance / BORDER_STEP / 2, count / 6.0);
    double height = 0, wet = 0, weights = 0;
    for (int32_t step = -reach; step <= reach; step++) {
        const Spoke *other = &spokes->items[(spoke + step + count) % count];
        const double weight = reach + 1 - abs(step);
        height += weight * fmax(other->height, other->water + 1);
        wet += weight * (other->water > other->height);
        weights += weight;
    }
    Spoke result = spokes->items[spoke];
    result.height = reach ? height / weights : result.height;
    *wet_share = wet / weights;
    return result;
}

// Metres to the nearest spoke that is wet if this one is dry, or dry if it is wet.
static double shore_distance(const Spokes *spokes, int32_t spoke) {
    const int32_t count = spokes->count - 1;
    const bool wet = spokes->items[spoke].water > spokes->items[spoke].height;
    for (int32_t step = 1; step < count / 2; step++)
        for (int32_t way = -1; way <= 1; way += 2) {
            const Spoke *other = &spokes->items[(spoke + way * step + count) % count];
            if ((other->water > other->height) != wet)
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
    if (own->water > own->height)
        return (Sample){vec3_at(plan, fmin(own->height, own->water - distance / 100)), own->water};
    double wet_share;
    const double rolling = 0.5 + noise_fractal(key + 2, plan, 1500, 3);
    const double hills = 150 * smoothstep(100, 3500, distance) * rolling * rolling;
    const double inland = smoothed(spokes, spoke, distance, &wet_share).height + hills;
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

void outskirts_mesh(const City *city, Mesh *terrain, Mesh *water) {
    Spokes spokes = lay_spokes(city);
    Sheet sheet = {spokes.count, RING_COUNT, NEW(Sample, spokes.count * RING_COUNT)};
    for (int32_t spoke = 0; spoke < spokes.count; spoke++) {
        const double from_shore = shore_distance(&spokes, spoke);
        for (int32_t ring = 0; ring < RING_COUNT; ring++)
            sheet.samples[spoke + ring * spokes.count] =
                sample_beyond(city, &spokes, spoke, RINGS[ring], from_shore);
    }
    add_sheet(city, &sheet, terrain, water);
    add_hem(city, &spokes, terrain);
    array_free(&spokes);
}
