// The 3D view: in a window, or as a picture with no display.
#pragma once

#include "core/image.h"
#include "extrude/city.h"

// [scene]
extern const SettingsTable scene_table;

typedef struct {
    const char *camera; // aerial, top, street, interior or X,Y,Z,YAW,PITCH
    Size size_px;
} ShotDef;

bool scene_shot(const City *city, const ShotDef *def, Image *image, Error *error);

// Returns when the user closes the window.
bool scene_walk(const City *city, const char *title, Error *error);
