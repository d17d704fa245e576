// Resizing and combining canvases. Ground and ink are handled apart, since a blend of two grounds would read
// as a third.
#include "sketch/picture/picture.h"

typedef struct {
    double ink, grounds[GROUND_COUNT + 1];
} Weights;

static void add_bilinear(const Canvas *canvas, Vec2 at_px, Weights *weights) {
    const double x = at_px.x - 0.5, y = at_px.y - 0.5, left = floor(x), top = floor(y);
    for (int corner = 0; corner < 4; corner++) {
        const int across = corner & 1, down = corner >> 1;
        const double weight = (across ? x - left : 1 - x + left) * (down ? y - top : 1 - y + top);
        const uint32_t pixel =
            canvas->pixels[canvas_index(canvas, clamp_int((int32_t)left + across, 0, canvas->width_px - 1),
                                        clamp_int((int32_t)top + down, 0, canvas->height_px - 1))];
        weights->ink += weight * pixel_ink(pixel);
        weights->grounds[pixel_ground(pixel)] += weight;
    }
}

static uint32_t stretched_pixel(const Canvas *canvas, Vec2 ratio, int32_t column, int32_t row) {
    const int32_t across = (int32_t)ceil(ratio.x), down = (int32_t)ceil(ratio.y);
    Weights weights = {0};
    for (int32_t j = 0; j < down; j++)
        for (int32_t i = 0; i < across; i++)
            add_bilinear(canvas,
                         (Vec2){(column + (i + 0.5) / across) * ratio.x, (row + (j + 0.5) / down) * ratio.y},
                         &weights);
    Ground ground = GROUND_LAND;
    for (Ground other = GROUND_LAND; other < GROUND_COUNT; other++)
        ground = weights.grounds[other] > weights.grounds[ground] ? other : ground;
    return pixel_mix(ground, (uint8_t)lround(weights.ink / (across * down)));
}

Canvas canvas_stretched(const Canvas *canvas, int32_t width_px, int32_t height_px) {
    if (canvas->width_px == width_px && canvas->height_px == height_px)
        return canvas_copy(canvas);
    const Canvas stretched = canvas_new(width_px, height_px, canvas->scale);
    const Vec2 ratio = {(double)canvas->width_px / width_px, (double)canvas->height_px / height_px};
#pragma omp parallel for schedule(static)
    for (int32_t row = 0; row < height_px; row++)
        for (int32_t column = 0; column < width_px; column++)
            stretched.pixels[canvas_index(&stretched, column, row)] =
                stretched_pixel(canvas, ratio, column, row);
    return stretched;
}

void canvas_underlay(Canvas *canvas, const Canvas *under) {
    for (size_t i = 0; i < canvas_area_px(canvas); i++) {
        const uint32_t top = canvas->pixels[i], bottom = under->pixels[i] & 0xFFFFFF;
        if (bottom == 0 || pixel_ground(top) == GROUND_HIDDEN)
            continue;
        const Ground ground = pixel_ground(pixel_ground(top) == GROUND_LAND ? bottom : top);
        canvas->pixels[i] = pixel_mix(ground == GROUND_HIDDEN ? GROUND_LAND : ground,
                                      (uint8_t)max_int(pixel_ink(top), pixel_ink(bottom)));
    }
}

bool canvas_has_streets(const Canvas *canvas) {
    for (size_t i = 0; i < canvas_area_px(canvas); i++)
        if (pixel_ink(canvas->pixels[i]) >= 128)
            return true;
    return false;
}
