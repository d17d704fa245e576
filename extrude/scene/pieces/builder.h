// Makes pieces on threads of its own, so that drawing never waits for them.
#pragma once

#include "extrude/scene/pieces/piece.h"

typedef struct Builder Builder;

// NULL when the system gives no thread.
Builder *builder_new(const CityIndex *index);

// Waits for the pieces that are being made.
void builder_free(Builder *builder);

// Replaces what is waiting to be made, the most urgent first. Whatever is begun or finished is not made
// again.
void builder_order(Builder *builder, const PieceId *ids, int32_t count);

// Hands over a finished piece, if there is one. Never waits.
bool builder_take(Builder *builder, Piece *piece);
