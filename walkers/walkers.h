// Dividing-aggregating walkers: each moves, turns and divides by chance, and dies on the street that it
// meets.
#pragma once

#include "walkers/agenda.h"

typedef enum {
    START_POINT,
    START_SCATTERED,
    START_STREETS,
    START_NORTH,
    START_EAST,
    START_SOUTH,
    START_WEST
} Start;

// walkers_table tells what each field means. Lengths in metres, angles in degrees.
typedef struct {
    PainterRules rules;
    Start start;
    Vec2 at;
    int32_t count;
    double heading, heading_spread;
    bool fan;
    double ring;
    int32_t level;
    NumberList widths;
    double step;
    double turn_chance;
    Range turn_angle;
    double turn_radius, turn_hold, straighten;
    double divide_chance;
    Range divide_angle;
    bool divide_by_level;
    double keep_level, jitter;
    double spacing, both_sides, cross_chance, snap, meeting_angle, cul_de_sac;
    Range cul_de_sac_length;
    double bulb;
    double fill;
    double core, outskirts;
    int32_t bridge_level;
} WalkersDef;

extern const SettingsTable walkers_table;
extern const PainterKind walkers_kind;

double walkers_width(const WalkersDef *def, int32_t level);

// The middle of the town.
Vec2 walkers_centre(const WalkersDef *def, const Workplace *place);

// Adds the first walkers. Those from one point may start on a ring, which is then queued for painting.
// True when they join streets that are already there, which `fill` may then start from as from their own.
bool walkers_add_starts(const WalkersDef *def, Vec2 centre, Draft *draft, Random *random, Agenda *agenda);
