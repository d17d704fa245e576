// A poster's look, read from a style file. presets/posters/atlas.ini explains every key.
//
// Lengths are points: thousandths of the map's longer side. What has UNSET_COLOUR is not drawn.
#pragma once

#include "sketch/poster/options.h"

typedef enum { FRAME_NONE, FRAME_LINE, FRAME_DOUBLE, FRAME_CHEQUERED } FrameKind;
typedef enum { COMPASS_NEEDLE, COMPASS_ROSE } CompassKind;
typedef enum { CROWN_ROUND, CROWN_LEAFY } CrownKind;

typedef struct {
    uint32_t paper, ink, stain, grid;
    double stain_strength, grid_strength;
    FrameKind frame;
    CompassKind compass;
} SheetLook;

typedef struct {
    uint32_t colour, built, plot_line, field, other_field, furrow, green, park, park_line, stipple, keep_out;
    double district_tint;
} LandLook;

typedef struct {
    uint32_t shade, light, contour, hachure;
    double strength, contour_strength;
} ReliefLook;

typedef struct {
    uint32_t colour, deep, shore, ripple;
    double shore_width;
    int32_t ripples;
} WaterLook;

typedef struct {
    uint32_t alley, local, collector, arterial, square, casing, main_casing, bridge, centre_line, glow;
    double casing_width, fullness;
} StreetsLook;

typedef struct {
    uint32_t colour, other, tall, outline, roof_line, roof_hatch, shadow;
    double outline_width, roof_shade, shadow_strength;
} BuildingsLook;

typedef struct {
    uint32_t colour, light, outline;
    CrownKind crown;
} TreesLook;

typedef struct {
    Words font;  // as Pango describes one, without a size
    double size; // 0 hides the text
    uint32_t colour;
    uint32_t halo;              // UNSET_COLOUR for the colour of what the text lies on
    double halo_width, spacing; // shares of the size
    double backing;             // the strength of a soft band behind the text, in the halo's colour
    bool capitals;
} TextLook;

typedef struct {
    SheetLook sheet;
    LandLook land;
    ReliefLook relief;
    WaterLook water;
    StreetsLook streets;
    BuildingsLook buildings;
    TreesLook trees;
    TextLook title, subtitle, figures, district_names, main_names, street_names, water_names, park_names;
} PosterStyle;

// Errors name the file and the line.
bool poster_style_load(const PosterDef *def, PosterStyle *style, Error *error);
