// A street round a shape or a ground colour: a ring road, a park drive or a quay.
#pragma once

#include "walkers/painter.h"

// outline_table tells what each field means. Lengths in metres.
typedef struct {
    PainterRules rules;
    Region around;
    double width, offset, spacing;
} OutlineDef;

extern const SettingsTable outline_table;
extern const PainterKind outline_kind;
