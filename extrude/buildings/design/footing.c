#include "extrude/buildings/design/footing.h"

#include "extrude/terrain/site/survey.h"

enum { MOST_OUTSIDE_STEPS = 30 };

// Metres.
static const double FREEBOARD = 0.15; // of the floor above the highest ground found
static const double SOUNDING = 2.5;   // between the places where the ground is measured
static const double STOOP = 0.85;     // by which steps may stand out on the pavement
static const double PORCH = 2;
static const double STEEPEST_PATH = 0.65;

typedef struct {
    const Site *site;
    LocalFrame frame;
    double low, high;
    Vec2 lowest, highest;
    bool wet;
} Survey;

static void sound(Survey *survey, Vec2 own) {
    const Vec2 position = frame_to_map(survey->frame, own);
    const Relief relief = site_relief(survey->site, position);
    const double height = relief.land;
    // The exact question is slow, so it is put only near the water's level.
    survey->wet = survey->wet || (height < relief.water + 0.5 && site_is_water(survey->site, position));
    if (height < survey->low) {
        survey->low = height;
        survey->lowest = own;
    }
    if (height > survey->high) {
        survey->high = height;
        survey->highest = own;
    }
}

// Between its ends, which are left out.
static void sound_line(Survey *survey, Vec2 from, Vec2 to) {
    const int32_t stretches = (int32_t)ceil(vec2_distance(from, to) / SOUNDING);
    for (int32_t i = 1; i < stretches; i++)
        sound(survey, vec2_lerp(from, to, (double)i / stretches));
}

static void sound_shape(Survey *survey, const Convex *shape) {
    for (int32_t i = 0; i < shape->count; i++)
        sound(survey, shape->at[i]);
    sound(survey, convex_middle(shape));
    if (survey->high - survey->low < 1e-3)
        return;
    for (int32_t i = 0; i < shape->count; i++)
        sound_line(survey, shape->at[i], convex_next(shape, i));
    const Box box = convex_box(shape);
    const int32_t lines = (int32_t)ceil(box_size(box).y / SOUNDING);
    for (int32_t i = 1; i < lines; i++) {
        const double y = lerp(box.low.y, box.high.y, (double)i / lines);
        double left, right;
        if (convex_span(shape, y, &left, &right))
            sound_line(survey, (Vec2){left, y}, (Vec2){right, y});
    }
}

static Vec2 before_door(const BuildingForm *form, double distance) {
    return frame_to_map(form->frame, (Vec2){form->door.x, form->door.y - distance});
}

static bool lay_steps(const Site *site, double base, BuildingForm *form) {
    for (form->steps = 1; form->steps <= MOST_OUTSIDE_STEPS; form->steps++) {
        const Vec2 foot = before_door(form, form->steps * GOING + 0.1);
        form->climb = base - site_relief(site, foot).land;
        if (form->climb <= form->steps * (MOST_RISER + 0.02))
            return form->climb > -MOST_RISER &&
                   (base - form->climb > site_water_level(site, foot) + 0.5 || !site_is_water(site, foot));
    }
    return false;
}

// From the foot of the steps to the street.
static bool path_is_walkable(const Site *site, const BuildingForm *form) {
    const double start = form->steps * GOING + 0.1, length = form->approach - start;
    const int32_t strides = (int32_t)ceil(length / 1.5);
    double previous = strides > 0 ? site_relief(site, before_door(form, start)).land : 0;
    for (int32_t i = 1; i <= strides; i++) {
        const double height = site_relief(site, before_door(form, start + length * i / strides)).land;
        if (fabs(height - previous) > STEEPEST_PATH * length / strides)
            return false;
        previous = height;
    }
    return true;
}

Footing footing_find(const Site *site, const Lot *lot, BuildingForm *form) {
    form->approach = lot_approach(lot, before_door(form, 0));
    if (site_is_level(site)) {
        form->plinth = form->climb = FREEBOARD;
        form->steps = 1;
        return (Footing){.base = FREEBOARD};
    }
    Survey survey = {site, form->frame, .low = INFINITY, .high = -INFINITY};
    for (int32_t i = 0; i < (form->massing == MASSING_TOWER ? 1 : form->mass_count); i++) {
        const Convex shape = form_shape(form, i);
        sound_shape(&survey, &shape);
    }
    Footing footing = {.base = survey.high + FREEBOARD, .drop = survey.high - survey.low};
    // Where the garden falls towards the door, the floor is raised to leave headroom under a porch.
    footing.base = fmax(footing.base, site_relief(site, before_door(form, fmin(form->approach, PORCH))).land);
    footing.grade = footing.drop / fmax(vec2_distance(survey.lowest, survey.highest), SOUNDING);
    form->plinth = footing.base - survey.low;
    footing.blocked = survey.wet || !lay_steps(site, footing.base, form) || !path_is_walkable(site, form);
    footing.shortfall =
        fmax(form->steps * GOING - form->approach - (lot->street == NO_STREET ? -0.6 : STOOP), 0);
    return footing;
}

double footing_street_rise(const Site *site, const Lot *lot) {
    return site_relief(site, frame_to_map(lot->frame, (Vec2){lot->width, 0})).land -
           site_relief(site, lot->frame.origin).land;
}
