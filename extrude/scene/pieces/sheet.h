// A grid of ground, and of the water that lies over some of it. Columns run east and rows north, or any turn
// of that.
#pragma once

#include "extrude/city.h"
#include "extrude/mesh/space.h"

typedef struct {
    Vec3 point;
    double water; // the height of its surface; -INFINITY on a dry map
} Sample;

typedef struct {
    int32_t columns, rows;
    Sample *samples;
} Sheet;

// Held within the sheet.
const Sample *sheet_sample(const Sheet *sheet, int32_t column, int32_t row);

// On the ground between the samples, which are at whole numbers.
Vec3 sheet_point(const Sheet *sheet, double column, double row);

void sheet_mesh(const Sheet *sheet, const City *city, Mesh *terrain, Mesh *water);

// The ground as built on, or the bed under water.
Sample sample_of_city(const City *city, Vec2 position);

// The ground within the box, sunk a little so that it shows only through holes in the real one.
void bare_ground_mesh(const City *city, Box box, Mesh *terrain, Mesh *water);
