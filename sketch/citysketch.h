/* citysketch, for those who sketch in code. Build with `pkg-config --cflags --libs citysketch`.
 *
 *     CitySketch *city = citysketch_new();
 *     if (!citysketch_load(city, "old-town") || !citysketch_write(city, "map", "town.png"))
 *         puts(citysketch_error(city));
 *     citysketch_free(city);
 *
 * Stages run when something needs them, and again after a change. A function that fails returns false, NULL,
 * -1 or NAN, and citysketch_error() tells why. A string that is returned lasts until the next call.
 * Positions are metres from the bottom-left corner, x east and y north; angles are degrees anticlockwise.
 * One CitySketch serves one thread at a time. Running out of memory aborts.
 */
#ifndef CITYSKETCH_H
#define CITYSKETCH_H

#include <cairo.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct CitySketch CitySketch;

const char *citysketch_version(void);

/* An empty map with the default settings. */
CitySketch *citysketch_new(void);
void citysketch_free(CitySketch *city);

/* The last failure, in one line. */
const char *citysketch_error(const CitySketch *city);

/* Warnings and assumptions since the last call, a line each. */
const char *citysketch_notes(CitySketch *city);

/* ---- Recipes. After a failure the sketch is as it was. */

/* A preset's name, or the path of a recipe, a map PNG or any picture of streets. */
bool citysketch_load(CitySketch *city, const char *source);

/* A recipe's text. It may name no files: give those with citysketch_set(). */
bool citysketch_load_recipe(CitySketch *city, const char *text);

/* `key` is as for --set, such as "walkers.town.step", and the value as a recipe writes it. */
bool citysketch_set(CitySketch *city, const char *key, const char *value);
bool citysketch_set_number(CitySketch *city, const char *key, double value);
const char *citysketch_get(CitySketch *city, const char *key);

/* ---- Walkers' rules */

/* Made by the library, which may add members at the end. */
typedef struct {
    const char *painter; /* "town" for [walkers.town] */
    double x, y;
    double heading; /* from east */
    int level;
    double walked; /* metres along its street */
    double chance; /* from 0 to 1, new at each call and decided by the seed */
} CitySketchWalker;

/* Gives an angle from the walker's heading. It must not call the library. */
typedef double CitySketchRule(const CitySketchWalker *walker, void *data);

/* The rule is asked at each step, in place of turn_chance and turn_angle; 0 goes straight on. NULL ends it.
 */
void citysketch_on_turn(CitySketch *city, CitySketchRule *rule, void *data);

/* The same in place of divide_chance and divide_angle: it gives a child's heading, or 0 for no child. */
void citysketch_on_divide(CitySketch *city, CitySketchRule *rule, void *data);

/* ---- The canvas. A pen draws in metres, in street white. Call cairo_destroy() on it before any other call.
 */

/* Draws on the mask, which the painters then grow round. */
cairo_t *citysketch_draw_mask(CitySketch *city);

/* Draws on the painted map. What is drawn lasts until a change calls for painting again. */
cairo_t *citysketch_draw_map(CitySketch *city);

/* Picks a colour of the palette: "street", "land", "water", "park", "keep-out", "orange", "yellow", "magenta"
 * or "violet". */
bool citysketch_pen_colour(cairo_t *pen, const char *name);

/* Fills `heights` with `columns` times `rows` metres, at least 2 each way. The first row is north, and the
 * corner samples lie on the map's corners. */
bool citysketch_heightmap(CitySketch *city, int columns, int rows, float *heights);

/* ---- The city. Kinds and their properties are named as in the GeoJSON: "junction", "street", "block",
 * "parcel", "building" and "tree", each numbered from 0. */

int citysketch_count(CitySketch *city, const char *kind);

/* The point, the centre line or the outline, as x, y, x, y... An outline runs anticlockwise and does not
 * repeat its first point. The numbers last until the next call. `count` gets the number of points. */
const double *citysketch_points(CitySketch *city, const char *kind, int id, int *count);

/* Such as a street's "from", "to" and "width", or a building's "height". */
double citysketch_number(CitySketch *city, const char *kind, int id, const char *property);

/* Such as a street's "name", a parcel's "use" or a building's "style". */
const char *citysketch_text(CitySketch *city, const char *kind, int id, const char *property);

/* Writes what the command of that name would with no flags: "map", "poster", "vectorize" or "extrude". The
 * path's ending picks the format. */
bool citysketch_write(CitySketch *city, const char *command, const char *path);

#ifdef __cplusplus
}
#endif

#endif
