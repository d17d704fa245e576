// Steers a pedestrian as a player would: it only ever says which way to push.
#pragma once

#include "extrude/scene/motion/pedestrian.h"

typedef struct {
    Barriers barriers;
    Pedestrian start, pedestrian;
    Solid **solids[PIECE_KIND_COUNT]; // all that were ever made, since each trip passes the same houses
    Geos *geos;
    int32_t *towards_start; // for each junction, the street to take; -1 when none leads there
    int32_t start_street;
} Bot;

// It stands where a walk starts.
Bot *bot_new(const CityIndex *index);
void bot_free(Bot *bot);

// Runs straight for the point. False when it gets stuck.
bool bot_run_to(Bot *bot, Vec2 point, double speed);

typedef enum { TRIP_DONE, TRIP_NO_STREET_LEADS_THERE, TRIP_STUCK_OUTDOORS, TRIP_STUCK_INDOORS } Trip;

// From the start, along the streets, through the front door and up to the top floor.
Trip bot_visit(Bot *bot, int32_t building);
