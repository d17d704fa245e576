// The 3D view as pictures, with no display. The window is in window/window.h.
#pragma once

#include "core/image.h"
#include "extrude/scene/look.h"
#include "extrude/scene/viewpoints.h"

typedef struct {
    Look look;
    Viewpoint viewpoint;
    Size size_px;
} ViewDef;

bool scene_shot(const City *city, const ViewDef *def, Image *image, Error *error);

enum { TOUR_FRAMES_A_SECOND = 24 };

typedef struct {
    ViewDef view; // the tour starts on the street nearest to its viewpoint
    int32_t frames;
    // Is handed each frame, which then waits for all its detail. With NULL, frames are drawn as in the
    // window.
    bool (*keep)(void *context, int32_t frame, const Image *image, Error *error);
    void *context;
} FilmDef;

// Milliseconds, not counting `keep`. The first frame includes all the setting up.
typedef struct {
    double first, median, slowest; // the slowest after the first
} FrameTimes;

bool scene_film(const City *city, const FilmDef *def, FrameTimes *times, Error *error);
