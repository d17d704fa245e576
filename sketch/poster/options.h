// What a recipe says about its poster. How it looks is the style's business: see style.h.
#pragma once

#include "core/settings.h"

typedef enum {
    PAPER_FIT,
    PAPER_A4,
    PAPER_A3,
    PAPER_A2,
    PAPER_A1,
    PAPER_A0,
    PAPER_LETTER,
    PAPER_TABLOID,
    PAPER_18X24,
    PAPER_24X36,
    PAPER_COUNT
} Paper;

typedef enum { POSTER_GRID_OFF, POSTER_GRID_SQUARE, POSTER_GRID_HEX } PosterGrid;

// [poster]
typedef struct {
    int32_t style; // in `poster_styles`
    Attachment style_file;
    double size; // pixels along the longer side; NAN to leave it to the paper
    Paper paper;
    double dpi;
    Words title, subtitle; // "on", "off" or the text itself
    bool margin, scale_bar, north_arrow, labels, contours, hill_shading;
    double label_scale;
    PosterGrid grid;
    double grid_size; // metres; NAN to suit the map
} PosterDef;

extern const SettingsTable poster_table;

// The built-in styles, each of which is presets/posters/NAME.ini. Ends with NULL.
extern const char *const poster_styles[];

// The paper's longer side over its shorter. Not for PAPER_FIT.
double paper_ratio(Paper paper);

// Along the sheet's longer side.
int32_t poster_length_px(const PosterDef *def);
double poster_length_inches(const PosterDef *def);
