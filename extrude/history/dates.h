// When each pixel of a map's streets was painted, with enough beside it to show the map at any tick, exactly.
#pragma once

#include "core/canvas.h"
#include "core/era.h"

// A tick after every history's last, which shows all the streets there are.
enum { END_OF_TIME = UINT16_MAX };

typedef struct {
    uint16_t born;  // the tick in which it got its first ink; 0 for none
    uint8_t ink;    // in the end
    uint8_t ground; // the Ground beneath
} PixelDate;

// A pixel on the edge of a street, which a later street painted over.
typedef struct {
    uint32_t index;
    uint16_t until; // the tick of that later street
    uint8_t ink;    // before it
} EarlierInk;

typedef struct {
    int32_t width_px, height_px;
    PixelDate *pixels;         // NULL when the map has no dates
    ARRAY(EarlierInk) earlier; // oldest first
} Dates;

// From what the painters did to the canvas. Streets that were there before them belong to the first tick.
Dates dates_from_inkings(const Canvas *canvas, const Inkings *inkings);

// The canvas's ink with nothing dated yet. Set `born` for some pixels, and then call dates_complete().
Dates dates_begin(const Canvas *canvas);

// Ink with no date gets the nearest one along the ink, or else `fallback`. Hidden ground is taken from
// nearby.
void dates_complete(Dates *dates, const Canvas *canvas, int32_t fallback);

// Makes the canvas's streets those of that tick.
void dates_show(const Dates *dates, int32_t tick, Canvas *canvas);

// The canvas showed `tick` and may have been retouched since. What was drawn belongs to that tick, and what
// was rubbed out never was.
void dates_follow_retouching(Dates *dates, int32_t tick, const Canvas *canvas);

// 0 where there is no ink. `canvas` gives the scale.
int32_t dates_born_at(const Dates *dates, const Canvas *canvas, Vec2 metres);

Dates dates_copy(const Dates *dates);
void dates_free(Dates *dates);
