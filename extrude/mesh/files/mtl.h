// The material library beside an OBJ file, and its folder of textures.
#pragma once

#include "core/file.h"
#include "extrude/mesh/files/swatches.h"

// The OBJ's file name less its ending, with "_" for what readers stumble over. Released with free().
char *mtl_stem(const char *obj_path);

void mtl_add_swatch_name(Text *text, int32_t swatch);

// Adds the library and its textures to `files`, for the caller to commit or discard.
bool mtl_write(const Swatches *swatches, const char *obj_path, Outputs *files, Error *error);
