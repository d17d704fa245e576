// Sends lists of parts to the graphics card.
#pragma once

#include "extrude/scene/draw/programs.h"
#include "extrude/scene/pieces/survey.h"

// Draws them with the current program. Parts with no light map of their own get `open_ground`.
void draws_submit(const Draws *draws, Program program, GLuint open_ground);
