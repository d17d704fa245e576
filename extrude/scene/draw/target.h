// The picture that a frame is drawn into.
#pragma once

#include "core/image.h"
#include "core/settings.h"

#include <glad/gl.h>

// A zeroed Target is ready to be fitted.
typedef struct {
    Size size_px;
    bool smooth;             // multisampled
    GLuint drawn, finished;  // framebuffers; one and the same unless `smooth`
    GLuint renderbuffers[3]; // colour, depth, and the finished colour
} Target;

// Remakes it if it differs.
bool target_fit(Target *target, Size size_px, bool smooth, Error *error);
void target_free(Target *target);

// A frame is drawn between these two.
void target_begin(const Target *target);
void target_finish(const Target *target);

Image target_read(const Target *target);

// Copies it to the window, which is then drawn into.
void target_present(const Target *target);
