#include "sketch/poster/options.h"

#include "core/canvas.h"

enum { USUAL_SIZE_PX = 3600 };
static const double MILLIMETRES_TO_AN_INCH = 25.4;

const char *const poster_styles[] = {"atlas", "night", "parchment", "blueprint", "figure-ground", NULL};

static const char *const paper_names[PAPER_COUNT + 1] = {"fit", "a4",     "a3",      "a2",    "a1",
                                                         "a0",  "letter", "tabloid", "18x24", "24x36"};
// Millimetres, upright.
static const Vec2 paper_sizes[PAPER_COUNT] = {{0, 0},         {210, 297},    {297, 420},     {420, 594},
                                              {594, 841},     {841, 1189},   {215.9, 279.4}, {279.4, 431.8},
                                              {457.2, 609.6}, {609.6, 914.4}};

static const Setting rows[] = {
    {SETTING(PosterDef, style, CHOICE), .initial = "atlas", .choices = poster_styles, .help = "The look."},
    {SETTING(PosterDef, style_file, FILE), .help = "A style of your own, which takes the place of `style`."},
    {SETTING(PosterDef, size, NUMBER), .initial = "auto", .unset = "auto", .unit = "px", .min = 16,
     .max = MOST_SIDE_PX, .usual_min = 1000,
     .help = "The sheet's longer side; auto is the paper's at `dpi`, or 3600 with no paper."},
    {SETTING(PosterDef, paper, CHOICE), .initial = "fit", .choices = paper_names,
     .help = "The sheet's shape and printed size; fit follows the map."},
    {SETTING(PosterDef, dpi, NUMBER), .initial = "300", .unit = "px/inch", .min = 10, .max = 2400,
     .usual_min = 72, .usual_max = 600,
     .help = "Print resolution, unless `paper` and `size` together fix it."},
    {SETTING(PosterDef, title, WORDS), .initial = "on", .help = "On for the town's name, off, or any text."},
    {SETTING(PosterDef, subtitle, WORDS), .initial = "on",
     .help = "Under the title: on for the town's figures, off, or any text."},
    {SETTING(PosterDef, margin, SWITCH), .initial = "on",
     .help = "A framed border; without it the title, scale bar and arrow lie on the map."},
    {SETTING(PosterDef, scale_bar, SWITCH), .initial = "on", .help = "Shows the scale bar."},
    {SETTING(PosterDef, north_arrow, SWITCH), .initial = "on", .help = "Shows the north arrow."},
    {SETTING(PosterDef, labels, SWITCH), .initial = "on",
     .help = "Names streets, districts, waters and parks."},
    {SETTING(PosterDef, label_scale, NUMBER), .initial = "1", .min = 0.25, .max = 4, .usual_min = 0.5,
     .usual_max = 2, .help = "Multiplies the size of the labels; smaller ones name more streets."},
    {SETTING(PosterDef, contours, SWITCH), .initial = "on", .help = "Shows contours or hachures."},
    {SETTING(PosterDef, hill_shading, SWITCH), .initial = "on", .help = "Shades the hills."},
    {SETTING(PosterDef, grid, CHOICE), .initial = "off",
     .choices = (const char *const[]){"off", "square", "hex", NULL}, .help = "A grid over the map."},
    {SETTING(PosterDef, grid_size, NUMBER), .initial = "auto", .unset = "auto", .unit = "m", .min = 0.1,
     .max = 100000, .usual_min = 5, .usual_max = 500,
     .help = "From the middle of one grid cell to the middle of the next."},
};

double paper_ratio(Paper paper) {
    return paper_sizes[paper].y / paper_sizes[paper].x;
}

static double paper_inches(Paper paper) {
    return paper_sizes[paper].y / MILLIMETRES_TO_AN_INCH;
}

int32_t poster_length_px(const PosterDef *def) {
    if (!isnan(def->size))
        return (int32_t)lround(def->size);
    return def->paper == PAPER_FIT ? USUAL_SIZE_PX : (int32_t)lround(paper_inches(def->paper) * def->dpi);
}

double poster_length_inches(const PosterDef *def) {
    return def->paper == PAPER_FIT ? poster_length_px(def) / def->dpi : paper_inches(def->paper);
}

static bool check(const void *data, Error *error) {
    const PosterDef *def = data;
    return poster_length_px(def) <= MOST_SIDE_PX ||
           fail(error, "%s paper at %g dpi is %d px long, and the limit is %d; set dpi to %d or less",
                paper_names[def->paper], def->dpi, poster_length_px(def), MOST_SIDE_PX,
                (int)(MOST_SIDE_PX / paper_inches(def->paper)));
}

const SettingsTable poster_table = {TABLE("poster", PosterDef, rows), .help = "The printed map.",
                                    .check = check};
