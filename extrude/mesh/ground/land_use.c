#include "extrude/mesh/ground/land_use.h"

#include "core/geos.h"
#include "core/random.h"
#include "extrude/terrain/site/stroke.h"

// Metres. What meets a street reaches under it, so that no sliver of grass is left between.
static const double BLOCK_TUCK = 0.6, PARK_TUCK = 1.5;
static const double HEADLAND = 1.5; // of grass round a field
static const double LAWN_PATH = 1;  // of paving round a courtyard's lawn
static const double BANK = 5;       // of grass between a paved block and the water

static const double LEAST_PAVED_COVERAGE = 0.45; // the share of a block's lots that is built on
static const double MOST_PAVED_FIELDS = 0.1;     // the share of a paved block that may be fields
static const double LEAST_LAWN_AREA = 60;        // square metres

// Square metres.
typedef struct {
    double lots, built, fields;
} Usage;

static void add_grown(SitePlan *plan, const Polygon *polygon, double margin, Cover cover) {
    Path ring = {0};
    for (int32_t i = -1; i < polygon->holes.count; i++) {
        ring_grow(i < 0 ? &polygon->outline : &polygon->holes.items[i], margin, &ring);
        site_plan_add(plan, &ring, cover);
    }
    array_free(&ring);
}

static bool *find_paved_blocks(const City *city) {
    Usage *usages = NEW(Usage, city->blocks.count);
    for (int32_t i = 0; i < city->parcels.count; i++) {
        const Parcel *parcel = &city->parcels.items[i];
        if (parcel->use == PARCEL_LOT)
            usages[parcel->block].lots += polygon_area(&parcel->shape);
        if (parcel->use == PARCEL_FIELD)
            usages[parcel->block].fields += polygon_area(&parcel->shape);
    }
    for (int32_t i = 0; i < city->buildings.list.count; i++) {
        const Building *building = &city->buildings.list.items[i];
        usages[city->parcels.items[building->parcel].block].built += polygon_area(&building->footprint);
    }
    bool *paved = NEW(bool, city->blocks.count);
    for (int32_t i = 0; i < city->blocks.count; i++)
        paved[i] = usages[i].built > LEAST_PAVED_COVERAGE * usages[i].lots &&
                   usages[i].fields <= MOST_PAVED_FIELDS * usages[i].lots;
    free(usages);
    return paved;
}

// Rings that wind backwards take the paving away again.
static void unpave_banks(const Polygons *water, SitePlan *plan) {
    Geos *geos = geos_new();
    Polygons banks = {0};
    for (int32_t i = 0; i < water->count; i++) {
        const Shape *shore = shape_simplify(geos, shape_of_polygon(geos, &water->items[i]), BANK / 10);
        shape_to_polygons(geos, shape_buffer(geos, shore, BANK, JOIN_ROUND), &banks);
    }
    for (int32_t i = 0; i < banks.count; i++) {
        Polygon *bank = &banks.items[i];
        path_reverse(&bank->outline);
        for (int32_t hole = 0; hole < bank->holes.count; hole++)
            path_reverse(&bank->holes.items[hole]);
        site_plan_add_polygon(plan, bank, COVER_COURT);
    }
    polygons_free(&banks);
    geos_free(geos);
}

SitePlan land_use_plan(const City *city) {
    SitePlan plan = site_plan_new(city->graph.size);
    for (int32_t i = 0; i < city->land.parks.count; i++)
        add_grown(&plan, &city->land.parks.items[i], PARK_TUCK, COVER_PARK);
    bool *paved = find_paved_blocks(city);
    for (int32_t i = 0; i < city->blocks.count; i++)
        if (paved[i])
            add_grown(&plan, &city->blocks.items[i].shape, BLOCK_TUCK, COVER_COURT);
    for (int32_t i = 0; i < city->parcels.count; i++) {
        const Parcel *parcel = &city->parcels.items[i];
        if (parcel->use == PARCEL_LOT)
            continue;
        if (paved[parcel->block] && polygon_area(&parcel->shape) > LEAST_LAWN_AREA)
            add_grown(&plan, &parcel->shape, -LAWN_PATH, COVER_LAWN);
        else if (parcel->use == PARCEL_FIELD)
            add_grown(&plan, &parcel->shape, -HEADLAND, COVER_CORN + (Cover)(key_scramble(parcel->key) % 3));
    }
    unpave_banks(&city->land.water, &plan);
    free(paved);
    return plan;
}
