// Puts streets on the canvas. Painters queue strokes, which are then painted one at a time.
//
// Cairo does not draw these, because a stroke must do what it cannot: note who owns each pixel, leave
// keep-out alone, and stop at the far kerb of a street that it only touches.
#pragma once

#include "core/era.h"
#include "walkers/ink_map.h"

typedef struct {
    Vec2 from, to;
    float width;    // metres
    float along;    // metres from the street's start to `to`
    int32_t street; // the same for all strokes of one street
    int32_t parent; // the street that it branched from, or 0
    int32_t litter; // the same for all streets that start from one spot
    bool bridge;    // may cover water
} Stroke;

typedef struct {
    Canvas *canvas;
    InkMap ink;
    ARRAY(Stroke) strokes;
    int32_t painted;      // how many of them are on the canvas
    int32_t street_count; // numbers given out to streets and litters
    int32_t *owners;      // for each pixel, 1 + the first stroke that made it a street, or 0
    Inkings *inkings;     // optional: gets every change to a pixel
    uint16_t tick;
    ARRAY(uint8_t) cover, marks; // scratch, for the pixels round one stroke
    Indices front;
} Brush;

Brush brush_new(Canvas *canvas);
void brush_free(Brush *brush);

// False when no stroke is waiting.
bool brush_paint_next(Brush *brush);

// pixel_ground(), but quick on the edge of a street over plain land.
static inline Ground ground_under(uint32_t pixel) {
    const bool is_grey = ((pixel ^ pixel >> 8) & 0xFFFF) == 0;
    return is_grey && (pixel & 255) < 224 ? GROUND_LAND : pixel_ground(pixel);
}

// Never 0.
static inline int32_t brush_new_street(Brush *brush) {
    return ++brush->street_count;
}
