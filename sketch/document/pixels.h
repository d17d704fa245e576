// From pictures to a document's canvases. `name` is the file's, for the notes and errors.
#pragma once

#include "sketch/picture/picture.h"
#include "sketch/recipe/tables.h"

// Takes over the image.
Canvas pixels_from_image(const char *name, Image *image, const PictureDef *def, Reading *reading,
                         Text *notes);
bool pixels_from_file(const char *name, Bytes file, uint32_t ink, Canvas *canvas, Reading *reading,
                      Text *notes, Error *error);

// At the map's size; with no pixels when it names no mask.
bool pixels_from_mask(const MapDef *map, uint32_t ink, Canvas *mask, Reading *reading, Text *notes,
                      Error *error);

// Takes over the canvas, and brings it to the map's size and scale.
Canvas pixels_fitted(Canvas canvas, const MapDef *map);
