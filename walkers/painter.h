// What all painters have in common: their first settings, the place they work in, and how they are run.
#pragma once

#include "core/random.h"
#include "walkers/brush.h"
#include "walkers/painting.h"

typedef enum { SHORE_END, SHORE_FOLLOW } Shore;

// The first member of every painter's Def.
typedef struct {
    bool enabled;
    bool together;          // starts with the painter before it
    Region region, outside; // unset for no limit
    double max_grade;       // rise over run
    double bridge_span;     // metres
    double bridge_spacing;  // metres
    Shore shore;
    int32_t budget; // strokes
} PainterRules;

extern const char *const shore_names[];

// clang-format off
#define PAINTER_PLACE_ROWS                                                                                   \
    {SETTING(PainterRules, enabled, SWITCH), .initial = "on", .help = "Whether this painter runs."},         \
    {SETTING(PainterRules, region, REGION), .initial = "none",                                               \
     .help = "The part of the map that it keeps to; none for all of it."},                                   \
    {SETTING(PainterRules, outside, REGION), .initial = "none",                                              \
     .help = "A part of the map that it stays out of."}

#define PAINTER_RULE_ROWS(shore_)                                                                            \
    {SETTING(PainterRules, together, SWITCH), .initial = "off",                                              \
     .help = "Runs at the same time as the painter before it, not after it."},                               \
    {SETTING(PainterRules, max_grade, NUMBER), .initial = "0.15", .min = 0.01, .max = 10, .usual_max = 0.5,  \
     .help = "The steepest street, as rise over run; streets turn along the contour to keep under it."},     \
    {SETTING(PainterRules, bridge_span, NUMBER), .initial = "150", .unit = "m", .max = 5000,                 \
     .usual_max = 400, .help = "The widest water that a main street bridges; 0 for no bridges."},            \
    {SETTING(PainterRules, bridge_spacing, NUMBER), .initial = "200", .unit = "m", .max = 10000,             \
     .usual_max = 800, .help = "The least distance from one bridge to the next."},                           \
    {SETTING(PainterRules, shore, CHOICE), .initial = (shore_), .choices = shore_names,                      \
     .help = "Whether a street ends at water, a park or keep-out, or follows its edge."},                    \
    {SETTING(PainterRules, budget, INT), .initial = "1000000", .unit = "strokes", .min = 1, .max = 20000000, \
     .help = "The painter stops with a warning after this many strokes."}
// clang-format on

// One painter's view of the painting.
typedef struct {
    PaintingDef painting;
    const Section *section;
    const PainterRules *rules;
    Brush *brush;
    const Canvas *canvas;
    const InkMap *ink;         // the brush's
    const HeightGrid *heights; // NULL on flat ground
    uint64_t key;              // for its random streams
    int32_t first_stroke;      // earlier strokes are like hand-painted ones to it
} Workplace;

typedef struct {
    const SettingsTable *table;
    // Optional: refuses what cannot be painted, before anything is.
    bool (*check)(const void *def, Error *error);
    // Called when the painter's turn comes. `place` outlives the result.
    void *(*begin)(const void *def, const Workplace *place);
    // Queues one street or less, and is not called again until that is painted. False when it has finished.
    bool (*advance)(void *painter);
    // Optional: in a history, sets it going again for one tick.
    void (*begin_era)(void *painter, Era era);
    void (*end)(void *painter);
} PainterKind;

// `brush` may be NULL for a place that is only looked at.
Workplace workplace_new(const PaintingDef *painting, const Section *section, Brush *brush);

// `point`, or the middle of the painter's region if it is unset.
Vec2 workplace_point(const Workplace *place, Vec2 point);

// The part of the map that holds the painter's region.
Box workplace_box(const Workplace *place);

// Whether the position is on the map and in the painter's region.
bool workplace_contains(const Workplace *place, Vec2 position);

// Whether it is also clear land, on which a street may start.
bool workplace_is_free(const Workplace *place, Vec2 position);

// Of a unit `axis` and its quarter turns, the one nearest to `heading`.
static inline Vec2 nearest_of_four(Vec2 axis, Vec2 heading) {
    const double along = vec2_dot(axis, heading), across = vec2_cross(axis, heading);
    return fabs(along) > fabs(across) ? vec2_scale(axis, copysign(1, along))
                                      : vec2_scale(vec2_left(axis), copysign(1, across));
}

static inline double random_in(Random *random, Range range) {
    return random_between(random, range.low, range.high);
}

// In radians; any angle at all for a setting that is unset.
static inline double angle_or_any(double setting, Random *random) {
    const double any = random_between(random, 0, 2 * M_PI);
    return isnan(setting) ? any : radians(setting);
}

static inline Vec2 random_point(Random *random, Box box) {
    const double x = random_between(random, box.low.x, box.high.x);
    return (Vec2){x, random_between(random, box.low.y, box.high.y)};
}

static inline double random_sign(Random *random) {
    return random_chance(random, 0.5) ? 1 : -1;
}
