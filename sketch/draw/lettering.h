// Plain text through Pango, for captions and the window's controls. Nothing in it is read as markup.
#pragma once

#include "core/vec2.h"

#include <cairo.h>
#include <stdbool.h>

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Align;

// Lengths are in the pen's units.
typedef struct {
    double size;
    uint32_t colour;
    bool bold;
    Align align;   // within `width`
    double width;  // longer text ends in an ellipsis; 0 for no limit
    bool wraps;    // ... or goes on in further lines
    double height; // ... as many as fit in this
} Lettering;

Vec2 lettering_size(cairo_t *pen, const char *text, const Lettering *style);
void lettering_draw(cairo_t *pen, const char *text, Vec2 top_left, const Lettering *style);

// The same for one line, placed by the middle of its left end. Returns its width.
double lettering_draw_line(cairo_t *pen, const char *text, Vec2 middle_left, const Lettering *style);
