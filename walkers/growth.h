// Parish and Müller's growth: a queue of proposed streets, each one block long. Global goals (population and
// a pattern) say where each would like to go, and the canvas cuts, extends, snaps or refuses it.
#pragma once

#include "core/image.h"
#include "walkers/painter.h"

// growth_table tells what each field means. Lengths in metres, angles in degrees.
typedef struct {
    PainterRules rules;
    Vec2 at;
    StreetPattern major, minor;
    double angle;
    double major_width, minor_width;
    double block, stretch, major_spacing;
    double wander, branch_chance, lead;
    Attachment population;
    double population_size, radius, least_population;
    int32_t streets;
} GrowthDef;

extern const SettingsTable growth_table;
extern const PainterKind growth_kind;

// In radians: its `angle`, or the one that the seed gives it.
double growth_angle(const Workplace *place);

// The global goals (growth_goals.c).
typedef struct {
    const GrowthDef *def;
    uint64_t key;
    Vec2 centre, axis, map_size;
    GreyImage picture; // no levels when there is none
} Goals;

// The population picture, if there is one, has been found sound.
Goals goals_new(const Workplace *place, Vec2 centre);
void goals_free(Goals *goals);

// From 0 to 1.
double goals_population(const Goals *goals, Vec2 position);

// Of the headings within `arc` radians, the one with the most people ahead.
Vec2 goals_towards_people(const Goals *goals, Vec2 position, Vec2 heading, double arc);

// Of the ways that the pattern allows there, the one nearest to `heading`.
Vec2 goals_heading(const Goals *goals, StreetPattern pattern, Vec2 position, Vec2 heading);

// How far a street goes that way to the pattern's next junction.
double goals_length(const Goals *goals, StreetPattern pattern, Vec2 position, Vec2 heading, Random *random);
