// Keeps the pieces near the eye on the graphics card, and frees those left behind. Each frame asks for what
// it needs and wants, settles, and then gets whatever is there.
#pragma once

#include "extrude/scene/pieces/model.h"

typedef struct Stream Stream;

// A light map on the graphics card, and the shaders' `placement` for it.
typedef struct {
    GLuint texture;
    float placement[4];
} Lighting;

typedef struct {
    Model model;
    Parts parts;
    Lighting lighting;
    Solid *solid;
} Resident;

// Takes what the graphics card does not need out of the piece, and frees the rest.
Resident resident_new(Piece *piece);
void resident_free(Resident *resident);

Stream *stream_new(const CityIndex *index);
void stream_free(Stream *stream);

// The frame cannot be drawn without it.
void stream_need(Stream *stream, PieceId id);

// It is made off this thread, the nearest first.
void stream_want(Stream *stream, PieceId id, double distance);

// Makes what is needed, orders what is wanted, takes in what is finished, and frees what has long been
// unused.
void stream_settle(Stream *stream);

// NULL when it is not there yet. Valid until the next settling.
const Resident *stream_get(const Stream *stream, PieceId id);
