#include "extrude/buildings/inside/treemap.h"

#include "extrude/buildings/convex.h"

static double sum_of(const double *areas, int32_t count) {
    double sum = 0;
    for (int32_t i = 0; i < count; i++)
        sum += areas[i];
    return sum;
}

// Of the boxes in a row along a side. `scale` turns the areas into square metres.
static double worst_ratio(const double *areas, int32_t count, double scale, double side) {
    const double thickness = sum_of(areas, count) * scale / side, square = thickness * thickness;
    return fmax(areas[0] * scale / square, square / (areas[count - 1] * scale));
}

// Takes that share off the low end of `rest`.
static bool cut_off(Box *rest, int32_t axis, double share, const Cutter *cutter, Box *taken) {
    double at = lerp(vec2_part(rest->low, axis), vec2_part(rest->high, axis), share);
    if (cutter && !cutter->allows(cutter->context, *rest, axis, &at))
        return false;
    *taken = *rest;
    *(axis ? &taken->high.y : &taken->high.x) = at;
    *(axis ? &rest->low.y : &rest->low.x) = at;
    return true;
}

static int32_t lay_row(Box row, int32_t axis, const double *areas, int32_t count, const Cutter *cutter,
                       Box *boxes) {
    int32_t laid = 0;
    for (int32_t first = 0, end = 1; end < count; end++)
        if (cut_off(&row, axis, sum_of(areas + first, end - first) / sum_of(areas + first, count - first),
                    cutter, &boxes[laid])) {
            laid++;
            first = end;
        }
    boxes[laid] = row;
    return laid + 1;
}

int32_t treemap(Box box, const double *areas, int32_t count, const Cutter *cutter, Box *boxes) {
    const Vec2 size = box_size(box);
    const int32_t long_axis = size.y > size.x;
    const double total = sum_of(areas, count), scale = size.x * size.y / total, side = fmin(size.x, size.y);
    int32_t in_row = 1;
    while (in_row < count &&
           worst_ratio(areas, in_row + 1, scale, side) <= worst_ratio(areas, in_row, scale, side))
        in_row++;
    Box row;
    if (in_row == count || !cut_off(&box, long_axis, sum_of(areas, in_row) / total, cutter, &row))
        return lay_row(box, !long_axis, areas, count, cutter, boxes);
    const int32_t laid = lay_row(row, !long_axis, areas, in_row, cutter, boxes);
    return laid + treemap(box, areas + in_row, count - in_row, cutter, boxes + laid);
}
