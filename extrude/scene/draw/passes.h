// The renderer's insides, and the two halves of a frame.
#pragma once

#include "extrude/scene/daylight.h"
#include "extrude/scene/draw/props.h"
#include "extrude/scene/draw/renderer.h"
#include "extrude/scene/draw/shadows.h"
#include "extrude/scene/draw/woods.h"

struct Renderer {
    Programs programs;
    Textures textures;
    Quality filtering; // that the textures are set to
    Target target;
    Shadows shadows;
    Props props;
    GLuint no_vertices; // for shaders that make their own
    // Drivers compile a shader when it first draws, so the first of a run of frames draws a speck with each
    // that it does not need, and nothing stalls at the first front door.
    bool rehearsing;
    uint64_t rehearsed; // a bit for each set of a frame's features
    Model speck;
    Skyline skyline;
    DrawList list;
    CarPoses cars;
    // Of the city:
    const CityIndex *index;
    Stream *stream;
    Woods *woods;
    Resident outskirts;
    GLuint country;
};

// What is worked out once for a frame.
typedef struct {
    const FrameDef *def;
    bool high;
    double altitude, clearance;
    Daylight daylight;
    uint32_t features;
    Lens lens;
    Frustum frustum;
    Sight sight;
} Frame;

// Has the stream make what the eye and the light will see, and draws the shadow maps if they are stale.
void pass_prepare(Renderer *renderer, const Frame *frame);

// Draws into the target.
void pass_view(Renderer *renderer, const Frame *frame);
