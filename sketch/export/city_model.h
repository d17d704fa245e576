// The city as a 3D file, as a stage of the work.
#pragma once

#include "extrude/mesh/files/model.h"
#include "sketch/pipeline/stage.h"

typedef enum { MODEL_GLB, MODEL_OBJ, MODEL_STL, MODEL_FORMAT_COUNT } ModelFormat;

// ".glb" and so on, by format; ends with NULL.
extern const char *const model_endings[MODEL_FORMAT_COUNT + 1];

// Runs the mesh and write stages of `progress`, and stops when that is cancelled.
bool city_write_model(ModelDef def, ModelFormat format, const char *path, Progress *progress, Error *error);
