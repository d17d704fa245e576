// The city as data for other programs.
#pragma once

#include "extrude/city.h"

typedef struct {
    bool local;        // metres from the bottom-left corner; otherwise longitude and latitude
    Vec2 origin;       // longitude and latitude of the map's centre, in degrees
    bool rooms;        // GeoJSON: with each ground floor's rooms and doors
    const char *title; // may be NULL
} CityDataDef;

bool city_write_geojson(const City *city, const CityDataDef *def, const char *path, Error *error);

// Reads only the city's graph.
bool city_write_graphml(const City *city, const CityDataDef *def, const char *path, Error *error);
