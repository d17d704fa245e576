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

Vec2 ring_grain(const Path *ring) {
    Vec2 longest = {1e-9, 0};
    for (int32_t i = 0; i < ring->count; i++) {
        const Vec2 side = vec2_sub(ring_next(ring, i), ring->items[i]);
        if (vec2_dot(side, side) > vec2_dot(longest, longest))
            longest = side;
    }
    return vec2_unit(longest);
}
