// What a finished poster is made of, for its writers.
#pragma once

#include "sketch/poster/drawing.h"
#include "sketch/poster/label.h"
#include "sketch/poster/poster.h"

#include <stdio.h>

struct Poster {
    PosterStyle style;
    Words name; // the title, or else the town's name
    Box sheet;
    Size size_px;
    Vec2 inches;
    bool on_paper; // of a named size
    Drawing drawing;
    Labels labels;
};

// Draws the whole sheet from the origin to `size`, y down.
void poster_paint_page(const Poster *poster, Vec2 size, LetterMode mode, cairo_t *pen);

// The same on a surface that writes a file, which is then finished and released.
cairo_status_t poster_paint_document(const Poster *poster, Vec2 size, LetterMode mode,
                                     cairo_surface_t *surface);

bool poster_write_png(const Poster *poster, const Project *project, const char *path, Error *error);

// Both leave the checking of the writes to the stream's owner.
cairo_status_t poster_write_svg(const Poster *poster, FILE *stream);
cairo_status_t poster_write_pdf(const Poster *poster, FILE *stream);
