// The program's side of the 3D window: it watches the source, makes its cities and saves its screenshots.
#pragma once

#include "extrude/scene/scene.h"
#include "sketch/cli/command.h"

// The project's [scene], with --hour and --quality over it. With no project it only checks those flags.
bool walk_look(Call *call, const Project *project, Look *look, Error *error);

bool walk_save_picture(const Image *image, const char *path, Error *error);

// Returns when the window is closed.
bool walk_in_window(Call *call, const ViewDef *view, Error *error);
