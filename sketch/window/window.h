// The sketch window.
#pragma once

#include "sketch/document/document.h"

typedef struct {
    DocumentDef source;
    Size size;       // in points; zeroed to suit the screen
    double ui_scale; // device pixels to a point; 0 to ask the display
} WindowDef;

typedef struct SketchWindow SketchWindow;

// NULL on failure.
SketchWindow *window_open(const WindowDef *def, Error *error);

// Waits until something happens, deals with it and draws the result. False once the user has quit.
bool window_turn(SketchWindow *window);
void window_close(SketchWindow *window);

// For benchmarks, which work the window from inside.
struct App *window_app(SketchWindow *window);
