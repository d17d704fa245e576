#include "extrude/terrain/site.h"

#include "extrude/terrain/site/colours.h"
#include "extrude/terrain/site/grading.h"
#include "extrude/terrain/site/lamps.h"
#include "extrude/terrain/site/paving.h"

struct Site {
    SitePlan plan;
    Earthworks earthworks;
    Climate climate;
    double *setbacks; // by arm_slot()
    Lamps lamps;
};

Site *site_new(const SiteDef *def) {
    const RoadGraph *graph = def->graph;
    Site *site = NEW(Site, 1);
    site->plan = site_plan_new(graph->size);
    for (int32_t i = 0; i < def->land->water.count; i++)
        site_plan_add_polygon(&site->plan, &def->land->water.items[i], COVER_WATER);
    site->earthworks = earthworks_new(def->terrain, &def->land->water, graph->size);
    grading_run(graph, &site->plan, def->greatest_grade, &site->earthworks);
    site->setbacks = NEW(double, 2 * graph->streets.count);
    paving_lay(graph, &site->plan, site->setbacks);
    site->climate = climate_of(&def->terrain->ground);
    lamps_place(site, graph, &site->lamps);
    return site;
}

void site_free(Site *site) {
    if (!site)
        return;
    site_plan_free(&site->plan);
    earthworks_free(&site->earthworks);
    free(site->setbacks);
    array_free(&site->lamps);
    free(site);
}

double cover_height(Cover cover, Relief relief) {
    return cover == COVER_WATER   ? relief.water
           : cover_is_sunk(cover) ? relief.land - KERB_HEIGHT
                                  : relief.land;
}

double site_height(const Site *site, Vec2 position) {
    return cover_height(covers_top(site_plan_covers_at(&site->plan, position)), site_relief(site, position));
}

bool site_is_water(const Site *site, Vec2 position) {
    return covers_top(site_plan_covers_at(&site->plan, position)) == COVER_WATER;
}

double site_water_level(const Site *site, Vec2 position) {
    return earthworks_water_level(&site->earthworks, position);
}

uint32_t site_ground_colour(const Site *site, Vec2 position, double height, double grade) {
    const Relief relief = {.land = height, .sand = site_relief(site, position).sand};
    return site_cover_colour(site, COVER_GRASS, position, relief, grade);
}

uint32_t site_cover_colour(const Site *site, Cover cover, Vec2 position, Relief relief, double grade) {
    return land_colour(site->climate, cover, position, relief, grade);
}

double site_setback(const Site *site, Arm arm) {
    return site->setbacks[arm_slot(arm)];
}

const Lamps *site_lamps(const Site *site) {
    return &site->lamps;
}

void site_clear_ways(Site *site, const Path *ways) {
    lamps_make_way(site, ways, &site->lamps);
}

const SitePlan *site_plan(const Site *site) {
    return &site->plan;
}

Relief site_relief(const Site *site, Vec2 position) {
    return earthworks_at(&site->earthworks, position);
}

bool site_is_level(const Site *site) {
    const Terrain *terrain = site->earthworks.terrain;
    return !terrain->ground.samples && !terrain->water_level.samples && !site->earthworks.shores.list.count;
}
