// The road graph: planar, in metres.
#pragma once

#include "core/geometry.h"

typedef enum {
    STREET_ALLEY,
    STREET_LOCAL,
    STREET_COLLECTOR,
    STREET_ARTERIAL,
    STREET_CLASS_COUNT
} StreetClass;

// Where streets meet or end, or where a street changes its width or becomes a bridge.
typedef struct {
    Vec2 position;
    int32_t degree;    // a street that comes back to it counts twice
    int32_t first_arm; // its `degree` arms start here in RoadGraph.arms, in anticlockwise order
    bool on_border;
} Junction;

// One end of a street.
typedef struct {
    int32_t street;
    bool outgoing; // the street's `from` end
} Arm;

typedef struct {
    int32_t from, to; // junctions; the same one for a ring
    Path line;        // its ends equal the junctions' positions
    double width;     // metres of ink, from one block's edge to the other's
    StreetClass class;
    bool bridge;
    int32_t road; // streets that run on through junctions share a road
    int32_t born; // the tick in which it appeared, from 1
} Street;

typedef struct {
    char name[64];
} Road;

typedef struct {
    Vec2 size; // of the map
    ARRAY(Junction) junctions;
    ARRAY(Arm) arms;
    ARRAY(Street) streets;
    ARRAY(Road) roads;
    Polygons squares; // paved places much wider than their streets, which run on into them and join
} RoadGraph;

void road_graph_free(RoadGraph *graph);
