// Draws frames of a city. Every call needs the OpenGL context that was current when the renderer was made.
#pragma once

#include "extrude/scene/draw/programs.h"
#include "extrude/scene/draw/target.h"
#include "extrude/scene/look.h"
#include "extrude/scene/motion/traffic.h"
#include "extrude/scene/pieces/stream.h"

typedef struct Renderer Renderer;

typedef struct {
    Camera camera;
    const Look *look; // its quality is low or high, not auto
    Size size_px;
    double seconds;         // moves the clouds and the water
    const Traffic *traffic; // of the same city
    bool patient;           // waits for all detail, so that the picture does not depend on timing
} FrameDef;

// What auto stands for where frames must follow each other quickly.
Quality quality_for_motion(Quality asked);

Renderer *renderer_new(void);
void renderer_free(Renderer *renderer);

// Frames show this city from now on. The last one is no longer read once this returns; NULL shows none.
void renderer_set_city(Renderer *renderer, const CityIndex *index);

// Draws into the renderer's target.
bool renderer_draw(Renderer *renderer, const FrameDef *def, Error *error);

const Target *renderer_target(const Renderer *renderer);
const Stream *renderer_stream(const Renderer *renderer);
Programs *renderer_programs(Renderer *renderer);
