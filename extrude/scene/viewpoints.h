// Good places to look from.
#pragma once

#include "core/error.h"
#include "extrude/scene/city_index.h"

static const double EYE_HEIGHT = 1.65; // metres

typedef enum { VIEW_AERIAL, VIEW_TOP, VIEW_STREET, VIEW_INTERIOR, VIEW_GIVEN } ViewKind;

typedef struct {
    ViewKind kind;
    Camera given;
} Viewpoint;

// Reads aerial, top, street, interior or X,Y,Z,YAW,PITCH in metres and degrees.
bool viewpoint_parse(const char *text, Viewpoint *viewpoint, Error *error);

// The last of those forms. Released with free().
char *camera_text(const Camera *camera);

// Fails for an interior in a city with no buildings. Only the lens's angle and aspect are read.
bool viewpoint_camera(const CityIndex *index, const Viewpoint *viewpoint, const Lens *lens, Camera *camera,
                      Error *error);

// On a long, built-up street near the middle of town, looking along it.
Camera street_camera(const CityIndex *index);

// Over the town from the south.
Camera aerial_camera(const CityIndex *index, const Lens *lens);

typedef struct {
    int32_t street;
    double along; // metres from its beginning
    Vec2 position, direction;
} StreetPlace;

// The place on that street that is nearest to the position.
StreetPlace street_place_near(const RoadGraph *graph, int32_t street, Vec2 position);

// The graph must have a street.
StreetPlace nearest_street_place(const RoadGraph *graph, Vec2 position);

// From 0 in open country to 1 among houses.
double built_up_share(const CityIndex *index, Vec2 position);
