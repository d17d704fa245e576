// Finds room for labels. One that finds none is left out, so labels never collide.
#pragma once

#include "sketch/poster/easel.h"

typedef struct {
    const char *text;
    const TextLook *look;
    double scale;   // of the look's size
    uint32_t under; // the colour that it will lie on
    uint8_t avoid;  // crowd flags, besides text
} Caption;

// Sets the text along the line, once in every `spacing` points or so, where the line bends least. Returns how
// many times.
int32_t place_along(Easel *easel, const Caption *caption, const Path *line, double spacing);

// Sets the text level, within `reach` metres of `middle`, where it hides least of what it should avoid. Text
// wider than `room` metres is broken in two lines if it can be.
void place_near(Easel *easel, const Caption *caption, Vec2 middle, double reach, double room);
