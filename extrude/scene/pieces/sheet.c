#include "extrude/scene/pieces/sheet.h"

const Sample *sheet_sample(const Sheet *sheet, int32_t column, int32_t row) {
    return &sheet->samples[clamp_int(column, 0, sheet->columns - 1) +
                           clamp_int(row, 0, sheet->rows - 1) * sheet->columns];
}

static Vec3 normal_at(const Sheet *sheet, int32_t column, int32_t row) {
    const Vec3 west = sheet_sample(sheet, column - 1, row)->point,
               east = sheet_sample(sheet, column + 1, row)->point;
    const Vec3 south = sheet_sample(sheet, column, row - 1)->point,
               north = sheet_sample(sheet, column, row + 1)->point;
    const Vec3 up = space_unit(space_cross(space_between(west, east), space_between(south, north)));
    return up.z > 0.3 ? up : (Vec3){0, 0, 1};
}

static void add_ground(const City *city, const Sheet *sheet, Mesh *terrain) {
    const uint32_t first = (uint32_t)terrain->vertices.count, columns = (uint32_t)sheet->columns;
    for (int32_t row = 0; row < sheet->rows; row++)
        for (int32_t column = 0; column < sheet->columns; column++) {
            const Vec3 point = sheet_sample(sheet, column, row)->point,
                       normal = normal_at(sheet, column, row);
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
            const Sample *around[] = {sheet_sample(sheet, column - 1, row - 1),
                                      sheet_sample(sheet, column, row - 1), sheet_sample(sheet, column, row),
                                      sheet_sample(sheet, column - 1, row)};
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

void sheet_mesh(const Sheet *sheet, const City *city, Mesh *terrain, Mesh *water) {
    add_ground(city, sheet, terrain);
    add_water(sheet, water);
}

Vec3 sheet_point(const Sheet *sheet, double column, double row) {
    const int32_t left = (int32_t)column, low = (int32_t)row;
    const double across = column - left, up = row - low;
    const Vec3 first = sheet_sample(sheet, left, low)->point,
               last = sheet_sample(sheet, left + 1, low + 1)->point;
    const Vec3 between = sheet_sample(sheet, left + (across > up), low + !(across > up))->point;
    return space_along(space_along(first, space_between(first, between), fmax(across, up)),
                       space_between(between, last), fmin(across, up));
}

Sample sample_of_city(const City *city, Vec2 position) {
    const Terrain *terrain = &city->terrain;
    const double natural = heights_at(&terrain->ground, position);
    const double water =
        terrain->water_level.samples ? heights_at(&terrain->water_level, position) : -INFINITY;
    if (water > natural)
        return (Sample){vec3_at(position, natural), water};
    const double built = site_height(city->site, position);
    return (Sample){vec3_at(position, built), fmin(water, built)};
}

void bare_ground_mesh(const City *city, Box box, Mesh *terrain, Mesh *water) {
    enum { SIDE = 33 };
    const double sinking = 0.3; // metres
    const Sheet sheet = {SIDE, SIDE, NEW(Sample, SIDE * SIDE)};
    for (int32_t row = 0; row < SIDE; row++)
        for (int32_t column = 0; column < SIDE; column++) {
            Sample *sample = &sheet.samples[column + row * SIDE];
            *sample = sample_of_city(city, (Vec2){lerp(box.low.x, box.high.x, column / (SIDE - 1.0)),
                                                  lerp(box.low.y, box.high.y, row / (SIDE - 1.0))});
            sample->point.z -= sinking;
            sample->water -= sinking;
        }
    sheet_mesh(&sheet, city, terrain, water);
    free(sheet.samples);
}
