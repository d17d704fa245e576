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

extern const char *const street_class_names[STREET_CLASS_COUNT];
StreetClass street_class_for_width(double width);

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

// To build a graph by hand: add streets, then link them. An end exactly on a junction joins it, and any other
// makes a new one. The line is copied, and the street gets a class and a nameless road of its own. The search
// for junctions is linear, so this is for small graphs.
int32_t road_graph_add_street(RoadGraph *graph, const Vec2 *points, int32_t count, double width);

// Works out `arms`, and every junction's `degree`, `first_arm` and `on_border`, from the streets.
void road_graph_link(RoadGraph *graph);

// `turn` counts anticlockwise and wraps round, so -1 is the last arm.
Arm junction_arm(const RoadGraph *graph, int32_t junction, int32_t turn);

// The junction that the arm leaves.
int32_t arm_junction(const RoadGraph *graph, Arm arm);

// The unit direction of the arm's first segment, away from its junction.
Vec2 arm_direction(const RoadGraph *graph, Arm arm);

// The same street, from its other end.
static inline Arm arm_opposite(Arm arm) {
    return (Arm){arm.street, !arm.outgoing};
}

// The arm that follows `arm` round the face on its left.
Arm arm_next_in_face(const RoadGraph *graph, Arm arm);

void road_graph_free(RoadGraph *graph);
