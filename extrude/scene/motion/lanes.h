// Where cars may drive. Lane 2n runs along street n, and lane 2n + 1 back.
#pragma once

#include "core/random.h"
#include "extrude/city.h"

typedef struct {
    bool open;
    double offset;     // metres to the left of the street's line
    double length;     // of the street
    double start, end; // metres along it, between the junctions' turning room
    Box box;           // holds the lane and any turn out of it
} Lane;

typedef struct {
    const RoadGraph *graph;
    Lane *items;
    int32_t count;
} Lanes;

Lanes lanes_new(const City *city, bool keep_left);
void lanes_free(Lanes *lanes);

// The junction that it leads to.
int32_t lane_junction(const Lanes *lanes, int32_t lane);

// A lane to go on by: straight ahead more often than not, and back only when there is no other.
int32_t lane_choose_next(const Lanes *lanes, int32_t lane, Random *random);

// Metres from the lane's end to the start of the next.
double lane_turn_length(const Lanes *lanes, int32_t lane, int32_t next);

// The point `along` metres from the street's beginning. Past the lane's end it is on the turn, and then on
// the next lane.
Vec2 lane_point(const Lanes *lanes, int32_t lane, int32_t next, double along);
