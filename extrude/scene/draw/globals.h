// Fills the uniform block that all shaders share.
#pragma once

#include "extrude/scene/camera.h"
#include "extrude/scene/daylight.h"
#include "extrude/scene/draw/programs.h"
#include "extrude/scene/look.h"

void globals_set_frustum(Globals *globals, const Frustum *frustum);
void globals_set_camera(Globals *globals, const Camera *camera, const Lens *lens);
void globals_set_daylight(Globals *globals, const Daylight *daylight);

// Fog lies low, so it thins with the eye's altitude. Nothing shows past `reach` metres.
void globals_set_fog(Globals *globals, const Look *look, double altitude, double reach);
