// The map as a cartographer would draw it, by the recipe's [poster] section:
//
//     Poster *poster = poster_new(project, &notes, error);
//     poster_draw(poster, pen);
//     poster_write(poster, project, "town.pdf", error);
//     poster_free(poster);
#pragma once

#include "sketch/pipeline/project.h"
#include "sketch/poster/options.h"

typedef struct Poster Poster;

// Finds a faulty style before any stage has run.
bool poster_check(const Project *project, Error *error);

// Lays out a project that has reached STAGE_BUILDINGS. The poster keeps nothing of the project, and may be
// made on any thread. Notes are appended a line each. NULL when the style or the word lists are faulty.
Poster *poster_new(const Project *project, Text *notes, Error *error);
void poster_free(Poster *poster);

// The whole sheet in the map's metres. Its margins lie outside the map.
Box poster_sheet(const Poster *poster);

// Draws what lies within the clip of a pen that is in the map's metres, y north. Any number of threads may
// draw one poster at once.
void poster_draw(const Poster *poster, cairo_t *pen);

// ".png", ".svg", ".pdf", NULL
extern const char *const poster_endings[];

// The path's ending picks the format. A PNG carries `project`'s map, and so reopens as the sketch.
bool poster_write(const Poster *poster, const Project *project, const char *path, Error *error);
