// Small maps of the presets, painted in the background the first time that they are asked for.
#pragma once

#include "core/canvas.h"
#include "sketch/editor/worker.h"

typedef struct {
    Worker *worker; // NULL until the first is asked for
    void (*wake)(void);
    ARRAY(struct Thumbnail *) list; // in the order of the presets
} Thumbnails;

// NULL until it is ready. The first call settles the size.
const Canvas *thumbnail_of(Thumbnails *thumbnails, int32_t preset, int32_t side_px);
void thumbnails_end(Thumbnails *thumbnails);
