#include "extrude/city.h"

// Metres past the lot's edge. On a wider pavement there is room to pass behind a lamp.
static const double DOORWAY_REACH = 1.5;

void city_clear_doorways(City *city) {
    Path ways = {0};
    for (int32_t i = 0; i < city->buildings.list.count; i++) {
        const Building *building = &city->buildings.list.items[i];
        array_push(&ways, building->door);
        array_push(&ways, vec2_along(building->door, building->door_facing,
                                     building->form.approach + DOORWAY_REACH));
    }
    site_clear_ways(city->site, &ways);
    array_free(&ways);
}

void city_clear_parcels(City *city) {
    array_free(&city->trees);
    buildings_free(&city->buildings);
    site_free(city->site);
    city->site = NULL;
    parcels_free(&city->parcels);
}

void city_free(City *city) {
    city_clear_parcels(city);
    blocks_free(&city->blocks);
    land_free(&city->land);
    road_graph_free(&city->graph);
    terrain_free(&city->terrain);
    *city = (City){0};
}
