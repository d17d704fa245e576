// The part of a tensor field that follows shores and contours, worked out once on a coarse grid.
#include "walkers/tensor.h"

enum { CELLS_ON_LONG_SIDE = 160 };

// A running mean along one row or column; beyond the ends, the end values run on.
static void blur_line(Vec2 *line, int32_t count, ptrdiff_t stride, int32_t radius) {
    Vec2 copy[CELLS_ON_LONG_SIDE + 2] = {{0, 0}}, sum = {0, 0};
    for (int32_t i = 0; i < count; i++)
        copy[i] = line[i * stride];
    for (int32_t i = -radius; i <= radius; i++)
        sum = vec2_add(sum, copy[clamp_int(i, 0, count - 1)]);
    for (int32_t i = 0; i < count; i++) {
        line[i * stride] = vec2_scale(sum, 1.0 / (2 * radius + 1));
        sum = vec2_add(sum, vec2_sub(copy[min_int(i + radius + 1, count - 1)], copy[max_int(i - radius, 0)]));
    }
}

static void blur(const Field *field, Vec2 *cells, double reach) {
    const int32_t radius = (int32_t)clamp(reach / field->cell / 2, 1, CELLS_ON_LONG_SIDE);
    for (int32_t pass = 0; pass < 3; pass++) {
        for (int32_t row = 0; row < field->rows; row++)
            blur_line(cells + (ptrdiff_t)row * field->columns, field->columns, 1, radius);
        for (int32_t column = 0; column < field->columns; column++)
            blur_line(cells + column, field->rows, field->columns, radius);
    }
}

static Vec2 cell_centre(const Field *field, int32_t index) {
    const int32_t column = index % field->columns, row = index / field->columns;
    return (Vec2){(column + 0.5) * field->cell, (row + 0.5) * field->cell};
}

// The tensor that runs square to a gradient, as strong as the gradient is.
static Vec2 tensor_across(Vec2 gradient) {
    return vec2_scale(tensor_along(vec2_left(vec2_unit(gradient))), vec2_length(gradient));
}

// False if there is no water.
static bool add_shores(const Field *field, const Workplace *place, const TensorDef *def, Vec2 *tensors) {
    const int32_t count = field->columns * field->rows;
    Vec2 *wetness = NEW(Vec2, count); // in x alone
    bool any = false;
    for (int32_t i = 0; i < count; i++) {
        wetness[i].x = pixel_ground(canvas_pixel_at(place->canvas, cell_centre(field, i))) == GROUND_WATER;
        any |= wetness[i].x > 0;
    }
    if (any) {
        blur(field, wetness, 0);
        // Blurring spreads a bank's one unit of gradient over about this many cells.
        const double gain = def->shore_weight * fmax(def->shore_reach / field->cell, 2);
        for (int32_t i = 0; i < count; i++) {
            const int32_t column = i % field->columns, row = i / field->columns;
            const Vec2 gradient = {wetness[i + (column + 1 < field->columns)].x - wetness[i - (column > 0)].x,
                                   wetness[row + 1 < field->rows ? i + field->columns : i].x -
                                       wetness[row > 0 ? i - field->columns : i].x};
            tensors[i] = vec2_scale(tensor_across(gradient), gain);
        }
        blur(field, tensors, def->shore_reach * 0.7);
    }
    free(wetness);
    return any;
}

// By the square of the grade, so that gentle slopes leave the other fields alone.
static void add_contours(const Field *field, const Workplace *place, const TensorDef *def, Vec2 *tensors) {
    const int32_t count = field->columns * field->rows;
    Vec2 *slopes = NEW(Vec2, count);
    for (int32_t i = 0; i < count; i++)
        slopes[i] =
            vec2_scale(heights_slope(place->heights, cell_centre(field, i)), 1 / def->rules.max_grade);
    blur(field, slopes, 50);
    for (int32_t i = 0; i < count; i++)
        tensors[i] =
            vec2_along(tensors[i], tensor_across(slopes[i]), def->contour_weight * vec2_length(slopes[i]));
    free(slopes);
}

void field_add_ground(Field *field, const Workplace *place) {
    const TensorDef *def = place->section->def;
    const Vec2 size = canvas_size(place->canvas);
    field->cell = fmax(size.x, size.y) / CELLS_ON_LONG_SIDE;
    field->columns = max_int(2, (int32_t)ceil(size.x / field->cell));
    field->rows = max_int(2, (int32_t)ceil(size.y / field->cell));
    Vec2 *tensors = NEW(Vec2, field->columns * field->rows);
    const bool shores = def->shore_weight > 0 && add_shores(field, place, def, tensors);
    const bool contours = def->contour_weight > 0 && place->heights;
    if (contours)
        add_contours(field, place, def, tensors);
    if (shores || contours)
        field->ground = tensors;
    else
        free(tensors);
}
