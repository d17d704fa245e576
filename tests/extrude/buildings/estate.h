// Buildings to test: on random lots of every awkward shape, and on the lots of real towns.
#pragma once

#include "extrude/buildings/building_mesh.h"
#include "sketch/pipeline/project.h"

// Lots stand one to a square of this many metres.
enum { LOT_CELL = 130 };

// A city with nothing but lots and one far street. Its parts point at each other, so it stays where it is.
typedef struct {
    Sections sections;
    BuildingRules *rules;
    City city;
    Briefs briefs;
} Estate;

// `ground` gives the height at a position, and may be NULL.
Estate *estate_new(int32_t columns, double (*ground)(Vec2));
void estate_free(Estate *estate);

// The outline is in metres from the middle of the next free square, turned by `angle`. Its first
// `street_edges` edges are on the street.
void estate_add_lot(Estate *estate, const Vec2 *outline, int32_t count, int32_t street_edges, double angle);
void estate_add_box(Estate *estate, double width, double depth);
void estate_add_random_lots(Estate *estate, int32_t count, uint64_t seed);

// Both fail the test on an error.
void estate_brief(Estate *estate);
void estate_design(Estate *estate);
BuildingsDef estate_def(Estate *estate);

// With random styles, massings, roofs and floors, between four random neighbours or none.
Estate *estate_of_every_kind(int32_t count, uint64_t seed, double (*ground)(Vec2));

double rolling_hills(Vec2 position);

// A preset, with its buildings. The settings end with NULL.
Project *town_of(const char *preset, const char *const *settings);

// Calls `check` on every `stride`th building of some thousands, on random lots and in a real town:
// old-town, or the source that TOWN names in the environment.
void for_many_buildings(int32_t stride, void (*check)(const Buildings *buildings, int32_t index));

// How many more seeds SWEEP asks for in the environment.
long sweep_length(void);

// Fails the test unless it compiles.
Style *style_of(const char *text);
