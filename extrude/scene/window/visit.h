// The state of an open window, which its keys, its mouse and its loop share.
#pragma once

#include "extrude/scene/draw/renderer.h"
#include "extrude/scene/motion/pilot.h"
#include "extrude/scene/window/loader.h"
#include "extrude/scene/window/minimap.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

typedef struct {
    GLFWwindow *window;
    Size size_px;
    int windowed[4]; // x, y, width and height to go back to from the full screen
    const Host *host;
    Renderer *renderer;

    Exhibit exhibit;
    CityIndex *index;
    Traffic *traffic;
    Loader loader;
    int32_t tick; // that the keys ask for; 0 for the source's own
    bool stale;   // the city is to be loaded again

    Look look;
    double other_hour; // that the day and night key goes back to
    Pilot pilot;
    Steering steering; // gathered since the last frame
    bool mouse_held;   // it turns the head, and has no pointer
    Vec2 pointer;      // NAN when its next move is not to count

    Minimap minimap;
    Overlay notice, help;
    double notice_until; // seconds on GLFW's clock
    bool shows_minimap, shows_help, wants_screenshot;
} Visit;

// Shows a line at the foot of the window for so many seconds.
void visit_say(Visit *visit, double seconds, const char *format, ...) PRINTF_LIKE(3);
void visit_set_gait(Visit *visit, Gait gait);
void visit_hold_mouse(Visit *visit, bool held);

// Takes over a city and its index, and releases the last.
void visit_show(Visit *visit, const Exhibit *exhibit, CityIndex *index);

// Starts and finishes loads, when the source is saved or another tick is asked for.
void visit_keep_fresh(Visit *visit);

// Releases the city and all that is on the graphics card.
void visit_end(Visit *visit);

// How much larger than usual text is drawn.
static inline double visit_zoom(const Visit *visit) {
    return clamp(visit->size_px.height / 800.0, 1, 3);
}
