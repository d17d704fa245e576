#include "tests/support/check.h"

#include "tests/extrude/scene/picture.h"

static Tint tint_of(uint32_t pixel) {
    return (Tint){pixel >> 16 & 255, pixel >> 8 & 255, pixel & 255};
}

static bool is_within(const Image *image, Box part, int32_t pixel) {
    const int32_t column = pixel % image->width_px, row = pixel / image->width_px;
    return box_contains(part, (Vec2){(column + 0.5) / image->width_px, (row + 0.5) / image->height_px});
}

Tones picture_tones(const Image *image, Box part) {
    double count = 0, sum = 0, squares = 0;
    for (int32_t i = 0; i < image->width_px * image->height_px; i++) {
        const Tint tint = tint_of(image->pixels[i]);
        const double brightness = 0.3 * tint.red + 0.6 * tint.green + 0.1 * tint.blue,
                     weight = is_within(image, part, i);
        count += weight;
        sum += weight * brightness;
        squares += weight * brightness * brightness;
    }
    return (Tones){sum / count, sqrt(fmax(0, squares / count - sum * sum / (count * count)))};
}

double picture_share(const Image *image, Box part, bool (*test)(Tint tint)) {
    double count = 0, passed = 0;
    for (int32_t i = 0; i < image->width_px * image->height_px; i++) {
        count += is_within(image, part, i);
        passed += is_within(image, part, i) && test(tint_of(image->pixels[i]));
    }
    return passed / count;
}

double picture_change(const Image *a, const Image *b) {
    const int32_t count = a->width_px * a->height_px;
    assert_int_equal(count, b->width_px * b->height_px);
    double changed = 0;
    for (int32_t i = 0; i < count; i++) {
        const Tint one = tint_of(a->pixels[i]), other = tint_of(b->pixels[i]);
        changed +=
            fabs(one.red - other.red) + fabs(one.green - other.green) + fabs(one.blue - other.blue) > 24;
    }
    return changed / count;
}
