// Streets that follow the eigenvectors of a tensor field , the widest class first.
#pragma once

#include "walkers/field.h"

// tensor_table tells what each field means. Lengths in metres, angles in degrees.
typedef struct {
    PainterRules rules;
    Vec2 at;
    NumberList spacings, widths;
    double stretch, irregularity;
    double angle;
    int32_t grids, radials;
    double noise, noise_size;
    double shore_weight, shore_reach, contour_weight;
    double plaza;
    int32_t avenues;
    double stop_chance;
    double step, least_radius;
} TensorDef;

extern const SettingsTable tensor_table;
extern const PainterKind tensor_kind;

// In radians: its `angle`, or the one that the seed gives it.
double tensor_angle(const Workplace *place);
