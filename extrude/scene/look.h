// [scene]: how the 3D view looks. The window's keys change a copy of it.
#pragma once

#include "core/sections.h"
#include "extrude/scene/camera.h"

typedef enum { FOG_OFF, FOG_LINEAR, FOG_EXPONENTIAL, FOG_SQUARED, FOG_FORM_COUNT } FogForm;
typedef enum { QUALITY_AUTO, QUALITY_LOW, QUALITY_HIGH } Quality;
typedef enum { DRIVE_RIGHT, DRIVE_LEFT } DrivingSide;

typedef struct {
    double hour;   // solar time, 0 to 24
    double clouds; // share of the sky
    FogForm fog;
    double fog_density; // for each kilometre
    Quality quality;
    double field_of_view; // degrees, from the top of the picture to the bottom
    double traffic;       // cars for each kilometre of street
    DrivingSide drive_on;
    bool terrain, streets, buildings, trees, cars; // the layers that are shown
    bool wireframe;
} Look;

extern const SettingsTable scene_table;
extern const char *const fog_form_names[];

// The defaults when there is no [scene].
Look look_of(const Sections *sections);

// Its near and far are left at 0.
Lens lens_of(const Look *look, Size size_px);

// Takes over each setting that differs between `before` and `after`, and keeps the rest of `look`.
void look_follow(Look *look, const Look *before, const Look *after);
