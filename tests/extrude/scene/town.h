// Small whole cities for the tests of the 3D view.
#pragma once

#include "extrude/scene/city_index.h"
#include "sketch/pipeline/project.h"

typedef struct {
    Project *project;
    const City *city;
    CityIndex *index;
} Town;

// `assignments` are as for --set, and end with NULL.
Town town_open(const char *source, const char *const *assignments);
#define TOWN(source, ...) town_open(source, (const char *const[]){__VA_ARGS__, NULL})

// From a recipe's text.
Town town_from_recipe(const char *recipe);
void town_free(Town *town);

// A flat grid of streets 300 m square, with houses of several floors.
extern const char GRID_RECIPE[];
