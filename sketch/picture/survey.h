// A histogram of a picture's colours that also knows which of them cover areas and which only lines.
#pragma once

#include "core/array.h"
#include "core/image.h"

// The pixels of nearly one colour.
typedef struct {
    uint32_t colour; // their mean
    double share;    // of the picture
    double flat;     // share of the picture that has this colour all round it
    double exact;    // share that has exactly the same colour all round it
} Swatch;

typedef struct {
    ARRAY(Swatch) swatches; // of the opaque pixels, the commonest first
    double transparent;     // share of the picture
} Survey;

Survey survey_new(const Image *image);
void survey_free(Survey *survey);

int32_t colour_luma(uint32_t colour);
int32_t colour_chroma(uint32_t colour);
double colour_distance(uint32_t a, uint32_t b);
