// Chooses what to draw, and in what detail.
#pragma once

#include "extrude/scene/look.h"
#include "extrude/scene/pieces/skyline.h"
#include "extrude/scene/pieces/stream.h"

// Metres from the eye within which each is drawn.
typedef struct {
    double near_ground, facades;
    double doors;                   // a building shows its inside when its front door is this near
    double rooms;                   // above and below; a floor is drawn whole
    double fine_trees, plain_trees; // billboards beyond
    double trees, cars;
    double all; // fog hides the rest
} Ranges;

// One look at the city: the camera's, or the sun's.
typedef struct {
    const CityIndex *index;
    const Look *look;
    const Frustum *frustum;
    const Skyline *skyline; // NULL hides nothing
    Vec3 eye;               // detail goes by the distance from here
    Ranges ranges;
} Sight;

typedef struct {
    GLuint array;
    const Lighting *lighting;
    int32_t first, count;
    float piece_distance, distance;
} Draw;
typedef ARRAY(Draw) Draws;

// Nearest first.
typedef struct {
    Draws surfaces[SURFACE_COUNT];
} DrawList;

Ranges ranges_for(bool high_quality, double altitude);

// Whether it is in the frustum, within range, and not behind the skyline.
bool sight_sees(const Sight *sight, const Bounds *bounds);

// Replaces the list with the tiles that it sees.
void sight_tiles(const Sight *sight, Indices *tiles);

// Fills the skyline from the buildings that the sight's frustum holds.
void survey_skyline(const Sight *sight, Skyline *skyline);

// Asks the stream for all that is in sight. Unless `patient`, only what would leave a hole nearby is waited
// for.
void survey_demand(const Sight *sight, bool patient, Stream *stream);

// Asks for what a turn of the head or a few steps would bring into sight.
void survey_anticipate(const Sight *sight, Stream *stream);

// Replaces the list with what is in sight, in the best detail that has arrived.
void survey_list(const Sight *sight, const Stream *stream, DrawList *list);

// Adds the parts in sight of something that belongs to no tile.
void survey_add(const Sight *sight, const Resident *resident, DrawList *list);
void draw_list_free(DrawList *list);
