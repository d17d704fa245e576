// Draws a city's trees as instances: grown models nearby, and crossed billboards baked from them beyond.
#pragma once

#include "extrude/scene/draw/programs.h"
#include "extrude/scene/pieces/outskirts.h"
#include "extrude/scene/pieces/survey.h"

typedef struct Woods Woods;

// Bakes the billboards, which changes the framebuffer and the shaders' globals.
Woods *woods_new(const CityIndex *index, const Outskirts *outskirts, Programs *programs);
void woods_free(Woods *woods);

void woods_draw(Woods *woods, const Sight *sight, Programs *programs, Shader shader, uint32_t features);
