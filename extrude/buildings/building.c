#include "extrude/buildings/building.h"

#include "core/geos.h"
#include "core/random.h"

bool buildings_place(const BuildingsDef *def, Buildings *buildings, Error *error) {
    (void)error;
    *buildings = (Buildings){0};
    Geos *geos = geos_new();
    for (int32_t i = 0; i < def->parcels->count; i++) {
        const Parcel *parcel = &def->parcels->items[i];
        if (parcel->use != PARCEL_LOT)
            continue;
        Polygons pieces = {0};
        shape_to_polygons(geos, shape_buffer(geos, shape_of_polygon(geos, &parcel->shape), -1, JOIN_MITRE),
                          &pieces);
        if (pieces.count && polygon_area(&pieces.items[0]) > 20) {
            Random random = random_stream(parcel->key);
            const int32_t floors = random_int(&random, 2, 5);
            array_push(&buildings->list,
                       (Building){.parcel = i,
                                  .footprint = polygon_copy(&pieces.items[0]),
                                  .base = site_height(def->site, ring_centroid(&pieces.items[0].outline)),
                                  .height = 3.2 * floors,
                                  .floors = floors,
                                  .style = "classical",
                                  .roof = "flat",
                                  .born = 1,
                                  .key = parcel->key});
        }
        polygons_free(&pieces);
        geos_clear(geos);
    }
    geos_free(geos);
    return true;
}

void buildings_free(Buildings *buildings) {
    for (int32_t i = 0; i < buildings->list.count; i++)
        polygon_free(&buildings->list.items[i].footprint);
    array_free(&buildings->list);
}
