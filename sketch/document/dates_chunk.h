// The ticks of a map's streets, as the contents of a PNG chunk. See docs/history.md.
#pragma once

#include "core/text.h"
#include "extrude/history/dates.h"

// Appends the contents. `tick` is the one that the PNG's pixels show.
void dates_encode(const Dates *dates, int32_t tick, Text *chunk);

// False, with no dates, when the chunk is damaged or belongs to a map of another size than the canvas.
bool dates_decode(Bytes chunk, const Canvas *canvas, Dates *dates, int32_t *tick);
