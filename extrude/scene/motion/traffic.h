// Cars that drive the road graph: each keeps to its side and behind the one ahead, and takes its turn at
// junctions.
#pragma once

#include "extrude/scene/city_index.h"
#include "extrude/scene/look.h"

static const double CAR_LENGTH = 4.1; // metres

typedef struct Traffic Traffic;

typedef struct {
    Vec3 position; // on the road, under its middle
    Vec2 heading;
    double slope; // rise along the heading
    uint64_t key; // for its shape and colour
} CarPose;
typedef ARRAY(CarPose) CarPoses;

// No car starts close to `clear`.
Traffic *traffic_new(const CityIndex *index, const Look *look, Vec2 clear);
void traffic_free(Traffic *traffic);

// Cars stop for someone who stands at `feet`, which may be NULL.
void traffic_advance(Traffic *traffic, double seconds, const Vec3 *feet);

// Appends the cars within `reach` metres.
void traffic_poses(const Traffic *traffic, Vec3 centre, double reach, CarPoses *poses);
