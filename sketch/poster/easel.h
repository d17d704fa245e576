// A poster in the making, and the steps that make it. Each step adds its layers over those before.
#pragma once

#include "extrude/city.h"
#include "sketch/poster/crowd.h"
#include "sketch/poster/drawing.h"
#include "sketch/poster/label.h"
#include "sketch/poster/lines.h"
#include "sketch/poster/routes.h"

typedef struct {
    Path line;
    double height;
} Contour;

typedef struct {
    const City *city;
    const Canvas *canvas;
    const PosterDef *def;
    const PosterStyle *style;
    const char *title; // "" for none
    Vec2 size;         // of the map
    double point;      // metres to a point
    // The point of the lines round houses and trees. It is bounded, or they would be lost on a map of a few
    // streets and swallow the houses on one of a metropolis.
    double fine_point;
    Box sheet;
    Drawing *drawing;
    Labels *labels;
    Typesetter *setter;
    Text *notes;
    Crowd crowd;
    Routes routes;
    HeightGrid offshore; // metres from the nearest shore, negative on land; no samples without water
    ARRAY(Contour) index_contours; // those that may be given their height
} Easel;

// The way shadows fall: the sun of maps stands in the north-west.
#define SHADOW_DIRECTION ((Vec2){M_SQRT1_2, -M_SQRT1_2})

// A level grid over the map, with cells of about that many points.
HeightGrid easel_grid(const Easel *easel, double cell_points);
Label easel_shape(const Easel *easel, const char *text, const TextLook *look, double scale);

// Sets the label level about `middle`, and adds it to the poster.
void easel_put(Easel *easel, Label *label, Vec2 middle);

// The greatest of 1, 2, 5, 10, 20... that is at most `most`.
double round_number(double most);

Box sheet_measure(const Easel *easel);
void draw_paper(Easel *easel);
void draw_land(Easel *easel);
void draw_relief(Easel *easel);
void draw_water(Easel *easel);
void draw_streets(Easel *easel);
void draw_buildings(Easel *easel);
void draw_roofs(Easel *easel);
void draw_trees(Easel *easel);
void draw_grid(Easel *easel);
void draw_frame(Easel *easel);
void draw_furniture(Easel *easel);
void draw_stains(Easel *easel);

// A north arrow that fits, with its letter, in a disc.
void draw_compass(Easel *easel, Vec2 centre, double radius);

uint32_t water_colour(const Easel *easel, double offshore);
uint32_t street_colour(const StreetsLook *look, StreetClass class);

// Both follow draw_frame(), and go in this order.
void number_grid(Easel *easel);
bool name_places(Easel *easel, Error *error);
