// The faces of the road graph. A frame just outside the map closes those that are open to the border.
#pragma once

#include "vectorize/graph.h"

// A straight piece of a face's boundary, which ends where the next begins. The face is on its left.
typedef struct {
    Vec2 from;
    double inset;   // metres from here to the kerb, or to the map's border
    int32_t street; // -1 on the frame
} Side;

// A closed walk along the streets. It goes down a dead end and back.
typedef struct {
    int32_t first_side, side_count;
    double area;         // positive round a face; otherwise it goes round the outside of an island of streets
    int32_t next_island; // from a face, the chain of the islands in it; -1 at the end
} Circuit;

typedef struct {
    ARRAY(Side) sides;
    ARRAY(Circuit) circuits;
} Faces;

void faces_find(const RoadGraph *graph, Faces *faces);
void faces_free(Faces *faces);
