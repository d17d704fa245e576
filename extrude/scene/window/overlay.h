// Flat pictures over the 3D view, painted with Cairo.
#pragma once

#include "core/settings.h"
#include "extrude/scene/draw/programs.h"

#include <cairo.h>

// A zeroed Overlay shows nothing.
typedef struct {
    GLuint texture, array;
    Size size_px;
} Overlay;

// Paint between these two, on a clear picture.
cairo_t *overlay_begin(Overlay *overlay, Size size_px);
void overlay_end(Overlay *overlay, cairo_t *pen);

// Light words on a dark card. A tab parts two columns, of which the first is bold. Sizes are times `zoom`.
void overlay_write(Overlay *overlay, const char *text, double zoom, int32_t most_width_px);

// `corner_px` is its top left, from that of the window.
void overlay_draw(const Overlay *overlay, Programs *programs, Vec2 corner_px, Size window_px);
void overlay_free(Overlay *overlay);
