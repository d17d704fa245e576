// Two families of parallel streets: those at the grid's angle, and the cross streets.
#pragma once

#include "walkers/painter.h"

// grid_table tells what each field means. Lengths in metres, angles in degrees.
typedef struct {
    PainterRules rules;
    Vec2 at;
    double angle, cross_angle;
    Range spacing, cross_spacing;
    double density, cross_density;
    NumberList lanes, cross_lanes, widths;
    int32_t diagonals;
    double superblocks;
    int32_t superblock_size;
} GridDef;

extern const SettingsTable grid_table;
extern const PainterKind grid_kind;

// In radians: its `angle`, or the one that the seed gives it.
double grid_angle(const Workplace *place);
