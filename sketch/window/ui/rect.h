// Rectangles on screen, in points from the top left. Layout is done by cutting pieces off them.
#pragma once

#include "core/vec2.h"

#include <stdbool.h>

typedef struct {
    double x, y, width, height;
} Rect;

static inline bool rect_has(Rect rect, Vec2 point) {
    return point.x >= rect.x && point.y >= rect.y && point.x < rect.x + rect.width &&
           point.y < rect.y + rect.height;
}

static inline Vec2 rect_centre(Rect rect) {
    return (Vec2){rect.x + rect.width / 2, rect.y + rect.height / 2};
}

static inline Rect rect_inset(Rect rect, double across, double down) {
    return (Rect){rect.x + across, rect.y + down, rect.width - 2 * across, rect.height - 2 * down};
}

static inline Rect rect_centred(Rect within, double width, double height) {
    return (Rect){within.x + round((within.width - width) / 2),
                  within.y + round((within.height - height) / 2), width, height};
}

static inline Rect cut_left(Rect *rect, double width) {
    rect->x += width;
    rect->width -= width;
    return (Rect){rect->x - width, rect->y, width, rect->height};
}

static inline Rect cut_right(Rect *rect, double width) {
    rect->width -= width;
    return (Rect){rect->x + rect->width, rect->y, width, rect->height};
}

static inline Rect cut_top(Rect *rect, double height) {
    rect->y += height;
    rect->height -= height;
    return (Rect){rect->x, rect->y - height, rect->width, height};
}

static inline Rect cut_bottom(Rect *rect, double height) {
    rect->height -= height;
    return (Rect){rect->x, rect->y + rect->height, rect->width, height};
}
