// A ride along the streets, over the roofs of the cars, that keeps to the built-up parts and seldom repeats
// itself.
#pragma once

#include "extrude/scene/city_index.h"

typedef struct {
    const CityIndex *index;
    Path line;       // from a little behind the camera to well ahead
    double along;    // metres
    Arm last;        // that the line ends with
    int32_t *visits; // of each street
} Tour;

// Starts on the street nearest to the camera, the way it faces. The city must have a street.
Tour tour_new(const CityIndex *index, const Camera *from);
void tour_free(Tour *tour);

void tour_advance(Tour *tour, double seconds);
Camera tour_camera(const Tour *tour);
