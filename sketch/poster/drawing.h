// A picture held as layers of shapes in metres, to be put on any Cairo surface in whole or in part.
// Layers are painted in the order they were made, and may be filled in any order.
#pragma once

#include "core/geometry.h"
#include "core/image.h"
#include "core/settings.h"

#include <cairo.h>

typedef enum { MARK_LINE, MARK_RING, MARK_HOLE, MARK_DISC, MARK_CLOUD } MarkKind;

// Single precision halves the memory of a large city, and is still good to a ten-thousandth of a point.
typedef struct {
    float x, y;
} Dot;

typedef struct {
    MarkKind kind;
    int32_t first, count; // in the layer's dots
    float width;          // of its line
    Dot low, high;        // bounds, the line included
} Mark;

typedef struct {
    uint32_t fill, line; // either may be UNSET_COLOUR
    double opacity;
    double width;     // of the lines added from now on
    double dash, gap; // 0 for solid lines
    bool flat_ends;   // not round
    bool sharp;       // mitred corners, not round
    bool on_map;      // cut off at the map's edge
    ARRAY(Mark) marks;
    ARRAY(Dot) dots;
    Image wash; // premultiplied, and stretched over `wash_box`
    Box wash_box;
} Layer;

typedef struct {
    Box map;
    bool on_map; // of the layers made from now on
    ARRAY(Layer *) layers;
} Drawing;

// A layer with nothing to show takes no shapes, so callers need not ask what the style leaves out.
Layer *drawing_layer(Drawing *drawing, uint32_t fill, uint32_t line, double width);
Layer *drawing_fill(Drawing *drawing, uint32_t colour, double opacity);
Layer *drawing_stroke(Drawing *drawing, uint32_t colour, double opacity, double width);

// A clear picture of smooth tones, to be filled with wash_pixel(). Its rows run from the south, and its
// corner pixels lie on the corners of `box`.
Image *drawing_wash(Drawing *drawing, Box box, int32_t columns, int32_t rows);
uint32_t wash_pixel(uint32_t colour, double opacity);

void drawing_paint(const Drawing *drawing, cairo_t *pen);
void drawing_free(Drawing *drawing);

bool layer_shows(const Layer *layer);

// Filled shapes that overlap in a layer merge, provided that their rings run anticlockwise. A cloud is a ring
// whose sides bulge.
void layer_add(Layer *layer, MarkKind kind, const Vec2 *points, int32_t count);
void layer_add_segment(Layer *layer, Vec2 from, Vec2 to);
void layer_add_box(Layer *layer, Box box);
void layer_add_disc(Layer *layer, Vec2 centre, double radius);
void layer_add_polygon(Layer *layer, const Polygon *polygon);

// A long line, in pieces that are passed over when out of sight. For solid, opaque layers.
void layer_add_long_line(Layer *layer, const Path *line);

// Parallel lines across the polygon.
void layer_add_hatching(Layer *layer, const Polygon *polygon, Vec2 direction, double spacing);

// UNSET_COLOUR when `from` is, and `from` when `to` is.
uint32_t tone_between(uint32_t from, uint32_t to, double share);

Box pen_clip_box(cairo_t *pen);

// To whole pixels, which is fastest and lets no layer show at the edge of the one over it.
void pen_clip_to(cairo_t *pen, Box box);
void pen_set_tint(cairo_t *pen, uint32_t colour, double opacity);
