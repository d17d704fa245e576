#include "sketch/pipeline/ticks.h"

static void take_streets(Project *project) {
    City *city = &project->city;
    city->tick = history_tick(city->sections);
    city->last_tick = history_of(city->sections)->ticks;
    city->graph = cadastre_graph_at(&project->cadastre, city->tick);
}

static void take_blocks(Project *project) {
    City *city = &project->city;
    map_show_tick(&project->map, city->tick);
    blocks_find(&project->map.canvas, &city->graph, &city->land, &city->blocks);
}

static void take_parcels(Project *project) {
    City *city = &project->city;
    city->parcels = cadastre_parcels_at(&project->cadastre, city->tick, &city->blocks);
}

void ticks_plan_streets(Project *project) {
    project->cadastre.graph = project->city.graph;
    cadastre_date_streets(&project->cadastre, &project->map.dates, &project->map.canvas);
    take_streets(project);
}

void ticks_plan_blocks(Project *project) {
    Cadastre *cadastre = &project->cadastre;
    map_show_tick(&project->map, END_OF_TIME);
    land_outline(&project->map.canvas, &project->city.land);
    blocks_find(&project->map.canvas, &cadastre->graph, &project->city.land, &cadastre->blocks);
    take_blocks(project);
}

void ticks_plan_parcels(Project *project) {
    Cadastre *cadastre = &project->cadastre;
    parcels_divide(&cadastre->graph, &cadastre->blocks, project->city.sections, project->city.seed,
                   &cadastre->parcels);
    cadastre_date_parcels(cadastre);
    take_parcels(project);
}

void ticks_move(Project *project) {
    City *city = &project->city;
    City kept = {
        .sections = city->sections, .seed = city->seed, .terrain = city->terrain, .land = city->land};
    city->terrain = (Terrain){0};
    city->land = (Land){0};
    city_free(city);
    *city = kept;
    take_streets(project);
    take_blocks(project);
    take_parcels(project);
}
