// Anyone's picture as a canvas in the palette of palette.h.
#pragma once

#include "core/canvas.h"
#include "core/image.h"

typedef struct {
    uint32_t ink;    // RRGGBB, or UNSET_COLOUR to have it found
    bool in_palette; // known to be so, as the program's own files are
} PictureDef;

// How a picture was read, for notes and messages.
typedef struct {
    char assumed[200]; // "dark streets (202020) on light paper (F4F0E6)"; empty for the palette itself
    char seen[48];     // "000000, 0000FF, FF0000"
} Reading;

// Takes over the image's pixels. A picture that is already in the palette is not changed.
Canvas picture_to_canvas(Image *image, const PictureDef *def, Reading *reading);

// A new canvas of another size with the same scale. Thin lines fade rather than break.
Canvas canvas_stretched(const Canvas *canvas, int32_t width_px, int32_t height_px);

// Lets `under`, of the same size, show wherever the canvas has plain land, and adds its streets.
void canvas_underlay(Canvas *canvas, const Canvas *under);
bool canvas_has_streets(const Canvas *canvas);
