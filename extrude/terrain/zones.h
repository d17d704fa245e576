// Districts, parks and lakes that a recipe paints into the canvas, as a mask would.
#pragma once

#include "extrude/terrain/water.h"

typedef struct {
    Ground ground;
    Region region;
    double ragged, shore, above;
    int32_t patches;
    Range patch_radius;
} ZoneDef;

extern const SettingsTable zone_table;

// Paints over bare land and earlier zones, and under street ink. Water and the mask's colours stay, unless
// the zone's region names them.
// `zoned` has a byte for each pixel, set where a zone has painted.
void zone_paint(const ZoneDef *def, uint64_t key, const Waters *waters, Canvas *canvas, uint8_t *zoned);
