// The 3D window. It reads and writes no files: its host does that.
#pragma once

#include "extrude/scene/scene.h"

// A city that the host has made.
typedef struct {
    const City *city;
    void *owner; // the host's
    Look look;
    Words title;
    int32_t tick, last_tick; // of its history; both 1 when it has none
} Exhibit;

typedef struct {
    void *context;
    // Whether the source was saved since the last time. Never waits, and is not called during a load.
    bool (*changed)(void *context);
    // Makes the city anew, on another thread. Tick 0 is whichever the source names.
    bool (*load)(void *context, int32_t tick, Exhibit *exhibit, Error *error);
    // Asks a load that is under way to give up.
    void (*abandon)(void *context);
    void (*release)(Exhibit *exhibit);
    // Saves a screenshot, and appends its name.
    bool (*keep)(void *context, const Image *image, const Camera *camera, Text *name, Error *error);
} Host;

typedef struct {
    Exhibit exhibit; // the window releases it
    Viewpoint viewpoint;
    Size size_px;
    bool touring;
    Host host;
} WindowDef;

// Returns when the user closes the window.
bool scene_window(const WindowDef *def, Error *error);
