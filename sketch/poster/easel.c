#include "sketch/poster/easel.h"

HeightGrid easel_grid(const Easel *easel, double cell_points) {
    const double cell = cell_points * easel->point;
    return heights_new((int32_t)(easel->size.x / cell) + 2, (int32_t)(easel->size.y / cell) + 2, easel->size);
}

Label easel_shape(const Easel *easel, const char *text, const TextLook *look, double scale) {
    return label_shape(easel->setter, look->size > 0 ? text : "", look, look->size * scale * easel->point);
}

void easel_put(Easel *easel, Label *label, Vec2 middle) {
    if (label->glyphs.count == 0) {
        label_free(label);
        return;
    }
    label_set(easel->setter, label, label_spine_at(label, middle));
    array_push(easel->labels, *label);
}

double round_number(double most) {
    const double power = pow(10, floor(log10(most))), digit = most / power;
    return power * (digit >= 5 ? 5 : digit >= 2 ? 2 : 1);
}
