#include "extrude/city.h"

void city_free(City *city) {
    array_free(&city->trees);
    buildings_free(&city->buildings);
    site_free(city->site);
    parcels_free(&city->parcels);
    blocks_free(&city->blocks);
    land_free(&city->land);
    road_graph_free(&city->graph);
    terrain_free(&city->terrain);
    *city = (City){0};
}
