// The steps from a measured skeleton to streets, in the order that trace.c takes them.
#pragma once

#include "vectorize/graph.h"
#include "vectorize/tracing/course.h"
#include "vectorize/tracing/cursor.h"

// What a node of the skeleton turns out to be.
typedef struct {
    int32_t leader; // nodes that are one junction share it, and it holds the position
    int32_t square; // nodes in one square share a number from 1; otherwise 0
    Vec2 position;
} Site;

typedef struct {
    const Ink *ink;
    const Skeleton *skeleton;
    Course *courses; // by chain
    bool *absorbed;  // by chain: it lies inside a junction
    Site *sites;     // by node
} Network;

// A street that is not yet in a graph. Strokes meet where their points are equal.
typedef struct {
    Path line;
    double width;
    bool bridge;
} Stroke;
typedef ARRAY(Stroke) Strokes;

// Outlines the blobs at least `least_width` across, and distrusts the cuts in them.
void find_squares(Network *network, const Canvas *canvas, double least_width, Polygons *squares);

// Puts each junction where its arms meet, and makes one of those whose arms meet in one place.
void place_junctions(Network *network);

// Leads the courses into their junctions and out to their dead ends, and parts them where their width
// changes.
void draw_strokes(const Network *network, Strokes *strokes);

// Appends a copy of the stroke, in as many parts as its cuts show widths.
void add_by_width(const Stroke *stroke, const Cuts *cuts, Strokes *strokes);

// Parts the strokes at the shores that they cross.
void find_bridges(const Canvas *canvas, Strokes *strokes);

// Makes the junctions and streets, in metres, with a junction wherever strokes cross or touch.
void strokes_to_graph(const Strokes *strokes, const Canvas *canvas, RoadGraph *graph);

void strokes_free(Strokes *strokes);

// Whether a street of one width can be taken for the other.
static inline bool widths_agree(double a, double b) {
    return fabs(a - b) < fmax(0.18 * fmin(a, b), 1.05);
}
