// An OpenGL context with no window and no display, through EGL.
#pragma once

#include "core/error.h"

typedef struct {
    void *display, *context;
} Offscreen;

// Makes it current, and loads OpenGL's functions.
bool offscreen_open(Offscreen *offscreen, Error *error);
void offscreen_close(Offscreen *offscreen);

// Says that there is no OpenGL 3.3, why, and what to do instead. Always false.
bool fail_without_opengl(Error *error, const char *reason);

// Whether the current context draws on the processor.
bool opengl_is_software(void);
