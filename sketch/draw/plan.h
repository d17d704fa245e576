// Working views of a city from above, for the window and for contact sheets. A pen here draws in metres.
#pragma once

#include "extrude/city.h"

typedef enum {
    PLAN_GRAPH,   // streets and junctions, to lay over the map
    PLAN_PARCELS, // blocks, parcels and footprints
    PLAN_STYLES,  // buildings coloured by style
    PLAN_AGES,    // buildings coloured by the tick in which they were built
} Plan;

// Draws what lies within the pen's clip. Lines keep their width on screen at any zoom.
void plan_draw(cairo_t *pen, const City *city, Plan plan);

// The map's own pixels: averaged when shrunk, and sharp when enlarged.
void plan_draw_canvas(cairo_t *pen, const Canvas *canvas);

// The same pixels as a picture: from the pen's origin, a unit to a pixel, rows running down.
void pen_paint_pixels(cairo_t *pen, const Canvas *canvas, cairo_filter_t filter);

enum { MOST_LEGEND_ITEMS = 8 };

typedef struct {
    int32_t count;
    struct {
        char name[40];
        uint32_t colour;
    } items[MOST_LEGEND_ITEMS];
} Legend;

Legend plan_legend(const City *city, Plan plan);
